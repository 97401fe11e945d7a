"""An empty database for one installation: a SQLite file, or a schema of its own in PostgreSQL."""

import asyncio
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import quote

import asyncpg

from bench.errors import CannotRun
from storage.urls import PostgresAddress, parse_database_url

POSTGRES_VARIABLE = "BENCH_DATABASE_URL"


@contextmanager
def empty_database(folder: Path, postgres: str | None) -> Iterator[str]:
    """Its DATABASE_URL. The schema is dropped afterwards."""
    if postgres is None:
        yield f"sqlite://{quote(str(folder))}/polylogin.sqlite3"
        return
    schema = f"polylogin_bench_{secrets.token_hex(6)}"
    _ask(postgres, f"CREATE SCHEMA {schema}")
    try:
        yield f"{postgres}{'&' if '?' in postgres else '?'}schema={schema}"
    finally:
        _ask(postgres, f"DROP SCHEMA {schema} CASCADE")


def postgres_version(url: str) -> str:
    return str(_ask(url, "SHOW server_version")).split()[0]


def _ask(url: str, sql: str) -> Any:
    async def ask(address: PostgresAddress) -> Any:
        connection = await asyncpg.connect(**address.arguments)
        try:
            return await connection.fetchval(sql)
        finally:
            await connection.close()

    try:
        address = parse_database_url(url)
        if not isinstance(address, PostgresAddress):
            raise ValueError("must be a postgresql:// URL")
        return asyncio.run(ask(address))
    except (ValueError, OSError, asyncpg.PostgresError) as error:
        raise CannotRun(f"{POSTGRES_VARIABLE}: {error}") from None
