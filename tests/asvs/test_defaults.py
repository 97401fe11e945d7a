"""Requirements that hold by default, and that no feature's own tests show."""

import random
import re
from base64 import urlsafe_b64decode

import jwt
import pytest
from cryptography.hazmat.primitives.asymmetric import ec

from auth.clock import DAY, MINUTE
from auth.mfa.recovery_codes import issue_recovery_codes
from auth.mfa.totp import TotpKey
from auth.models import User
from reading.one_time_codes import RECOVERY_ALPHABET
from tests.admin.calling import HOME, USER, caller
from tests.console.consoles import link, open_link
from tests.harness.samples import PASSWORD, USER_ID, USER_NUMBER
from tests.harness.servers import cookies_of, credential_of
from tests.mfa.factors import enrol
from tests.oidc.applications import App, Browser, bearer, client, error_of, tenant
from tests.oidc.test_forward_auth import CALLBACK, COOKIE, Site


@pytest.fixture
async def server(start):
    return await start(tenant())


async def test_a_long_password_counts_whole_and_never_expires(server, clock):
    long = "plum orchard at dusk, " * 10
    body = {"current_password": PASSWORD, "new_password": long}
    await server.post("/account/password", body, headers=credential_of(await server.login()))
    clock.advance(3650 * DAY)
    logins = [await server.login(password=it) for it in (long[:-1], long.upper(), long)]
    assert [it.status_code for it in logins] == [401, 401, 200]


async def test_password_fields_are_masked_and_named_for_password_managers(server):
    for path in ("/login", "/account/overview", "/account/password/reset?token=x"):
        fields = re.findall(r'<input id="[^"]*password[^>]*>', (await server.get(path)).text)
        assert fields
        for field in fields:
            assert re.search(r'type="password" autocomplete="(current|new)-password"', field), field


async def test_factors_secrets_have_120_bits_or_more_and_follow_no_seed(server):
    user, drawn, state = await User.get(public_id=USER_ID), [], random.getstate()
    for _ in range(2):
        random.seed(0)
        drawn += [TotpKey().secret, *await issue_recovery_codes(user)]
    random.setstate(state)
    assert len(set(drawn)) == 22
    assert 256 ** len(drawn[0]) >= len(RECOVERY_ALPHABET) ** len(drawn[1].replace("-", "")) >= 2**120


async def test_a_token_cannot_bring_its_own_key(server):
    wiki, key = App(server, "wiki"), ec.generate_private_key(ec.SECP256R1())
    token = (await wiki.tokens(await Browser(server).sign_in()))["access_token"]
    jwk = jwt.algorithms.ECAlgorithm.to_jwk(key.public_key(), as_dict=True)
    header = jwt.get_unverified_header(token) | {"jwk": jwk, "jku": f"{server.url}/keys"}
    forged = jwt.encode(jwt.decode(token, options={"verify_signature": False}), key, "ES256", header)
    for path in ("/account", "/oidc/userinfo"):
        assert [(await server.get(path, headers=bearer(it))).status_code for it in (token, forged)] == [
            200,
            401,
        ]


async def test_a_deleted_users_id_and_number_go_to_nobody_else(server):
    admin = await caller(server, "default")
    await admin.delete(USER)
    for field, value in (("id", USER_ID), ("number", USER_NUMBER)):
        assert await admin.refused("POST", f"{HOME}/users", {"username": "heir", field: value}) == (
            409,
            field,
        )


async def test_the_consent_page_says_who_asks_for_what_and_for_how_long(server):
    browser = await Browser(server).sign_in()
    page = await browser.get(App(server, "planner").url(scope="openid email offline_access pages:read"))
    for words in (
        "Planner",
        "your email address",
        "after you sign out",
        "pages:read",
        "until you withdraw it",
    ):
        assert words in page.text
    assert "your role" not in page.text


async def test_a_change_refuses_a_short_or_common_password(server):
    session = credential_of(await server.login())
    for new, reason in (("x7#kq2!", "at least 8"), ("iloveyou", "too common")):
        body = {"current_password": PASSWORD, "new_password": new}
        assert reason in (await server.post("/account/password", body, headers=session)).json()["detail"]


async def test_a_mailed_code_has_six_digits_and_follows_no_seed(server, clock):
    await server.apply({"slug": "default", "clients": [{"slug": "envelope-otp", "profile": "envelope-otp"}]})
    for _ in range(5):
        await server.login("envelope-otp", password="a wrong guess")
    codes, state = set(), random.getstate()
    for _ in range(3):
        random.seed(0)
        await server.login("envelope-otp")
        codes.add(await server.mailed_code())
        clock.advance(MINUTE)
    random.setstate(state)
    assert len(codes) > 1
    assert {len(it) for it in codes} == {6}


async def test_the_operators_cookie_has_256_bits_and_follows_no_seed(server):
    drawn, state = set(), random.getstate()
    for _ in range(2):
        random.seed(0)
        drawn.add(cookies_of(await open_link(server, await link(server)))["polylogin_operator"].value)
    random.setstate(state)
    assert [len(urlsafe_b64decode(f"{it}=")) for it in drawn] == [32, 32]


async def test_clients_of_one_profile_have_a_key_each(server):
    await server.apply({"slug": "default", "clients": [{"slug": "twin", "profile": "problem-json"}]})
    clients = server.services.clients.of(server.services.directory.find("default")).by_client.values()
    token = (await server.login(headers={"X-Client-ID": "twin"})).json()["access_token"]
    signers = [it.config.client.slug for it in clients if it.config.access_keys.current.claims_of(token)]
    assert signers == ["twin"]


async def test_no_script_can_read_the_cookie_of_forward_auth(start):
    acme = tenant("acme")
    acme["clients"].append(client("app", redirect_uris=[CALLBACK]))
    server = await start(acme)
    site = Site(server, "acme")
    home = await site.open(await site.callback(await Browser(server, "acme").sign_in()))
    cookie = cookies_of(home)[COOKIE]
    assert cookie["httponly"]
    assert cookie.value not in home.text + home.headers["location"]


async def test_a_user_ends_an_applications_offline_session(server):
    wiki, browser = App(server, "wiki"), await Browser(server).sign_in()
    tokens = await wiki.tokens(browser, scope="openid offline_access")
    sessions = (await browser.get("/account/sessions")).json()["sessions"]
    [listed] = [it for it in sessions if it["client"] == "wiki"]
    assert (await browser.request("DELETE", f"/account/sessions/{listed['id']}")).status_code == 204
    assert error_of(await wiki.refresh(tokens)) == (400, "invalid_grant")


async def test_a_code_a_revocation_and_an_introspection_take_the_clients_secret(server):
    wiki, browser = await App(server, "wiki").with_secret(), await Browser(server).sign_in()
    tokens = await wiki.tokens(browser)
    for other in (App(server, "wiki"), App(server, "wiki", "made up")):
        replies = [await other.post(it, token=tokens["access_token"]) for it in ("revoke", "introspect")]
        replies.append(await other.exchange(await browser.get(wiki.url())))
        assert [error_of(it) for it in replies] == [(401, "invalid_client")] * 3
    assert await wiki.is_signed_in(tokens)


async def test_a_first_factor_ends_the_other_sessions(server):
    both = [credential_of(await server.login()) for _ in range(2)]
    await enrol(server, both[0])
    assert [(await server.get("/account", headers=it)).status_code for it in both] == [200, 401]
