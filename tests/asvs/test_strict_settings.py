"""The settings and routes with which a tenant meets what the defaults leave open."""

import pytest

from auth.clock import DAY
from auth.models import Session
from tests.admin.calling import HOME, caller, check
from tests.harness import samples
from tests.harness.samples import EMAIL, OTHER_PASSWORD, PASSWORD
from tests.harness.servers import credential_of
from tests.mfa.factors import give_totp
from tests.oidc.applications import App, Browser, bearer, client, error_of, query_of, tenant


async def test_without_drift_a_code_works_only_in_its_own_thirty_seconds(start, clock):
    server = await start(samples.tenant(policy={"totp_drift": False}))
    key = await give_totp(server)
    logins = [await server.login(password=f"{PASSWORD},{key.code_at(clock() + off)}") for off in (-30, 30, 0)]
    assert [it.status_code for it in logins] == [401, 401, 200]


async def test_ending_other_sessions_can_take_a_recent_sign_in(start, clock):
    server = await start(samples.tenant(policy={"end_sessions_within": "5m"}))
    stolen, owner = [(await server.login()).json() for _ in range(2)]
    clock.advance(301)

    async def end(login, path=""):
        headers = bearer(login["access_token"])
        return (await server.request("DELETE", f"/account/sessions{path}", headers=headers)).status_code

    assert [await end(stolen), await end(stolen, f"/{owner['session_id']}")] == [400, 400]
    assert await end(owner, f"/{owner['session_id']}") == 204
    assert await end((await server.login()).json()) == 204
    assert await end(stolen) == 401


async def test_a_profiles_logout_of_all_sessions_follows_that_policy_too(start, clock):
    server = await start(samples.tenant(clients=["supabase"], policy={"end_sessions_within": "5m"}))
    body = {"email": EMAIL, "password": PASSWORD}
    first, _ = [await server.post("/auth/v1/token?grant_type=password", body) for _ in range(2)]
    clock.advance(301)
    for scope, left in (("others", 2), ("global", 1)):
        refused = await server.post(f"/auth/v1/logout?scope={scope}", headers=credential_of(first))
        assert (refused.is_client_error, await Session.all().count()) == (True, left)


async def test_an_administrator_signs_out_a_whole_tenant_and_no_other(start):
    server = await start(*samples.two_tenants())
    here = [credential_of(await server.login(it)) for it in ("problem-json", "envelope-otp")]
    there = credential_of(await server.login(password=OTHER_PASSWORD, tenant="acme"))

    await (await caller(server, "default")).expect(204, "POST", f"{HOME}/sign-out")

    assert [await check(server, it) for it in here] == [401, 401]
    assert await check(server, there, "acme") == 200
    assert await check(server, credential_of(await server.login())) == 200


async def test_the_check_can_demand_an_audience(start):
    server = await start(tenant())
    browser = await Browser(server).sign_in()
    tokens = [bearer((await App(server, it).tokens(browser))["access_token"]) for it in ("wiki", "chat")]
    tokens.append(credential_of(await server.login()))
    for audience, statuses in {
        "api": [200, 401, 401],
        "chat": [401, 200, 401],
        "problem-json": [401, 401, 200],
    }.items():
        assert [await check(server, it, audience=audience) for it in tokens] == statuses


async def test_pkce_can_be_demanded_of_a_client_with_a_secret(start):
    server = await start(tenant(policy={"require_pkce": True}))
    browser, wiki = await Browser(server).sign_in(), await App(server, "wiki").with_secret()
    without = await browser.get(wiki.url(code_challenge=None, code_challenge_method=None))
    assert query_of(without)["error"] == "invalid_request"
    assert await wiki.is_signed_in(await wiki.tokens(browser))


async def test_an_application_can_be_kept_from_client_credentials(start):
    server = await start(tenant())
    wiki = await App(server, "wiki").with_secret()
    assert (await wiki.post("token", grant_type="client_credentials")).status_code == 200
    await server.apply({"slug": "default", "clients": [client("wiki", client_credentials=False)]})
    assert error_of(await wiki.post("token", grant_type="client_credentials")) == (400, "unauthorized_client")


async def test_without_grace_a_replaced_refresh_token_ends_its_session_at_once(start):
    server = await start(tenant(policy={"refresh_grace": 0}))
    wiki = App(server, "wiki")
    first = await wiki.tokens(await Browser(server).sign_in())
    second = (await wiki.refresh(first)).json()
    assert [error_of(await wiki.refresh(it)) for it in (first, second)] == [(400, "invalid_grant")] * 2


@pytest.mark.parametrize(("setting", "lives"), [({}, True), ({"refresh_ttl": "30d"}, False)])
async def test_an_idle_supabase_session_ends_only_with_a_refresh_ttl(start, clock, setting, lives):
    server = await start(samples.tenant() | {"clients": [{"slug": "web", "profile": "supabase"} | setting]})
    login = await server.post("/auth/v1/token?grant_type=password", {"email": EMAIL, "password": PASSWORD})
    clock.advance(89 * DAY)
    body = {"refresh_token": login.json()["refresh_token"]}
    assert (await server.post("/auth/v1/token?grant_type=refresh_token", body)).is_success == lives
