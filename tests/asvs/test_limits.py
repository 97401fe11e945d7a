"""Where Polylogin falls short. If one of these fails, its row may deserve a better verdict."""

from auth.clock import MINUTE
from auth.mfa.models import TotpSecret
from tests.console import consoles
from tests.harness import samples
from tests.harness.samples import EMAIL, OTHER_PASSWORD, PASSWORD
from tests.harness.servers import credential_of
from tests.mfa.factors import enrol
from tests.oidc.applications import SECOND_EMAIL, App, Browser, bearer, client, tenant, verified
from tests.self_service.people import reset, token_in


async def test_an_administrator_sets_their_own_password_without_the_old_one(start):
    server = await start(consoles.tenant(policy={"recent_login": 0}))
    manager = await consoles.signed_in(server, consoles.MANAGER)
    server.clock.advance(14 * MINUTE)
    assert (
        await manager.status("PATCH", f"{consoles.HOME}/users/manager", {"password": OTHER_PASSWORD}) == 200
    )
    assert (await server.login(name=consoles.MANAGER, password=OTHER_PASSWORD, tenant="acme")).is_success


async def test_a_mailed_code_serves_another_login_than_the_one_that_asked(start):
    server = await start(samples.tenant())
    for _ in range(5):
        await server.login("envelope-otp", password="a wrong guess")
    assert "set-cookie" not in (await server.login("envelope-otp", address="203.0.113.1")).headers
    code = {"otp": await server.mailed_code()}
    other = await server.login("envelope-otp", extra=code, address="203.0.113.2")
    assert (await server.get("/account", headers=credential_of(other))).status_code == 200


async def test_the_pages_for_consent_and_organization_offer_only_another_account(start):
    server = await start(tenant())
    for email, slug in ((EMAIL, "planner"), (SECOND_EMAIL, "wiki")):
        page = await (await Browser(server).sign_in(email)).get(App(server, slug).url())
        assert ("Use another account" in page.text, "Sign out" in page.text) == (True, False)


async def test_a_services_subject_can_be_a_users_id_and_only_the_user_has_a_sid(start):
    server = await start(tenant())
    await server.apply({"slug": "default", "clients": [client("second", ["api"])]})
    service = await (await App(server, "second").with_secret()).post("token", grant_type="client_credentials")
    user = await App(server, "wiki").tokens(await Browser(server).sign_in(SECOND_EMAIL), organization="hq")
    tokens = [it["access_token"] for it in (user, service.json())]
    claims = [await verified(server, it, "api") for it in tokens]
    assert [(it["sub"], "sid" in it) for it in claims] == [("second", True), ("second", False)]
    for path in ("/account", "/auth/check?tenant=default", "/oidc/userinfo"):
        assert [(await server.get(path, headers=bearer(it))).status_code for it in tokens] == [200, 401]


async def test_a_client_gets_its_own_scopes_and_every_standard_one(start):
    server = await start(tenant())
    browser, standard = await Browser(server).sign_in(), "openid email profile organization offline_access"
    for slug, granted in (("wiki", f"{standard} pages:write"), ("chat", standard)):
        assert (await App(server, slug).tokens(browser, scope=f"{standard} pages:write"))["scope"] == granted


async def test_a_reset_removes_the_factor_of_a_sign_up_that_never_verified(start):
    policy = {"signup_with_password": True, "require_verified_email": False}
    server = await start(samples.tenant(clients=["supabase"], policy=policy))
    body = {"email": "new@example.com", "password": PASSWORD}
    await enrol(server, credential_of(await server.post("/auth/v1/signup", body)))
    assert await TotpSecret.exists()
    await server.post("/account/password/forgot", {"email": body["email"]})
    await reset(server, token_in((await server.mails())[-1]), OTHER_PASSWORD)
    login = await server.post("/auth/v1/token?grant_type=password", body | {"password": OTHER_PASSWORD})
    assert (login.status_code, await TotpSecret.exists()) == (200, False)
