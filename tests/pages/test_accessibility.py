"""axe on every page, on a desktop in light and on a phone in dark, with awkward branding and names."""

from base64 import b64encode

from playwright.async_api import expect

from tests.harness.samples import EMAIL
from tests.pages.browsing import acme, mailed_link

MARKUP = "<img src=x onerror=alert(1)>\"'&amp;" + "W" * 60
_SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="900" height="90"><script>alert(1)</script></svg>'
LOGO = "data:image/svg+xml;base64," + b64encode(_SVG).decode()


async def test_the_sign_in_and_account_pages_pass_axe_and_keep_names_as_text(start, visit):
    tenant = acme(name=MARKUP, branding={"color": "#ff0", "logo": LOGO})
    tenant["users"][0] |= {"first_name": MARKUP}
    tenant["users"][0]["memberships"].append({"organization": "branch", "role": "clerk"})
    tenant["roles"][0] |= {"description": MARKUP}
    tenant["organizations"] = [it | {"name": MARKUP} for it in tenant["organizations"]]
    server = await start(tenant)
    await server.login("envelope-otp", tenant="acme", extra={"deviceName": MARKUP})
    for _ in range(4):
        await server.login("envelope-otp", password="wrong", tenant="acme")
    visitor = await visit(server)

    await visitor.open("/login")
    await visitor.page.get_by_text("Name this device").click()
    await visitor.submit_login(password="wrong")
    await expect(visitor.alert).to_be_visible()
    await visitor.check_accessibility()

    await visitor.submit_login()
    await visitor.sees("Check your email")
    await visitor.check_accessibility()

    await visitor.field("Verification code").fill(await server.mailed_code())
    await visitor.button("Verify and sign in").click()
    await visitor.sees("Signed in as")
    await visitor.check_accessibility()
    # The tenant, the user, two organizations, the role's description and the device.
    await expect(visitor.page.get_by_text(MARKUP)).to_have_count(6)
    assert await visitor.page.evaluate("[...document.images].map((image) => image.naturalWidth)") == [900]


async def test_the_pages_of_mailed_links_pass_axe(start, visit):
    server = await start(acme(branding={"color": "#000080"}))
    visitor = await visit(server)
    for path in ("/account/signup", "/account/email/resend", "/account/email/verify?token=x"):
        await visitor.open(path)
        await visitor.check_accessibility()

    await visitor.open("/account/password/reset")
    await visitor.sees("This link doesn’t work")
    await visitor.check_accessibility()

    await visitor.open("/account/password/forgot")
    await visitor.button("Send reset link").click()
    await visitor.check_accessibility()
    await visitor.field("Email").fill(EMAIL)
    await visitor.button("Send reset link").click()
    await visitor.sees("Check your email")
    await visitor.check_accessibility()

    await visitor.page.goto(await mailed_link(server))
    await visitor.check_accessibility()
