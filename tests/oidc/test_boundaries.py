"""What an application's token, cookie or session must not reach, where OpenID Connect meets other features."""

import pytest

from auth.clock import DAY, HOUR
from auth.models import Session, User
from tests.harness.samples import EMAIL, PASSWORD
from tests.harness.servers import credential_of
from tests.mfa.factors import give_totp
from tests.oidc import test_forward_auth as forward
from tests.oidc.applications import (
    CHALLENGE,
    SECOND_EMAIL,
    VERIFIER,
    App,
    Browser,
    bearer,
    client,
    error_of,
    query_of,
    tenant,
)
from tests.oidc.test_forward_auth import Site, target_of


@pytest.fixture
async def acme(start):
    entry = tenant("acme")
    entry["clients"] += [
        client("app", redirect_uris=[forward.CALLBACK]),
        client("outsider", redirect_uris=[forward.CALLBACK], third_party=True),
    ]
    return await start(entry)


async def test_no_other_clients_token_gets_round_an_applications_organization(acme):
    token = credential_of(await acme.login(tenant="acme"))
    for organization, status in (("hq", 200), ("branch", 401)):
        await acme.apply({"slug": "acme", "clients": [{"slug": "app", "organization": organization}]})
        for path in ("/auth/check", "/auth/forward"):
            assert (await acme.get(f"{path}?tenant=acme&client=app", headers=token)).status_code == status


async def test_a_third_party_learns_no_more_by_forward_auth_than_was_allowed(acme):
    browser, site = await Browser(acme, "acme").sign_in(), Site(acme, "acme")
    page = await browser.get(App(acme, "outsider").url(redirect_uri=forward.CALLBACK, scope="openid"))
    site.cookies["__Host-polylogin_verifier_outsider"] = VERIFIER
    await site.open(target_of(await browser.submit(page, consent="allow")), "client=outsider")
    assert "x-auth-email" not in (await site.open("/", "client=outsider")).headers

    page = await browser.get(target_of(away := await site.open("/", "client=outsider")))
    assert query_of(away)["code_challenge"] == CHALLENGE
    await site.open(target_of(await browser.submit(page, consent="allow")), "client=outsider")
    assert "x-auth-email" in (await site.open("/", "client=outsider")).headers


async def test_a_third_party_cannot_silently_ask_who_is_signed_in(browser, planner):
    guesses = (
        *({"login_hint": it} for it in (EMAIL, SECOND_EMAIL)),
        *({"organization": it} for it in ("hq", "branch")),
    )
    errors = {query_of(await browser.get(planner.url(prompt="none", **it)))["error"] for it in guesses}
    assert errors == {"consent_required"}


async def test_a_third_party_that_any_program_could_pose_as_needs_consent_each_time(server, browser, planner):
    local = "http://127.0.0.1:5000/callback"
    await server.apply(
        {"slug": "default", "clients": [client("planner", third_party=True, redirect_uris=[local])]}
    )
    await browser.submit(await browser.get(planner.url(redirect_uri=local)), consent="allow")
    again = planner.url(redirect_uri=local, prompt="none")
    assert query_of(await browser.get(again)).get("error") == "consent_required"
    await planner.with_secret()
    assert "code" in query_of(await browser.get(again))


async def test_an_applications_token_is_no_cookie_of_the_same_clients_profile(server, chat):
    await server.apply(
        {"slug": "default", "clients": [client("web") | {"profile": "envelope-otp", "tenant_keys": True}]}
    )
    token = (await App(server, "web").tokens(browser := await sign_in_through(server, "web")))["access_token"]
    assert "code" in query_of(await browser.get(chat.url(prompt="none")))

    service = Browser(server, cookies={"access_token": token})
    assert (await server.get("/account", headers=bearer(token))).status_code == 200
    assert query_of(await service.get(chat.url(prompt="none"))).get("error") == "login_required"


async def sign_in_through(server, slug):
    cookie = credential_of(await server.login("envelope-otp", headers={"X-Client-ID": slug}))["Cookie"]
    return Browser(server, cookies=dict([cookie.split("=", 1)]))


@pytest.mark.parametrize("scope", ["openid", "openid offline_access"])
async def test_no_application_stays_signed_in_past_the_maximum_age(server, browser, wiki, clock, scope):
    await server.apply({"slug": "default", "policy": {"session_max_age": "8h"}})
    await wiki.tokens(browser)
    clock.advance(7 * HOUR)
    tokens = await wiki.tokens(browser, scope=scope)
    clock.advance(HOUR - 1)
    tokens = (await wiki.refresh(tokens)).json()
    assert tokens["expires_in"] == 1
    clock.advance(1)
    assert error_of(await wiki.refresh(tokens)) == (400, "invalid_grant")


@pytest.mark.parametrize("ending", ["logout", "another user", "sign-in and logout"])
async def test_applications_end_with_a_sign_in_that_has_expired_before_them(server, wiki, clock, ending):
    pages = {"slug": "web", "profile": "envelope-otp", "refresh_ttl": "1d"}
    await server.apply({"slug": "default", "clients": [pages]})
    browser = await sign_in_through(server, "web")
    tokens = await wiki.tokens(browser)
    clock.advance(2 * DAY)
    del browser.cookies["access_token"]
    tokens = (await wiki.refresh(tokens)).json()

    if ending != "logout":
        email = SECOND_EMAIL if ending == "another user" else EMAIL
        body = {"email": email, "password": PASSWORD}
        await browser.request("POST", "/api/v1/auth/login", {"X-Client-ID": "web"}, json=body)
    if ending != "another user":
        page = await browser.get("/oidc/logout")
        assert await wiki.is_signed_in(tokens)
        await browser.submit(page)
    assert not await wiki.is_signed_in(tokens)


async def test_a_new_sign_in_ends_the_one_that_only_the_sign_in_cookie_still_names(server, browser, wiki):
    tokens = await wiki.tokens(browser)
    browser.cookies = {"polylogin_sign_in": browser.cookies["polylogin_sign_in"]}
    copy = Browser(server, cookies=dict(browser.cookies))
    await browser.sign_in()
    assert query_of(await copy.get(wiki.url(prompt="none"))).get("error") == "login_required"
    assert await wiki.is_signed_in(tokens)


async def test_a_second_step_ends_the_session_whose_cookies_it_replaces(server, browser, clock):
    earlier, app = Browser(server, cookies=dict(browser.cookies)), await give_totp(server)
    body, page = {"email": EMAIL, "password": PASSWORD}, {"X-Hosted-Page": "1"}
    first = await browser.request(
        "POST", "/api/v1/auth/login", page | {"X-Client-ID": "polylogin-pages"}, json=body
    )
    assert (await earlier.get("/account")).status_code == 200
    challenge = {"X-Challenge": first.headers["x-challenge"]}
    await browser.request("POST", "/login/challenge", challenge, json={"code": app.code_at(clock())})
    assert [(await it.get("/account")).status_code for it in (browser, earlier)] == [200, 401]


async def test_an_applications_token_is_no_recent_sign_in_for_a_user_without_a_password(start):
    server = await start(tenant())
    browser = await Browser(server).sign_in()
    await User.all().update(password_hash=None)
    for_api = bearer((await App(server, "wiki").tokens(browser))["access_token"])
    changes = {"/account/mfa/totp": {}, "/account/email/change": {"email": "thief@example.com"}}

    for path, body in changes.items():
        refused = await server.post(path, body, headers=for_api)
        assert (refused.status_code, "on the account page" in refused.text) == (400, True)
        assert (await browser.request("POST", path, json=body)).is_success


async def test_an_applications_token_stands_in_for_no_factor(start):
    server = await start(tenant())
    browser = await Browser(server).sign_in()
    for_api = bearer((await App(server, "wiki").tokens(browser))["access_token"])
    await give_totp(server)
    await Session.all().update(methods="pwd otp mfa")
    path, body = "/account/mfa/recovery-codes", {"current_password": PASSWORD}

    refused = await server.post(path, body, headers=for_api)
    assert (refused.status_code, refused.json()["field"]) == (400, "code")
    assert refused.json()["detail"] == "code: is required"
    assert (await browser.request("POST", path, json=body)).is_success


async def test_an_applications_token_is_no_recent_sign_in_for_ending_other_sessions(start):
    server = await start(tenant(policy={"end_sessions_within": "5m"}))
    browser = await Browser(server).sign_in()
    sign_in = await Session.get()
    for_api = bearer((await App(server, "wiki").tokens(browser))["access_token"])
    own = await Session.exclude(id=sign_in.id).get()

    for path in (f"/account/sessions/{sign_in.id}", "/account/sessions"):
        refused = await server.request("DELETE", path, headers=for_api)
        assert (refused.status_code, "on the account page" in refused.text) == (400, True)
    assert (await server.request("DELETE", f"/account/sessions/{own.id}", headers=for_api)).status_code == 204
    assert (await browser.request("DELETE", "/account/sessions")).status_code == 204
