import os
import secrets
import socket
import sqlite3
from contextlib import closing
from datetime import UTC, datetime
from urllib.parse import urlsplit

import jwt
import pymysql
import pytest

from reading.errors import Invalid
from tests.harness.databases import needs_postgres, on_postgres
from tests.transfer.moving import HASH, OLD_PASSWORD
from transfer.sources.queries import SourceFailed, open_query

MYSQL_URL = os.environ.get("TEST_MYSQL_URL")
needs_mysql = pytest.mark.skipif(not MYSQL_URL, reason="needs MySQL or MariaDB: set TEST_MYSQL_URL")
IMPORT = ("users", "import", "--tenant", "default")


def values(url, query):
    with open_query(url, query) as source:
        return [tuple(row.values) for row in source.rows]


@pytest.fixture
def sqlite_url(tmp_path):
    with closing(sqlite3.connect(tmp_path / "old db.sqlite3")) as connection, connection:
        connection.execute("CREATE TABLE users (id, username, password_hash)")
        connection.execute("INSERT INTO users VALUES (7, 'zoë', ?)", (HASH.encode(),))
    return f"sqlite://{tmp_path}/old db.sqlite3"


@pytest.fixture
def mysql_url():
    url, name = urlsplit(MYSQL_URL), f"polylogin_test_{secrets.token_hex(6)}"
    account = {"user": url.username, "password": url.password or ""}
    with pymysql.connect(host=url.hostname, port=url.port or 3306, autocommit=True, **account) as connection:
        run = connection.cursor().execute
        run(f"CREATE DATABASE {name} CHARACTER SET utf8mb4")
        try:
            run(f"USE {name}")
            run("SET time_zone = '+02:00'")
            run(
                "CREATE TABLE users (id BIGINT, username VARCHAR(50), password_hash VARCHAR(60), created_at TIMESTAMP)"
            )
            for row in ((7, "zoë"), (2**53 + 1, "Big")):
                run("INSERT INTO users VALUES (%s, %s, %s, '2024-03-24 16:05:00')", (*row, HASH))
            yield url._replace(path=f"/{name}").geturl()
        finally:
            run(f"DROP DATABASE {name}")


@needs_mysql
async def test_a_mysql_users_table_moves_in_and_signs_in_with_the_old_user_id(
    server, polylogin, mover, mysql_url
):
    polylogin.run(*IMPORT, "--from", mysql_url, "--query", "SELECT * FROM users WHERE username LIKE '%'")
    for number, name in ((7, "zoë"), (2**53 + 1, "Big")):
        token = (await server.login("envelope-token", name, OLD_PASSWORD)).json()["data"]["token"]
        claims = jwt.decode(token, options={"verify_signature": False})
        assert (claims["userId"], claims["sub"]) == (number, name)
    assert (await mover.users())[7]["created_at"] == "2024-03-24T14:05:00Z"


@needs_mysql
@pytest.mark.parametrize("statement", ["DELETE FROM users", "DROP TABLE users"])
def test_mysql_is_only_read(mysql_url, statement):
    with pytest.raises(SourceFailed, match="READ ONLY"):
        values(mysql_url, statement)
    assert values(mysql_url, "SELECT count(*) FROM users") == [(2,)]


async def test_a_sqlite_table_moves_in(server, polylogin, sqlite_url):
    polylogin.run(*IMPORT, "--from", sqlite_url, "--query", "SELECT * FROM users;")
    assert (await server.login("user-id", "zoë", OLD_PASSWORD)).json() == {"user_id": 7}


def test_sqlite_is_only_read_and_never_created(sqlite_url, tmp_path):
    with pytest.raises(SourceFailed, match="readonly"):
        values(sqlite_url, "DELETE FROM users")
    with pytest.raises(SourceFailed, match="unable to open"):
        values(f"sqlite://{tmp_path}/typo.sqlite3", "SELECT 1")
    assert not (tmp_path / "typo.sqlite3").exists()


@needs_postgres
async def test_postgres_types_reach_their_fields(polylogin, mover, database_url):
    an_id = "0b5e8f0e-7c1d-4a55-9d0e-3f2a1b6c7d8e"
    query = f"""
        SELECT '{an_id}'::uuid AS id, 7::numeric AS number, 'zoë'::char(9) AS username, false AS "isActive",
               '{HASH}'::bytea AS password_hash, '2024-03-24 16:05+02'::timestamptz AS created_at,
               '{{"plan": 1}}'::jsonb AS attributes, B'0'::bit AS verified
    """
    polylogin.run(*IMPORT, "--from", database_url, "--query", query)
    stored = (await mover.users())[7]
    assert (stored["id"], stored["username"], stored["is_active"]) == (an_id, "zoë", False)
    assert (stored["password_hash"], stored["attributes"], stored["email_verified"]) == (
        HASH,
        {"plan": 1},
        False,
    )
    assert datetime.fromisoformat(stored["created_at"]) == datetime(2024, 3, 24, 14, 5, tzinfo=UTC)


@needs_postgres
def test_postgres_is_only_read_and_in_portions(database_url):
    on_postgres("CREATE TABLE old AS SELECT generate_series(1, 5000) AS id", database_url)
    with pytest.raises(SourceFailed, match="read-only"):
        values(database_url, "DELETE FROM old RETURNING id")
    assert len(values(database_url, "SELECT id FROM old")) == 5000
    with open_query(database_url, "SELECT 1 / (5000 - id) FROM old") as source:
        assert next(source.rows).line == 1
        with pytest.raises(SourceFailed, match="division by zero"):
            list(source.rows)


@pytest.mark.parametrize("scheme", ["postgresql", "mysql", "oracle"])
@pytest.mark.parametrize("password", ["s3cret", "s3cret%2Fx", "s3cret/x", "x@s3cret", "s3cret#x", "[s3cret]"])
def test_no_error_shows_the_urls_password(scheme, password):
    with socket.socket() as closed_port:
        closed_port.bind(("127.0.0.1", 0))
        with pytest.raises((SourceFailed, Invalid)) as caught:
            values(f"{scheme}://me:{password}@127.0.0.1:{closed_port.getsockname()[1]}/old", "SELECT 1")
    assert "s3cret" not in str(caught.value)
