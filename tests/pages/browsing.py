"""What the browser tests share: a tenant on its subdomain, and a visitor who uses its pages."""

import re
from dataclasses import dataclass, field
from functools import cache

from axe_playwright_python.async_playwright import Axe
from playwright.async_api import Page, expect

from tests.harness import samples
from tests.harness.samples import EMAIL, PASSWORD
from tests.harness.servers import Server, text_of

UNVERIFIED = "unverified@example.com"
INACTIVE = "inactive@example.com"
PHONE = {"width": 360, "height": 740}
DESKTOP = {"width": 1280, "height": 800}

_axe = cache(Axe)


def acme(**changes):
    """Its envelope-otp client is not its first, so the pages have to name it."""
    tenant = samples.tenant("acme", policy={"signup": True}, branding={"color": "#0f766e"})
    tenant["users"] += [
        {"email": UNVERIFIED, "password": PASSWORD, "email_verified": False},
        {"email": INACTIVE, "password": PASSWORD, "active": False},
    ]
    return tenant | changes


def address_of(server, host="acme.localhost"):
    return server.url.replace("127.0.0.1", host)


async def mailed_link(server):
    return re.search(r"http://\S+", text_of((await server.mails())[-1]))[0]


@dataclass
class Visitor:
    """One browser profile, with cookies of its own. `faults` has its script errors and policy violations."""

    page: Page
    server: Server
    address: str
    faults: list = field(default_factory=list)
    requests: list = field(default_factory=list)

    def __post_init__(self):
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("console", self._note_violation)
        self.page.on("request", lambda request: self.requests.append(request))

    def _note_violation(self, message):
        if re.search("Content Security Policy|Trusted", message.text):
            self.faults.append(message.text)

    @property
    def alert(self):
        return self.page.get_by_role("alert")

    def field(self, label):
        return self.page.get_by_label(label, exact=True)

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def sent(self, method, path):
        return [it for it in self.requests if it.method == method and it.url == self.address + path]

    async def open(self, path):
        await self.page.goto(self.address + path)

    async def sees(self, heading):
        await expect(self.page.get_by_role("heading", level=1)).to_contain_text(heading)

    async def submit_login(self, email=EMAIL, password=PASSWORD):
        await self.field("Email").fill(email)
        await self.field("Password").fill(password)
        await self.button("Sign in").click()

    async def sign_in(self, password=PASSWORD, device=None):
        await self.open("/login")
        if device:
            await self.page.get_by_text("Name this device").click()
            await self.field("Device name").fill(device)
        await self.submit_login(password=password)
        await self.sees("Signed in as")

    async def stop_time(self):
        """Before a page is opened. From then on its time moves only with `let_pass`."""
        await self.page.clock.install(time=self.server.clock() - 3600)
        await self.page.clock.pause_at(self.server.clock())

    async def let_pass(self, seconds):
        self.server.clock.advance(seconds)
        await self.page.clock.fast_forward(seconds * 1000)

    async def check_accessibility(self):
        """Not one finding of axe, whatever its impact, and nothing wider than the screen."""
        for scheme, size in (("light", DESKTOP), ("dark", PHONE)):
            await self.page.emulate_media(color_scheme=scheme)
            await self.page.set_viewport_size(size)
            results = await _axe().run(self.page)
            assert results.violations_count == 0, results.generate_report()
            assert await self.page.evaluate("document.documentElement.scrollWidth") <= size["width"]
