"""`/account/overview` in Chromium."""

from playwright.async_api import expect

from tests.harness.samples import EMAIL, PASSWORD
from tests.harness.servers import cookies_of, credential_of

REFRESH = "/api/v1/auth/refresh"
NEW_PASSWORD = "lantern otter quilt"


def devices(visitor):
    return visitor.page.get_by_role("region", name="Devices").get_by_role("listitem")


async def test_it_shows_the_account_and_signs_another_device_out(visitor, visit, server):
    phone = await visit(server)
    await phone.sign_in(device="My phone")
    app = credential_of(await server.login(tenant="acme"))
    await visitor.sign_in()

    await expect(visitor.page.get_by_text(EMAIL)).to_be_visible()
    facts = ["Head office", "admin Runs the organization", "invoice:read in this organization"]
    await expect(visitor.page.get_by_role("definition")).to_contain_text(facts)
    await expect(devices(visitor)).to_have_count(3)
    await expect(devices(visitor).first).to_contain_text("This device", use_inner_text=True)

    await visitor.button("Sign out My phone").click()
    await expect(devices(visitor)).to_have_count(2)
    await phone.page.reload()
    await phone.sees("Sign in")
    assert (await server.get("/account", tenant="acme", headers=app)).status_code == 200

    await visitor.button("Sign out of all other devices").click()
    await expect(devices(visitor)).to_have_count(1)
    assert (await server.get("/account", tenant="acme", headers=app)).status_code == 401

    await visitor.button("Sign out this device").click()
    await visitor.sees("Sign in")
    assert await visitor.page.context.cookies() == []


async def test_it_renews_an_expired_access_cookie_and_signs_out_without_one(visitor, server):
    context = visitor.page.context
    await visitor.sign_in()

    server.clock.advance(16 * 60)
    await visitor.page.reload()
    await visitor.sees("Signed in as First User")
    assert visitor.sent("POST", REFRESH)

    await context.clear_cookies(name="access_token")  # as the browser does when its time is up
    await visitor.page.route(f"**{REFRESH}", lambda route: route.abort(), times=1)
    await visitor.button("Sign out").click()
    await expect(visitor.alert).to_contain_text("You are still signed in")

    kept = await context.cookies()
    await visitor.button("Sign out").click()
    await visitor.sees("Sign in")
    await context.add_cookies(kept)
    await visitor.open("/account/overview")
    await visitor.sees("Sign in")


async def test_signing_out_also_ends_a_session_that_another_client_started(visitor, server):
    await server.apply({"slug": "acme", "clients": [{"slug": "second", "profile": "envelope-otp"}]})
    login = await server.login("envelope-otp", tenant="acme", headers={"X-Client-ID": "second"})
    cookie = {
        "name": "access_token",
        "value": cookies_of(login)["access_token"].value,
        "url": visitor.address,
    }
    await visitor.page.context.add_cookies([cookie])

    await visitor.open("/account/overview")
    await visitor.button("Sign out").click()
    await visitor.sees("Sign in")
    assert (await server.get("/account", tenant="acme", headers=credential_of(login))).status_code == 401


async def test_an_outage_during_the_renewal_is_not_taken_for_a_sign_out(visitor, server):
    await visitor.sign_in()
    server.clock.advance(16 * 60)
    await visitor.page.route(f"**{REFRESH}", lambda route: route.fulfill(status=503))
    await visitor.page.reload()
    await expect(visitor.alert).to_contain_text("unavailable right now")

    await visitor.page.unroute_all()
    await visitor.button("Try again").click()
    await visitor.sees("Signed in as First User")


async def test_changing_the_password_names_each_mistake_and_ends_the_other_sessions(visitor, server):
    current, new = visitor.field("Current password"), visitor.field("New password")
    await server.login(tenant="acme")
    await visitor.sign_in()
    await expect(devices(visitor)).to_have_count(2)

    async def change(old, wanted):
        await current.fill(old)
        await new.fill(wanted)
        await visitor.button("Change password").click()

    for old, wanted, message in (
        (PASSWORD, "short", "Use at least 8 characters."),
        (PASSWORD, "long " * 52, "Use at most 255 characters."),
        (PASSWORD, "password123", "New password is too common"),
        ("wrong", NEW_PASSWORD, "Current password is"),
    ):
        await change(old, wanted)
        await expect(visitor.page.get_by_text(message)).to_be_visible()
        await expect(new if old == PASSWORD else current).to_be_focused()

    server.clock.advance(16 * 60)
    await change(PASSWORD, NEW_PASSWORD)
    await expect(visitor.alert).to_contain_text("Your password is changed")
    await expect(devices(visitor)).to_have_count(1)
    assert [await current.input_value(), await new.input_value()] == ["", ""]
    assert (await server.login(password=NEW_PASSWORD, tenant="acme")).status_code == 200
