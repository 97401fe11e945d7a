"""Bringing a database to this release's schema, one process at a time."""

import sqlite3
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, closing
from pathlib import Path

import asyncpg
from filelock import AsyncFileLock
from tortoise.exceptions import OperationalError

import migrations
from storage.database import APP, MODELS, Database, patiently, tortoise_config
from storage.errors import DatabaseUnavailable, UnusableDatabase
from storage.postgres import reaching_database
from storage.urls import Address, PostgresAddress, SqliteAddress

AERICH_MODELS = (*MODELS, "aerich.models")

_CONNECT_SECONDS = 15
_APPLIED = f"SELECT version FROM aerich WHERE app = '{APP}'"
_SQLITE_TABLES = "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'"
# Tables that an extension brought, such as PostGIS's, are no other application's.
_POSTGRES_TABLES = """
    SELECT relname FROM pg_class c
    WHERE relkind IN ('r', 'p') AND relnamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())
      AND NOT EXISTS (SELECT 1 FROM pg_depend WHERE objid = c.oid AND deptype = 'e')
"""
_POSTGRES_LOCK = f"SELECT pg_advisory_xact_lock(hashtext('{APP}'), hashtext(current_schema()))"


def migrations_location(address: Address) -> Path:
    return Path(migrations.__file__).parent / ("sqlite" if isinstance(address, SqliteAddress) else "postgres")


async def migrate(address: Address) -> list[str]:
    """Applies what is missing and names it. Call it before the process opens its `Database`."""
    known = {file.name for file in (migrations_location(address) / APP).glob("[0-9]*.py")}
    locked = _locked_sqlite(address) if isinstance(address, SqliteAddress) else _locked_postgres(address)
    with patiently():
        async with locked as (tables, applied):
            if tables and not applied:
                raise UnusableDatabase(
                    f"DATABASE_URL: this database holds another application's tables, such as `{min(tables)}`. "
                    "Give Polylogin an empty one, and bring users over with `polylogin users import`."
                )
            if applied - known:
                raise UnusableDatabase(
                    "DATABASE_URL: a later release of Polylogin has migrated this database"
                )
            return await _upgrade(address) if known - applied else []


async def _upgrade(address: Address) -> list[str]:
    from aerich import Command  # a server that has nothing to migrate saves its memory

    database = Database(address)
    await database.open(AERICH_MODELS)
    try:
        command = Command(tortoise_config(address, AERICH_MODELS), APP, str(migrations_location(address)))
        await command.init()
        return await command.upgrade()
    except (OperationalError, asyncpg.PostgresError) as error:
        # Only the first line: the ones below it may quote a row.
        reason = str(error).partition("\n")[0]
        raise UnusableDatabase(f"DATABASE_URL: a migration failed and was undone: {reason}") from None
    finally:
        await database.close()


@asynccontextmanager
async def _locked_sqlite(address: SqliteAddress) -> AsyncIterator[tuple[set[str], set[str]]]:
    try:
        address.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not address.path.exists():
            address.path.touch(mode=0o600)
    except OSError as error:
        raise UnusableDatabase(f"{address.path} can't be created: {error.strerror}") from None
    async with AsyncFileLock(f"{address.path}.lock"):
        try:
            with closing(sqlite3.connect(address.path)) as connection:
                tables = {row[0] for row in connection.execute(_SQLITE_TABLES)}
                applied = {row[0] for row in connection.execute(_APPLIED)} if "aerich" in tables else set()
        except sqlite3.DatabaseError as error:
            raise UnusableDatabase(f"DATABASE_URL: {address.path}: {error}") from None
        yield tables, applied


@asynccontextmanager
async def _locked_postgres(address: PostgresAddress) -> AsyncIterator[tuple[set[str], set[str]]]:
    try:
        async with reaching_database():
            connection = await asyncpg.connect(timeout=_CONNECT_SECONDS, **address.arguments)
    except DatabaseUnavailable as error:
        raise DatabaseUnavailable(f"DATABASE_URL: {error}") from None
    except (ValueError, asyncpg.PostgresError) as error:
        raise UnusableDatabase(
            f"DATABASE_URL: its parameters were refused ({type(error).__name__})"
        ) from None
    try:
        if await connection.fetchval("SELECT current_schema()") is None:
            raise UnusableDatabase("DATABASE_URL: its schema does not exist, or its user may not use it")
        await connection.execute("BEGIN")
        await connection.execute(_POSTGRES_LOCK)
        tables = {row[0] for row in await connection.fetch(_POSTGRES_TABLES)}
        yield tables, {row[0] for row in await connection.fetch(_APPLIED)} if "aerich" in tables else set()
    finally:
        connection.terminate()
