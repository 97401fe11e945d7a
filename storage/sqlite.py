"""Tortoise's SQLite engine, made safe for several workers."""

import asyncio
import sqlite3
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import asynccontextmanager, contextmanager
from typing import Any

import aiosqlite
from tortoise.backends.sqlite.client import SqliteClient, SqliteTransactionWrapper, translate_exceptions
from tortoise.connection import get_connections

from storage.errors import DatabaseUnavailable

# How long a writer waits for another process's transaction.
BUSY_TIMEOUT_SECONDS = 20
# FULL: what was acknowledged survives a power cut, so a revoked session can't come back.
PRAGMAS = {"busy_timeout": BUSY_TIMEOUT_SECONDS * 1000, "synchronous": "FULL", "journal_size_limit": 2**26}

Statement = tuple[str, Sequence[Any]]
Rows = list[Sequence[Any]]


@contextmanager
def _busy_is_unavailable() -> Iterator[None]:
    try:
        yield
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY:
            raise
        raise DatabaseUnavailable("another process holds the database's write lock") from None


class _CountingOwnRows(SqliteClient):
    @translate_exceptions
    async def execute_query(self, query: str, values: list[Any] | None = None) -> tuple[int, Sequence[Any]]:
        """As on PostgreSQL. Tortoise's own count includes the rows that triggers and foreign keys change."""
        without_nul = query.replace("\0", "'||CHAR(0)||'")
        async with self.acquire_connection() as connection:
            return await connection._execute(_run_counting, connection._conn, without_nul, values or ())  # type: ignore[no-any-return]


def _run_counting(connection: sqlite3.Connection, sql: str, arguments: Sequence[Any]) -> tuple[int, Rows]:
    matched = 0
    if connection.in_transaction and sql.startswith('DELETE FROM "'):
        # SQLite leaves out a row that has gone with its parent before its own turn came.
        matched = sum(1 for _ in connection.execute(sql.replace("DELETE", "SELECT 1", 1), arguments))
    cursor = connection.execute(sql, arguments)
    rows = cursor.fetchall()
    return max(cursor.rowcount, len(rows), matched), rows


class Transaction(_CountingOwnRows, SqliteTransactionWrapper):
    @asynccontextmanager
    async def _in_transaction(self) -> AsyncIterator["Transaction"]:  # type: ignore[override]
        yield self

    def execute_at_once(self, sql: str, arguments: Sequence[Any]) -> Rows:
        """With the write lock held, nothing waits. A visit to the connection's thread would cost more than the work."""
        rows: Rows = self._connection._conn.execute(sql, arguments).fetchall()
        return rows

    async def execute_script(self, query: str) -> None:
        """Statement by statement: `executescript` would commit, and could leave half a migration."""
        statement = ""
        for piece in query.split(";"):
            statement += piece + ";"
            if sqlite3.complete_statement(statement):
                await self.execute_query(statement)
                statement = ""


class Client(_CountingOwnRows):
    async def create_connection(self, with_db: bool) -> None:
        """As Tortoise's, but usable from the event loop's thread too."""
        if self._connection is None:
            self._connection = await aiosqlite.connect(
                self.filename, isolation_level=None, check_same_thread=False
            )
            self._connection.row_factory = sqlite3.Row
            for name, value in self.pragmas.items():
                await self._connection.execute_fetchall(f"PRAGMA {name} = {value}")
            await self._post_connect()

    @asynccontextmanager
    async def _in_transaction(self) -> AsyncIterator[Transaction]:  # type: ignore[override]
        """IMMEDIATE takes the write lock first. After a plain BEGIN, a write can fail as locked."""
        async with self.acquire_connection() as connection:
            transaction = Transaction(self)
            token = get_connections().set(self.connection_name, transaction)
            try:
                if not _begin_at_once(connection._conn):
                    with _busy_is_unavailable():
                        await connection.execute_fetchall("BEGIN IMMEDIATE")
                yield transaction
                await connection.commit()
            except BaseException:
                await asyncio.shield(connection.rollback())
                raise
            finally:
                get_connections().reset(token)

    async def commit_together(self, statements: list[Statement]) -> list[Rows | Exception]:
        """Independent statements, for the price of one commit and one visit to the connection's thread."""
        connection: aiosqlite.Connection
        async with self.acquire_connection() as connection:
            with _busy_is_unavailable():
                return await connection._execute(_run_all, connection._conn, statements)  # type: ignore[no-any-return]


def _begin_at_once(connection: sqlite3.Connection) -> bool:
    """Takes the write lock if it is free. Waiting for it is the connection's thread's work."""
    connection.execute("PRAGMA busy_timeout = 0")
    try:
        with _busy_is_unavailable():
            connection.execute("BEGIN IMMEDIATE")
    except DatabaseUnavailable:
        return False
    finally:
        connection.execute(f"PRAGMA busy_timeout = {BUSY_TIMEOUT_SECONDS * 1000}")
    return True


def _run_all(connection: sqlite3.Connection, statements: list[Statement]) -> list[Rows | Exception]:
    results: list[Rows | Exception] = []
    connection.execute("BEGIN IMMEDIATE")
    with connection:
        for sql, arguments in statements:
            try:
                results.append(connection.execute(sql, arguments).fetchall())
            except sqlite3.Error as error:
                if not connection.in_transaction:
                    raise
                results.append(error)
    return results


client_class = Client
