"""Every test here runs on SQLite and on a PostgreSQL of its own, unless it sets `engine`."""

import secrets
import sqlite3
from contextlib import closing

import pytest

from tests.faults.callers import setup_text
from tests.faults.clusters import own_cluster
from tests.harness.databases import on_postgres


@pytest.fixture(scope="session")
def cluster():
    with own_cluster() as cluster:
        yield cluster


@pytest.fixture(params=["sqlite", "postgres"])
def engine(request):
    return request.param


@pytest.fixture
def database_url(request, engine, tmp_path):
    if engine == "sqlite":
        return f"sqlite://{tmp_path}/polylogin.sqlite3"
    cluster, name = request.getfixturevalue("cluster"), f"faults_{secrets.token_hex(4)}"
    cluster.start()
    on_postgres(f"CREATE DATABASE {name}", cluster.url())
    return cluster.url(name)


@pytest.fixture
def query(engine, database_url):
    """A statement's rows, past any server."""

    def query(sql):
        if engine == "postgres":
            return [tuple(row) for row in on_postgres(sql, database_url)]
        with closing(sqlite3.connect(database_url.removeprefix("sqlite://"), timeout=30)) as connection:
            return connection.execute(sql).fetchall()

    return query


@pytest.fixture
def populate(polylogin):
    """Makes the default tenant, with this many users and this policy."""
    polylogin.settings["POLYLOGIN_TRUSTED_PROXIES"] = "127.0.0.1"

    def populate(users=1, **policy):
        (polylogin.folder / "setup.yaml").write_text(setup_text(users, policy))
        polylogin.run("apply", "setup.yaml")

    return populate
