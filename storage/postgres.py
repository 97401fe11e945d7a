"""Tortoise's asyncpg engine, with time limits and with outages told apart from failed queries."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress
from contextvars import ContextVar
from typing import Any

import asyncpg
from tortoise.backends.asyncpg.client import AsyncpgDBClient, TransactionWrapper
from tortoise.connection import get_connections

from storage.errors import DatabaseUnavailable

POOL_SIZE = 10
# Seconds for connecting and one statement together, so that a silent database is a 503 within five.
time_limit: ContextVar[float] = ContextVar("time_limit", default=3.0)

# A server that vanishes inside a transaction must not keep its row locks.
_BEGIN = "BEGIN; SET LOCAL idle_in_transaction_session_timeout = '60s'"
_OUTAGES = (
    OSError,
    asyncpg.PostgresConnectionError,
    asyncpg.OperatorInterventionError,
    asyncpg.InsufficientResourcesError,
    asyncpg.InvalidAuthorizationSpecificationError,
    asyncpg.InvalidCatalogNameError,
    asyncpg.ReadOnlySQLTransactionError,
    asyncpg.InternalClientError,
    asyncpg.InterfaceError,
)


@asynccontextmanager
async def reaching_database() -> AsyncIterator[None]:
    try:
        async with asyncio.timeout(time_limit.get()):
            yield
    except _OUTAGES as error:
        if isinstance(error, ValueError):  # asyncpg's refusal of an argument is an InterfaceError too
            raise
        raise DatabaseUnavailable(f"the database can't be reached ({type(error).__name__})") from None


async def _keep_as_is(connection: Any) -> None:
    """Nothing here changes a connection's settings, so the pool's round trip to reset them is saved."""


class _Guarded(AsyncpgDBClient):
    async def _translate_exceptions(
        self, func: Callable[..., Awaitable[Any]], *args: Any, **kwargs: Any
    ) -> Any:
        async with reaching_database():
            return await super()._translate_exceptions(func, *args, **kwargs)


class _Transaction(_Guarded, TransactionWrapper):
    @asynccontextmanager
    async def _in_transaction(self) -> AsyncIterator["_Transaction"]:  # type: ignore[override]
        yield self


class Client(_Guarded):
    def __init__(self, arguments: dict[str, Any], **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self._arguments = arguments

    async def create_connection(self, with_db: bool) -> None:
        self._pool = await asyncpg.create_pool(
            min_size=0, max_size=POOL_SIZE, reset=_keep_as_is, **self._arguments
        )
        await self._post_connect()

    async def _close(self) -> None:
        if self._pool:
            self._pool.terminate()
            self._pool = None

    @asynccontextmanager
    async def acquire_connection(self) -> AsyncIterator[Any]:  # type: ignore[override]
        if self._pool is None:
            async with self._pool_init_lock:
                if self._pool is None:
                    await self.create_connection(with_db=True)
        pool = self._pool
        assert pool is not None
        async with reaching_database():
            connection = await pool.acquire()
        try:
            yield connection
        except (asyncio.CancelledError, DatabaseUnavailable):
            # The pool would wait for this connection's answer, and its others are likely dead as well.
            with suppress(asyncpg.InterfaceError):
                connection.terminate()
            await pool.expire_connections()
            raise
        finally:
            await pool.release(connection)

    @asynccontextmanager
    async def _in_transaction(self) -> AsyncIterator[_Transaction]:  # type: ignore[override]
        async with self.acquire_connection() as connection:
            transaction = _Transaction(self)
            transaction._connection = connection
            token = get_connections().set(self.connection_name, transaction)
            try:
                await transaction.execute_script(_BEGIN)
                yield transaction
                await transaction.execute_script("COMMIT")
            except DatabaseUnavailable:
                raise
            except Exception:
                await transaction.execute_script("ROLLBACK")
                raise
            finally:
                get_connections().reset(token)


client_class = Client
