"""What saves a request work gives the answer that the long way would."""

import asyncio
import re
import sqlite3
from contextlib import closing

import jwt
import orjson
import pytest

from auth.models import Membership, Permission, Role, Session, User
from auth.sessions.lifecycle import LAST_USE_STEP
from auth.sessions.rows import whole_rows
from auth.tokens.keys import SigningKey
from auth.webhooks.events import end_with_events
from tenants.models import Client, Organization, Tenant
from tests.harness.databases import POSTGRES_URL
from tests.harness.samples import tenant
from tests.harness.servers import credential_of
from tests.storage.schemas import run

SECRET = b"s" * 64
CLAIMS = {"sub": "grâce", "exp": 5}
ME = "/api/v1/me"
OTHER_USER = {
    "id": "NULL",
    "public_id": "'new' || public_id",
    "number": "number + 1000",
    "username": "NULL",
    "email": "NULL",
}

on_sqlite = pytest.mark.skipif(bool(POSTGRES_URL), reason="only SQLite counts changes with triggers")


@pytest.mark.parametrize(("algorithm", "key_id"), [("HS256", None), ("HS384", "one"), ("HS512", 'clé "2"')])
def test_a_token_is_what_pyjwt_would_write(algorithm, key_id):
    key = SigningKey(algorithm, SECRET, SECRET, key_id)
    token = jwt.PyJWS().encode(orjson.dumps(CLAIMS), SECRET, algorithm, {"kid": key_id} if key_id else None)
    assert key.sign(CLAIMS) == token
    assert key.claims_of(token) == key.claims_of(jwt.encode(CLAIMS, SECRET, algorithm, {"x": 1})) == CLAIMS


def test_a_token_with_any_character_changed_is_refused():
    key = SigningKey("HS256", SECRET, SECRET)
    token = key.sign(CLAIMS)
    for place in range(len(token) - 1):  # the last digit has spare bits
        for other in {"A", "B", ".", "é", "\udc80"} - {token[place]}:
            assert key.claims_of(token[:place] + other + token[place + 1 :]) is None


async def test_a_change_that_was_open_during_the_last_reading_counts_once_committed(server):
    headers = credential_of(await server.login())
    written, may_commit = asyncio.Event(), asyncio.Event()

    async def deactivate():
        async with server.services.database.transaction():
            await User.all().update(active=False)
            written.set()
            await may_commit.wait()

    deactivating = asyncio.create_task(deactivate())
    await written.wait()
    before = [(await server.get("/api/v1/me", headers=headers)).status_code for _ in range(3)]
    may_commit.set()
    await deactivating

    assert before == [200] * 3
    assert (await server.get("/api/v1/me", headers=headers)).status_code == 401


async def _give_another_role(session):
    role = await Role.create(tenant_id=session.tenant_id, name="guest", created_at=0)
    await Membership.filter(id=session.membership_id).update(role_id=role.id)


CHANGES = {
    "logout": (lambda it: Session.filter(id=it.id).delete(), 401),
    "expiry": (lambda it: Session.filter(id=it.id).update(expires_at=0), 401),
    "user": (lambda it: User.filter(id=it.user_id).update(active=False), 401),
    "client": (lambda it: Client.filter(id=it.client_id).update(active=False), 401),
    "organization": (lambda it: Organization.filter(tenant_id=it.tenant_id).update(active=False), 401),
    "tenant": (lambda it: Tenant.filter(id=it.tenant_id).update(active=False), 401),
    "permission": (lambda it: Permission.filter(resource="ledger").delete(), 403),
    "role": (_give_another_role, 403),
}


@pytest.mark.parametrize("change", CHANGES)
async def test_a_change_counts_although_a_neighbour_was_read_first(start, change):
    setup = tenant(clients=["problem-json"])
    colleague = {key: setup["users"][0][key] for key in ("password", "memberships")} | {
        "email": "bo@example.com"
    }
    server = await start(setup | {"users": [*setup["users"], colleague]})
    own = credential_of(await server.login())
    session = await Session.get()
    neighbour = credential_of(await server.login(name=colleague["email"]))
    role_id = (await Membership.get(id=session.membership_id)).role_id
    await Permission.create(
        tenant_id=session.tenant_id, role_id=role_id, resource="ledger", action="read", scope="organization"
    )

    async def status(headers):
        return (
            await server.get("/auth/check?tenant=default&permission=ledger:read", headers=headers)
        ).status_code

    assert [await status(neighbour), await status(own)] == [200, 200]
    make, expected = CHANGES[change]
    await make(session)
    await status(neighbour)
    assert await status(own) == expected


async def test_a_request_that_is_pipelined_behind_its_logout_is_refused(server):
    rest = f"HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {(await server.login()).json()['access_token']}\r\n"
    reader, writer = await asyncio.open_connection("127.0.0.1", int(server.url.rpartition(":")[2]))
    me = f"GET {ME} {rest}\r\n"
    writer.write(f"{me}{me}POST /api/v1/logout {rest}\r\nGET {ME} {rest}Connection: close\r\n\r\n".encode())
    assert re.findall(rb"HTTP/1.1 (\d+)", await reader.read()) == [b"200", b"200", b"204", b"401"]
    writer.close()


async def test_a_request_sees_its_own_change_to_a_session_that_was_read_before(server):
    headers = credential_of(await server.login())
    for name in ("One", "Two"):
        changed = await server.request("PATCH", "/account", json={"first_name": name}, headers=headers)
        assert changed.json()["user"]["first_name"] == name


async def test_a_session_that_was_prolonged_outlives_its_last_reading(server):
    headers = credential_of(await server.login())
    await Session.all().update(expires_at=server.clock.now + 5)
    assert (await server.get(ME, headers=headers)).status_code == 200
    await Session.all().update(expires_at=server.clock.now + 15)
    statuses = []
    for _ in range(2):
        server.clock.advance(10)
        statuses.append((await server.get(ME, headers=headers)).status_code)
    assert statuses == [200, 401]


async def test_a_busy_session_stores_its_last_use_once_in_each_step(server):
    headers, start, stored = credential_of(await server.login()), server.clock.now, set()
    for _ in range(10):
        server.clock.advance(LAST_USE_STEP / 4)
        await server.get(ME, headers=headers)
        await server.services.sessions.store_uses()
        stored.add((await Session.get()).last_used_at - start)
    assert stored == {0, LAST_USE_STEP, 2 * LAST_USE_STEP}


async def test_a_count_of_rows_leaves_out_what_triggers_and_foreign_keys_change(server):
    await server.login()
    assert await Session.all().update(device_name="Renamed") == 1
    assert await User.filter(id=(await Session.get()).user_id).delete() == 1


async def test_a_count_of_ended_sessions_includes_those_that_end_with_their_parent(server):
    await server.login()
    parent = await Session.get()
    for _ in range(2):
        await server.login()
    await Session.exclude(id=parent.id).update(parent_id=parent.id)
    async with server.services.database.transaction():
        assert await end_with_events(parent.tenant_id, Session.filter(user_id=parent.user_id)) == 3


def revision(url):
    return run(url, "SELECT sessions, identities FROM access_revision")


@on_sqlite
async def test_every_column_that_a_reading_holds_is_watched(server, database_url):
    """SQLite names the columns itself, so this fails for one that is added, and for a trigger that is lost."""
    await server.login()
    await Permission.create(
        **(await Membership.first().values("tenant_id", "role_id")), resource="a", action="b", scope="own"
    )
    read = set()
    with closing(sqlite3.connect(server.services.database.address.path)) as connection:
        connection.set_authorizer(lambda _, table, column, *__: read.add((table, column)) or 0)
        connection.execute(whole_rows("''", is_sqlite=True))
    read = {(table, column) for table, column in read if table and column}
    renewal = {("sessions", name) for name in ("expires_at", "last_used_at", "rotation", "rotated_at")}
    changes = [(table, f"UPDATE {table} SET {column} = {column}") for table, column in read - renewal]
    changes.append(("sessions", "UPDATE sessions SET expires_at = expires_at - 1"))
    changes += [(table, f"DELETE FROM {table}") for table in {table for table, _ in read}]

    assert {("users", "active"), ("permissions", "scope"), ("sessions", "methods")} < read
    for table, statement in changes:
        before, place = revision(database_url)[0], 0 if table == "sessions" else 1
        run(database_url, statement)
        assert revision(database_url)[0][place] > before[place], statement


@on_sqlite
async def test_logins_and_refreshes_outdate_no_reading(server, database_url):
    before, tokens = revision(database_url), (await server.login()).json()
    server.clock.advance(2 * LAST_USE_STEP)
    refreshed = await server.post("/api/v1/refresh", json={"refresh_token": tokens["refresh_token"]})
    assert (refreshed.status_code, revision(database_url)) == (200, before)


@on_sqlite
async def test_a_backup_that_is_written_over_the_open_file_counts(server):
    with (
        closing(sqlite3.connect(server.services.database.address.path)) as live,
        closing(sqlite3.connect(":memory:")) as backup,
    ):
        live.backup(backup)
        headers = credential_of(await server.login())
        assert (await server.get(ME, headers=headers)).status_code == 200
        backup.backup(live)
    assert (await server.get(ME, headers=headers)).status_code == 401


@on_sqlite
async def test_without_the_revisions_row_no_reading_is_used_again(server, database_url):
    headers = credential_of(await server.login())
    run(database_url, "DELETE FROM access_revision")
    assert [(await server.get(ME, headers=headers)).status_code for _ in range(2)] == [200, 200]
    run(database_url, "UPDATE users SET active = false")
    assert (await server.get(ME, headers=headers)).status_code == 401


@on_sqlite
@pytest.mark.parametrize(
    ("table", "changes"),
    [
        ("sessions", {"expires_at": "0"}),
        ("tenants", {"active": "0"}),
        ("tenants", {"id": "'new' || id"}),
        ("clients", {"active": "0"}),
        ("organizations", {"active": "0"}),
        ("roles", {"id": "'new' || id"}),
        ("memberships", {"id": "NULL"}),
        ("memberships", {"organization_id": "'another'"}),
        *(
            ("users", {"active": "0"} | {name: other for name, other in OTHER_USER.items() if name != kept})
            for kept in OTHER_USER
        ),
    ],
)
async def test_a_row_that_another_program_replaces_counts(server, table, changes):
    """`REPLACE` deletes the rows in its way without their triggers, and the `sqlite3` shell heeds no foreign keys."""
    headers = credential_of(await server.login())
    assert (await server.get(ME, headers=headers)).status_code == 200
    with closing(sqlite3.connect(server.services.database.address.path)) as connection, connection:
        columns = [
            changes.get(it[1], f'"{it[1]}"') for it in connection.execute(f"PRAGMA table_info({table})")
        ]
        connection.execute(f"REPLACE INTO {table} SELECT {', '.join(columns)} FROM {table}")
    assert (await server.get(ME, headers=headers)).status_code == 401
