"""The open database. Tortoise's models use it too; there is one in a process.

Fixed statements serve the paths that every request takes. They number their arguments `$1`, `$2`, ….
"""

import re
import sqlite3
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import asynccontextmanager, contextmanager
from functools import lru_cache
from typing import Any

import asyncpg
from tortoise.backends.base.executor import EXECUTOR_CACHE
from tortoise.context import TortoiseContext
from tortoise.exceptions import IntegrityError

from storage import postgres, sqlite
from storage.batches import Batcher
from storage.sqlite import Rows, Statement
from storage.urls import Address, SqliteAddress

APP = "polylogin"
MODELS = (
    "tenants.models",
    "auth.models",
    "auth.adoption.models",
    "auth.federation.models",
    "auth.console.models",
    "auth.mfa.models",
    "auth.invitations.models",
    "auth.webhooks.models",
    "auth.self_service.models",
    "auth.users.models",
    "auth.oidc.models",
    "auth.passwords.models",
)
PATIENT_SECONDS = 600.0


def tortoise_config(address: Address, models: Sequence[str] = MODELS) -> dict[str, Any]:
    connection: dict[str, Any]
    if isinstance(address, SqliteAddress):
        connection = {
            "engine": sqlite.__name__,
            "credentials": {"file_path": str(address.path), **sqlite.PRAGMAS},
        }
    else:
        connection = {"engine": postgres.__name__, "credentials": {"address": address}}
    return {"connections": {"default": connection}, "apps": {APP: {"models": list(models)}}}


@contextmanager
def patiently() -> Iterator[None]:
    """Lifts the time limit on statements, for work that grows with the data: migrations, large deletions."""
    token = postgres.time_limit.set(PATIENT_SECONDS)
    try:
        yield
    finally:
        postgres.time_limit.reset(token)


@lru_cache(maxsize=256)
def _for_sqlite(sql: str) -> str:
    return re.sub(r"\$(?=\d)", "?", sql)


class Database:
    def __init__(self, address: Address) -> None:
        self.address = address
        self.is_sqlite = isinstance(address, SqliteAddress)
        self._context = TortoiseContext()
        self._reader: sqlite3.Connection | None = None
        self._writes: Batcher[Statement, Rows] = Batcher(self._commit_together)

    async def open(self, models: Sequence[str] = MODELS) -> None:
        EXECUTOR_CACHE.clear()  # Tortoise would reuse the statements that it wrote for another dialect
        with self._context:  # afterwards it is the process's, in every task
            await self._context.init(tortoise_config(self.address, models), _enable_global_fallback=True)
        self._client: Any = self._context.connections.get("default")
        if isinstance(self.address, SqliteAddress):
            await self._client.create_connection(with_db=True)
            self._reader = sqlite3.connect(
                self.address.path, timeout=sqlite.BUSY_TIMEOUT_SECONDS, isolation_level=None
            )
            self._reader.execute("PRAGMA query_only = ON")

    async def close(self) -> None:
        if self._reader is not None:
            self._reader.close()
        await self._context.close_connections()

    @asynccontextmanager
    async def transaction(self) -> AsyncIterator[None]:
        """All or nothing, for models and `execute` alike. One inside another is part of the outer one."""
        async with self._context.connections.get("default")._in_transaction():
            yield

    async def execute(self, sql: str, *arguments: Any) -> Rows:
        """A statement's rows. It is part of the open transaction, or else committed when this returns."""
        try:
            return await self._execute(sql, arguments)
        except (sqlite3.IntegrityError, asyncpg.IntegrityConstraintViolationError) as error:
            raise IntegrityError(error) from None

    async def _execute(self, sql: str, arguments: Sequence[Any]) -> Rows:
        client = self._context.connections.get("default")
        if not self.is_sqlite:
            return await self._fetch(client, sql, arguments)
        if isinstance(client, sqlite.Transaction):
            return client.execute_at_once(_for_sqlite(sql), arguments)
        return await self._writes.submit((_for_sqlite(sql), arguments))

    async def read(self, sql: str, *arguments: Any) -> Rows:
        """Committed rows, without waiting for any writer. Not for use inside a transaction.

        On SQLite it runs on the event loop, which is quicker than a thread for a few rows found
        through an index, and wrong for anything larger.
        """
        if self._reader is not None:
            return self.read_at_once(sql, *arguments)
        return await self._fetch(self._client, sql, arguments)

    def read_at_once(self, sql: str, *arguments: Any) -> Rows:
        """As `read`, on SQLite alone."""
        assert self._reader is not None
        return self._reader.execute(_for_sqlite(sql), arguments).fetchall()

    async def _fetch(self, client: Any, sql: str, arguments: Sequence[Any]) -> Rows:
        async with postgres.reaching_database(), client.acquire_connection() as connection:
            rows: Rows = await connection.fetch(sql, *arguments)
        return rows

    async def _commit_together(self, statements: list[Statement]) -> list[Rows | Exception]:
        results: list[Rows | Exception] = await self._client.commit_together(statements)
        return results
