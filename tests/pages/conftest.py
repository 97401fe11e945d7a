import pytest
from playwright.async_api import async_playwright, expect

from tests.harness import samples
from tests.harness.tools import require
from tests.pages.browsing import DESKTOP, Visitor, acme, address_of

# For a machine that is busy with other tests. Nothing waits this long when all is well.
PATIENCE_MS = 30_000


@pytest.fixture
async def server(start):
    return await start(samples.tenant(password=samples.OTHER_PASSWORD), acme())


@pytest.fixture
async def browser():
    chromium = require("chromium")
    async with async_playwright() as playwright:
        # Playwright itself turns off background networking, component updates and sync.
        only_loopback = (
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE *.localhost, EXCLUDE 127.0.0.1"
        )
        arguments = ["--disable-gpu", "--disable-quic", "--no-proxy-server", only_loopback]
        browser = await playwright.chromium.launch(executable_path=chromium, args=arguments)
        yield browser
        await browser.close()


@pytest.fixture
async def visit(browser):
    """Gives a new visitor of a server. No page of theirs may throw, or break its own policy."""
    visitors = []
    expect.set_options(timeout=PATIENCE_MS)

    async def visit(server, host="acme.localhost", **options):
        page = await browser.new_page(viewport=DESKTOP, **options)
        page.set_default_timeout(PATIENCE_MS)
        visitors.append(Visitor(page, server, address_of(server, host)))
        return visitors[-1]

    yield visit
    assert [fault for visitor in visitors for fault in visitor.faults] == []


@pytest.fixture
async def visitor(visit, server):
    return await visit(server)
