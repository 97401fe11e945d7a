"""The pages that ask for a mailed link, and those on which it lands, in Chromium."""

from playwright.async_api import expect

from auth.models import User
from tests.harness.samples import EMAIL
from tests.pages.browsing import mailed_link

NEW_PASSWORD = "lantern otter quilt"


async def test_a_forgotten_password_is_reset_once_and_its_token_goes_nowhere_else(visitor, server):
    page = visitor.page
    await visitor.open("/login")
    await visitor.field("Email").fill(EMAIL)
    await page.get_by_role("link", name="Forgot password?").click()
    await visitor.button("Send reset link").click()
    await expect(page.get_by_text(f"If {EMAIL} has an account")).to_be_visible()

    link = await mailed_link(server)
    await page.goto(link)
    await expect(page).to_have_url(f"{visitor.address}/account/password/reset")
    await page.reload()
    await visitor.field("New password").fill("password123")
    await visitor.button("Save password").click()
    await expect(page.get_by_text("New password is too common")).to_be_visible()
    await visitor.field("New password").fill(NEW_PASSWORD)
    await visitor.button("Save password").click()
    await visitor.sees("Password changed")
    await expect(visitor.field("New password")).to_have_value("")

    token = link.partition("token=")[2]
    assert [it.url for it in visitor.requests if token in it.url] == [link]
    assert not any(token in str(it.headers) for it in visitor.requests)
    await visitor.sign_in(NEW_PASSWORD)

    await page.goto(link)
    await visitor.field("New password").fill("yet another passphrase")
    await visitor.button("Save password").click()
    await visitor.sees("This link doesn’t work")
    await page.get_by_role("link", name="Get a new link").click()
    await visitor.sees("Forgot your password?")


async def test_whoever_opens_a_sign_up_link_chooses_the_password(visitor, server):
    page = visitor.page
    await visitor.open("/login")
    await page.get_by_role("link", name="Create an account").click()
    await visitor.field("Email").fill("new,comer@example.com")
    await visitor.button("Continue").click()
    await expect(visitor.field("Email")).to_have_attribute("aria-invalid", "true")
    await visitor.field("Email").fill("newcomer@example.com")
    await visitor.button("Continue").click()
    await visitor.sees("Check your email")

    await page.goto(await mailed_link(server))
    await visitor.sees("Choose your password")
    await page.get_by_label("First name").fill("Newcomer")
    await visitor.field("Password").fill(NEW_PASSWORD)
    await visitor.button("Create account").click()
    await page.get_by_role("link", name="Continue to sign in").click()
    await visitor.submit_login("newcomer@example.com", NEW_PASSWORD)
    await visitor.sees("Signed in as Newcomer")


async def test_the_sign_up_links_page_keeps_no_name_that_a_stranger_sent(visitor, server):
    body = {"email": "newcomer@example.com", "first_name": "Not", "last_name": "Mine", "name": "Not Mine"}
    await server.post("/account/signup", body, tenant="acme")
    await visitor.page.goto(await mailed_link(server))
    await visitor.field("Password").fill(NEW_PASSWORD)
    await visitor.button("Create account").click()
    await visitor.sees("Your account is ready")
    user = await User.get(email=body["email"])
    assert (user.first_name, user.last_name, user.name) == ("", "", "")
