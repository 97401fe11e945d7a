"""A change through the API holds on the very next request to another worker."""

import time

import pytest

from auth.admin.administrator import Administrator
from auth.admin.keys import revoke_key
from auth.models import Session
from tests.admin.calling import HOME, NEW_PASSWORD, USER, Caller, caller, check
from tests.harness import samples
from tests.harness.servers import credential_of

SWITCHES = (USER, f"{HOME}/organizations/hq", f"{HOME}/clients/problem-json", HOME)


async def test_a_removed_permission_and_a_deactivated_user_change_the_next_check_in_another_process(
    start, polylogin
):
    server = await start(samples.tenant(), clock=time.time)
    admin, other = await caller(server, "default"), polylogin.start("serve")
    credential = credential_of(await server.login())

    async def checked(**query):
        params = {"tenant": "default", **query}
        return (await server.get(f"{other.url}/auth/check", params=params, headers=credential)).status_code

    assert await checked(permission="invoice:read") == 200
    await admin.change(f"{HOME}/roles/admin", permissions=[{"resource": "profile", "action": "*"}])
    assert await checked(permission="invoice:read") == 403
    assert await checked() == 200
    await admin.change(USER, active=False)
    assert await checked() == 401


async def test_deactivating_holds_at_once_and_reactivating_revives_no_session(server, operator):
    other = await server.another_worker()
    bystander = credential_of(await server.login(tenant="acme", password=samples.OTHER_PASSWORD))
    for path in SWITCHES:
        credential = credential_of(await server.login())
        assert await check(other, credential) == 200
        await operator.change(path, active=False)
        assert await check(other, credential) == 401, path
        assert (await server.login()).status_code in {401, 404}, path
        await operator.change(path, active=True)
        assert await check(other, credential) == 401, path
    assert await check(other, credential_of(await server.login())) == 200
    assert await check(other, bystander, "acme") == 200


async def test_a_session_that_slipped_in_during_deactivation_does_not_wake_up(server, operator):
    for path in SWITCHES[1:]:
        credential = credential_of(await server.login())
        row = await Session.all().values()
        await operator.change(path, active=False)
        await Session.create(**row[0])
        await operator.change(path, active=True)
        assert await check(server, credential) == 401, path


async def test_deactivating_spares_the_sessions_of_other_organizations_and_clients(server, admin):
    await admin.create(f"{USER}/memberships", organization="branch", role="clerk")
    spared = credential_of(await server.login("envelope-token", headers={"X-Organization-ID": "branch"}))
    for path in SWITCHES[1:3]:
        await admin.change(path, active=False)
    assert await check(server, spared) == 200


@pytest.mark.parametrize(
    "path", [f"{USER}/sessions", f"{USER}/memberships/hq", USER, f"{HOME}/clients/problem-json", HOME]
)
async def test_deleting_holds_at_once(server, operator, path):
    other, credential = await server.another_worker(), credential_of(await server.login())
    assert await check(other, credential) == 200
    await operator.delete(path)
    assert await check(other, credential) == 401


async def test_a_new_role_or_password_holds_at_once(server, admin):
    other, credential = await server.another_worker(), credential_of(await server.login())
    assert await check(other, credential, permission="invoice:read") == 200
    await admin.change(f"{USER}/memberships/hq", role="clerk")
    assert await check(other, credential, permission="invoice:read") == 403
    await admin.change(USER, password=NEW_PASSWORD)
    assert await check(other, credential) == 401
    assert (await other.login()).status_code == 401
    assert (await other.login(password=NEW_PASSWORD)).status_code == 200


async def test_a_revoked_key_is_refused_at_once(server, admin):
    elsewhere = Caller(await server.another_worker(), admin.key, admin.key_id)
    await elsewhere.get(HOME)
    await revoke_key(Administrator(server.services), admin.key_id)
    assert await elsewhere.refused("GET", HOME) == (401, None)


async def test_a_worker_that_has_not_heard_of_a_change_yet_lets_nobody_in(server, operator):
    other = await server.another_worker()
    await operator.change(f"{HOME}/clients/user-id", active=False)
    assert (await other.login("user-id")).status_code == 401
    await operator.delete(f"{HOME}/clients/problem-json")
    assert (await other.login()).status_code == 401
    await operator.change(HOME, active=False)
    assert (await other.login("envelope-token")).status_code == 401
