"""The result of a query on another application's database: read-only, and never whole in memory."""

import asyncio
import os
import sqlite3
from collections.abc import Coroutine, Generator, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import SplitResult, parse_qsl, unquote, urlsplit

import asyncpg

from reading.errors import Invalid, PolyloginError
from storage.urls import PostgresAddress, SqliteAddress, parse_database_url
from transfer.sources.rows import Row, Source

CONNECT_SECONDS = 10
_FETCH_ROWS = 2000
_MYSQL_OPTIONS = ("unix_socket", "ssl_ca", "ssl_cert", "ssl_key", "charset")

T = TypeVar("T")
Rows = Generator[Row, None, None]


class SourceFailed(PolyloginError):
    """The other database can't be reached, or refuses the query."""


@contextmanager
def open_query(url: str, query: str) -> Iterator[Source]:
    with closing(_rows(url.strip(), query)) as rows:
        yield Source("query", rows, unit="row")


def _rows(url: str, query: str) -> Rows:
    # SQLAlchemy's URLs name a driver as well: mysql+pymysql://
    kind = url.partition("://")[0].lower().partition("+")[0]
    if kind not in ("sqlite", "postgres", "postgresql", "mysql", "mariadb"):
        raise Invalid("--from", "must begin with sqlite://, postgresql://, mysql:// or mariadb://")
    if kind in ("mysql", "mariadb"):
        return _from_mysql(_split(url), query)
    try:
        address = parse_database_url(url)
    except ValueError as error:
        raise Invalid("--from", str(error)) from None
    if isinstance(address, SqliteAddress):
        return _from_sqlite(address.path, query)
    return _from_postgres(address, _split(url), query)


def _split(url: str) -> SplitResult:
    """An unescaped password spills into the host, port or path, which drivers quote in their errors."""
    try:
        parts = urlsplit(url)
        if parts.port != 0 and url.count("@") == parts.netloc.count("@") <= 1:
            return parts
    except ValueError:
        pass
    raise Invalid("--from", "is not a valid URL; percent-encode any of @ / ? # [ ] in its password")


def _failure(database: str, error: Exception, url: SplitResult) -> SourceFailed:
    text = " ".join(map(str, error.args)) or "no answer in time"
    for secret in (url.password, unquote(url.password or ""), dict(parse_qsl(url.query)).get("password")):
        text = text.replace(secret, "***") if secret else text
    return SourceFailed(f"reading from {database} failed: {text}")


def _numbered(names: Iterable[str], records: Iterable[Sequence[Any]]) -> Rows:
    columns = tuple(names)
    if not columns:
        raise Invalid("--query", "must be a SELECT")
    for number, record in enumerate(records, 1):
        yield Row(number, columns, record)


def _from_sqlite(path: Path, query: str) -> Rows:
    try:
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as connection:
            # Damaged text then rejects its own row, and no error quotes it.
            connection.text_factory = lambda data: data.decode(errors="surrogateescape")
            connection.execute("PRAGMA query_only = ON")
            cursor = connection.execute(query)
            yield from _numbered((column[0] for column in cursor.description or ()), cursor)
    except sqlite3.Error as error:
        raise SourceFailed(f"reading from {path} failed: {error}") from None


def _from_postgres(address: PostgresAddress, url: SplitResult, query: str) -> Rows:
    # asyncpg needs an event loop, and the caller's is waiting for these rows.
    with ThreadPoolExecutor(1) as thread, closing(asyncio.new_event_loop()) as loop:

        def run(step: Coroutine[Any, Any, T]) -> T:
            task = loop.create_task(step)
            try:
                return thread.submit(loop.run_until_complete, task).result()
            except KeyboardInterrupt:
                loop.call_soon_threadsafe(task.cancel)
                raise

        try:
            connection = run(asyncpg.connect(timeout=CONNECT_SECONDS, **address.arguments))
            try:
                names, cursor = run(_open_cursor(connection, query))
                batches = iter(lambda: run(cursor.fetch(_FETCH_ROWS)), [])
                yield from _numbered(names, (tuple(record) for batch in batches for record in batch))
            finally:
                run(connection.close(timeout=CONNECT_SECONDS))
        except (OSError, ValueError, asyncpg.PostgresError, asyncpg.InterfaceError) as error:
            raise _failure("PostgreSQL", error, url) from None


async def _open_cursor(connection: "asyncpg.Connection[Any]", query: str) -> tuple[list[str], Any]:
    await connection.transaction(readonly=True).start()
    # char(n) comes padded with spaces that are no part of the value.
    await connection.set_type_codec("bpchar", schema="pg_catalog", encoder=str, decoder=str.rstrip)
    await connection.set_type_codec("bit", schema="pg_catalog", encoder=str, decoder=str)
    statement = await connection.prepare(query)
    return [column.name for column in statement.get_attributes()], await statement.cursor()


def _from_mysql(url: SplitResult, query: str) -> Rows:
    try:
        import pymysql
    except ImportError:
        raise SourceFailed(
            "MySQL and MariaDB need a driver; in Polylogin's source folder: pip install '.[mysql]'"
        ) from None
    try:
        with pymysql.connect(**_mysql_arguments(url)) as connection:
            cursor = connection.cursor(pymysql.cursors.SSCursor)
            # TIMESTAMP columns come in the session's time zone.
            cursor.execute("SET time_zone = '+00:00'")
            cursor.execute("SET SESSION TRANSACTION READ ONLY")
            cursor.execute(query)
            try:
                yield from _numbered((column[0] for column in cursor.description or ()), iter(cursor))
            finally:
                cursor.close()
    # The driver raises RuntimeError where the server's way of signing in needs a package that is missing.
    except (OSError, UnicodeError, RuntimeError, pymysql.Error) as error:
        raise _failure("MySQL", error, url) from None


def _mysql_arguments(url: SplitResult) -> dict[str, Any]:
    options: dict[str, Any] = dict(parse_qsl(url.query))
    if not set(options).issubset(_MYSQL_OPTIONS):
        raise Invalid("--from", f"a MySQL URL takes only these options: {', '.join(_MYSQL_OPTIONS)}")
    if "ssl_ca" in options:
        options |= {"ssl_verify_cert": True, "ssl_verify_identity": True}
    return options | {
        "host": url.hostname,
        "port": url.port or 3306,
        "user": unquote(url.username or "") or None,
        "password": (unquote(url.password or "") or os.environ.get("MYSQL_PWD", "")).encode(),
        "database": unquote(url.path.lstrip("/")) or None,
        "connect_timeout": CONNECT_SECONDS,
        # Whatever the tables use, the server converts to this.
        "charset": "utf8mb4",
    }
