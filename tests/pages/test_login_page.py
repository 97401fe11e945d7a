"""`/login` in Chromium."""

import asyncio
import json

from playwright.async_api import expect

from tests.harness import samples
from tests.harness.samples import EMAIL, OTHER_PASSWORD, PASSWORD
from tests.pages.browsing import INACTIVE, UNVERIFIED, acme, mailed_link

LOGIN = "/api/v1/auth/login"
REFUSED = "We couldn’t sign you in with that email and password"
_EVERYTHING_KEPT = """JSON.stringify([{...localStorage}, {...sessionStorage}, history.state, location.href,
    document.cookie, [...document.querySelectorAll("input")].map((input) => input.value)])"""
_PASTE = """(input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", text);
    input.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
}"""


async def fail_elsewhere(server, times):
    for _ in range(times):
        assert (await server.login("envelope-otp", password="wrong", tenant="acme")).status_code == 401


async def test_a_plain_login_works_by_keyboard_and_keeps_no_password(visitor):
    page = visitor.page
    await visitor.open("/login")
    await expect(page).to_have_title("Sign in · Acme")
    await expect(visitor.field("Email")).to_be_focused()

    await page.keyboard.type("first@example")
    await page.keyboard.press("Enter")
    await expect(visitor.field("Email")).to_have_accessible_description(
        "Enter an email such as you@example.com."
    )
    await expect(visitor.field("Password")).to_have_accessible_description("Enter your password.")
    assert visitor.sent("POST", LOGIN) == []

    await page.keyboard.type(".com ")
    await page.keyboard.press("Tab")
    await page.keyboard.type(PASSWORD)
    await page.keyboard.press("Tab")
    for kind in ("text", "password"):
        await page.keyboard.press("Space")
        await expect(visitor.field("Password")).to_have_attribute("type", kind)
    await visitor.field("Password").press("Enter")

    await visitor.sees("Signed in as First User")
    (login,) = visitor.sent("POST", LOGIN)
    assert login.post_data_json == {"email": EMAIL, "password": PASSWORD}
    assert login.headers["x-client-id"] == "envelope-otp"
    cookies = {(it["name"], it["domain"], it["path"], it["httpOnly"]) for it in await page.context.cookies()}
    assert cookies == {
        ("access_token", "acme.localhost", "/", True),
        ("refresh_token", "acme.localhost", "/api/v1/auth/refresh", True),
    }
    assert PASSWORD not in await page.evaluate(_EVERYTHING_KEPT)
    assert all(request.url.startswith(f"{visitor.address}/") for request in visitor.requests)


async def test_five_failures_slow_the_form_down_and_then_the_mailed_code_signs_in(visitor, server):
    page, code = visitor.page, visitor.field("Verification code")
    await visitor.stop_time()
    await visitor.open("/login")
    for wait in (0, 0, 1, 2, 4):
        await visitor.submit_login(password="wrong")
        await expect(visitor.field("Password")).to_have_value("")
        await expect(visitor.alert).to_contain_text(REFUSED)
        if wait:
            await expect(visitor.button(f"Try again in 0:0{wait}")).to_be_disabled()
            await visitor.field("Password").fill("too soon")
            await visitor.field("Password").press("Enter")
            await visitor.let_pass(wait)
    assert len(visitor.sent("POST", LOGIN)) == 5

    await visitor.submit_login()
    await expect(code).to_be_focused()
    await expect(code).to_have_attribute("autocomplete", "one-time-code")
    await expect(code).to_have_accessible_description(
        f"To be sure it’s you, we sent a six-digit code to {EMAIL}."
    )
    await expect(page.get_by_role("timer")).to_have_text("Expires in 10:00")
    first_code = await server.mailed_code()

    await visitor.let_pass(59)
    await expect(visitor.button("Resend code in 0:01")).to_be_disabled()
    await expect(page.get_by_role("timer")).to_have_text("Expires in 9:01")
    await visitor.let_pass(1)
    await visitor.button("Resend code").click()
    await expect(visitor.alert).to_contain_text("We sent a new code")
    await expect(page.get_by_role("timer")).to_have_text("Expires in 10:00")
    assert len(await server.mails()) == 2

    await code.fill(f" {first_code[:3]} {first_code[3:]} ")
    await expect(code).to_have_value(first_code)
    await code.press("Enter")
    await expect(visitor.alert).to_contain_text("That code is wrong or has expired")

    await code.evaluate(_PASTE, f"For 10 minutes, your code is {await server.mailed_code()}.")
    await visitor.button("Verify and sign in").click()
    await visitor.sees("Signed in as First User")


async def test_a_code_step_that_is_left_or_runs_out_forgets_the_password(visitor, server):
    await fail_elsewhere(server, 5)
    await visitor.stop_time()
    await visitor.open("/login")
    await visitor.submit_login()
    await visitor.sees("Check your email")
    await visitor.let_pass(20)
    await visitor.button("Start over").click()
    assert PASSWORD not in await visitor.page.evaluate(_EVERYTHING_KEPT)

    await visitor.submit_login()  # too soon for a new code, so the first one's time runs on
    await expect(visitor.page.get_by_role("timer")).to_have_text("Expires in 9:40")
    wrong = f"{(int(await server.mailed_code()) + 1) % 10**6:06}"
    for wait in (0, 0, 1, 2, 4):
        await visitor.field("Verification code").fill(wrong)
        await visitor.button("Verify and sign in").click()
        await expect(visitor.alert).to_contain_text("Ask for a new one" if wait == 4 else "is wrong")
        await visitor.let_pass(wait)

    await visitor.let_pass(573)
    await expect(visitor.alert).to_contain_text("Your code has expired")
    assert PASSWORD not in await visitor.page.evaluate(_EVERYTHING_KEPT)


async def test_no_message_tells_accounts_apart_and_retry_after_is_honoured(visitor, server):
    await visitor.stop_time()
    messages = set()
    for email in (EMAIL, "nobody@bücher.example", INACTIVE):
        await visitor.open("/login")
        await visitor.submit_login(email, "wrong")
        await expect(visitor.alert).to_contain_text(REFUSED)
        messages.add(await visitor.page.locator("main").inner_text())
        assert visitor.sent("POST", LOGIN)[-1].post_data_json["email"] == email
    assert len(messages) == 1

    await fail_elsewhere(server, 9)
    await visitor.submit_login()
    await expect(visitor.alert).to_contain_text("Too many attempts")
    await expect(visitor.field("Password")).to_have_value("")
    await visitor.let_pass(15 * 60 - 1)
    await expect(visitor.button("Try again in 0:01")).to_be_disabled()
    await visitor.let_pass(1)
    await visitor.submit_login()
    await visitor.sees("Check your email")


async def test_a_network_or_server_error_offers_a_retry_which_clears_the_message(visitor):
    page, held = visitor.page, asyncio.Queue()
    await visitor.stop_time()
    await visitor.open("/login")
    await page.context.set_offline(True)
    await visitor.submit_login()
    await expect(visitor.alert).to_contain_text("We couldn’t reach the server")
    await page.context.set_offline(False)

    await page.route(f"**{LOGIN}", held.put_nowait)
    await visitor.button("Try again").click()
    await expect(visitor.button("Signing in…")).to_be_disabled()
    await expect(visitor.alert).to_have_count(0)
    await visitor.field("Password").press("Enter")
    await (await held.get()).fulfill(status=502, body="<h1>Bad Gateway</h1>")
    await expect(visitor.alert).to_contain_text("Something went wrong on our side")
    assert len(visitor.sent("POST", LOGIN)) == 2

    await visitor.button("Try again").click()
    await held.get()
    await visitor.let_pass(30)  # and no answer comes
    await expect(visitor.alert).to_contain_text("We couldn’t reach the server")

    await page.unroute_all(behavior="ignoreErrors")
    await visitor.let_pass(1)
    await visitor.button("Try again").click()
    await visitor.sees("Signed in as")


async def test_an_unverified_email_leads_to_the_resend_page_and_its_link_to_a_login(visitor, server):
    await visitor.open("/login")
    await visitor.submit_login(UNVERIFIED)
    await visitor.sees("Verify your email")
    assert visitor.page.url == f"{visitor.address}/account/email/resend"
    await expect(visitor.field("Email")).to_have_value(UNVERIFIED)
    assert json.loads(await visitor.page.evaluate(_EVERYTHING_KEPT))[:2] == [{}, {}]

    await visitor.button("Send verification link").click()
    await visitor.sees("Check your email")
    await visitor.page.goto(await mailed_link(server))
    await expect(visitor.button("Confirm email")).to_be_enabled()
    assert (await server.login("envelope-otp", UNVERIFIED, tenant="acme")).status_code == 403

    await visitor.button("Confirm email").click()
    await visitor.page.get_by_role("link", name="Continue to sign in").click()
    await visitor.submit_login(UNVERIFIED)
    await visitor.sees(f"Signed in as {UNVERIFIED}")


async def test_the_base_domain_and_a_tenant_without_such_a_client_have_the_page_too(start, visit):
    server = await start(samples.tenant(password=OTHER_PASSWORD, clients=["problem-json"]), acme(clients=[]))

    for host, password in (("localhost", OTHER_PASSWORD), ("acme.localhost", PASSWORD)):
        visitor = await visit(server, host)
        await visitor.sign_in(password)
        await visitor.button("Sign out").click()
        await visitor.sees("Sign in")
        assert await visitor.page.context.cookies() == []


async def test_without_its_script_the_form_sends_nothing_and_says_why(visitor):
    page = visitor.page
    await page.route("**/*.js", lambda route: route.abort())
    await visitor.open("/login")
    await visitor.field("Email").fill(EMAIL)
    await visitor.field("Password").fill(PASSWORD)
    await visitor.field("Password").press("Enter")
    await expect(visitor.button("Sign in")).to_be_disabled()
    await page.evaluate("document.getAnimations().forEach((animation) => animation.finish())")
    await expect(page.get_by_text("This page needs JavaScript")).to_be_visible()

    async with page.expect_console_message(lambda message: "form-action" in message.text):
        await page.evaluate("document.forms[0].submit()")  # as some password managers do
    visitor.faults.clear()
    assert [it.url for it in visitor.requests if it.is_navigation_request()] == [f"{visitor.address}/login"]
