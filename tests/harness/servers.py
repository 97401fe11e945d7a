"""A real server on loopback, inside the test's process, with a clock that the test moves."""

import email
import email.policy
import re
import secrets
from contextlib import AsyncExitStack
from dataclasses import dataclass, field
from http.cookiejar import CookieJar, DefaultCookiePolicy
from http.cookies import SimpleCookie

import httpx
import orjson

from auth.passwords.hashes import CHEAP
from server.http.listening import bind, listening
from server.wiring.applying import apply_setup
from server.wiring.services import Services
from server.wiring.setup_files import read_setup
from tests.harness.samples import BY_USERNAME, EMAIL, LOGIN_PATHS, PASSWORD, USERNAME


@dataclass
class Clock:
    """It stands still at 2026-01-05T15:30:00Z until a test moves it."""

    now: float = 1767627000.0

    def __call__(self):
        return self.now

    def advance(self, seconds):
        self.now += seconds


def cookies_of(response):
    """The cookies that a reply sets, as `http.cookies.Morsel`s by name."""
    cookies = SimpleCookie()
    for header in response.headers.get_list("set-cookie"):
        cookies.load(header)
    return dict(cookies)


def credential_of(response):
    """The headers that present the access token of a login's or refresh's reply, whatever its contract."""
    if cookie := cookies_of(response).get("access_token"):
        return {"Cookie": f"access_token={cookie.value}"}
    body = response.json()
    token = body.get("access_token") or body["data"].get("token") or body["data"]["accessToken"]
    return {"Authorization": f"Bearer {token}"}


def text_of(message):
    return message.get_body(("plain",)).get_content()


@dataclass
class Server:
    services: Services
    stack: AsyncExitStack = field(repr=False)
    url: str = ""
    http: httpx.AsyncClient = None

    async def listen(self, listener):
        self.url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        await self.stack.enter_async_context(listening(self.services, listener))
        no_cookies = CookieJar(DefaultCookiePolicy(allowed_domains=[]))
        client = httpx.AsyncClient(
            base_url=self.url,
            cookies=no_cookies,
            verify=False,  # plain HTTP: this only saves loading the certificates
            trust_env=False,
            timeout=60,
            limits=httpx.Limits(max_connections=None, max_keepalive_connections=8),
        )
        self.http = await self.stack.enter_async_context(client)
        return self

    @property
    def clock(self):
        return self.services.clock

    async def another_worker(self):
        """A second server on the same database and clock, with its own memory."""
        services = Services(self.services.settings, self.services.database, self.clock, CHEAP)
        self.stack.push_async_callback(services.close)
        await services.clients.refresh()
        return await Server(services, self.stack).listen(bind("127.0.0.1", 0))

    async def apply(self, *tenants, profiles=()):
        """Applies a setup file with these tenants' entries, and these profiles' YAML texts."""
        folder = self.services.settings.data_dir.parent
        files = [folder / f"profile-{secrets.token_hex(4)}.yaml" for _ in profiles]
        for file, text in zip(files, profiles, strict=True):
            file.write_text(text)
        setup = folder / "setup.yaml"
        setup.write_bytes(orjson.dumps({"profiles": [file.name for file in files], "tenants": tenants}))
        await apply_setup(self.services, read_setup(setup))

    async def request(self, method, path, *, tenant=None, client=None, address=None, headers=None, **options):
        """`tenant` picks the subdomain, `client` is X-Client-ID, and `address` is the visitor's."""
        context = {
            "Host": tenant and f"{tenant}.localhost",
            "X-Client-ID": client,
            "X-Forwarded-For": address,
        }
        headers = {name: value for name, value in context.items() if value} | (headers or {})
        return await self.http.request(method, path, headers=headers, **options)

    async def get(self, path, **options):
        return await self.request("GET", path, **options)

    async def post(self, path, json=None, **options):
        return await self.request("POST", path, json=json, **options)

    async def login(self, client="problem-json", name=None, password=PASSWORD, *, extra=None, **options):
        """Through one of the five contracts, as the sample user unless told otherwise."""
        key, usual = ("username", USERNAME) if client in BY_USERNAME else ("email", EMAIL)
        body = {key: name or usual, "password": password, **(extra or {})}
        return await self.post(LOGIN_PATHS[client], body, client=client, **options)

    async def mails(self):
        """Every message so far, oldest first."""
        await self.services.settle()
        await self.services.outbox.deliver()
        files = sorted(self.services.settings.mail_dir.glob("*.eml"))
        return [email.message_from_bytes(file.read_bytes(), policy=email.policy.default) for file in files]

    async def mailed_code(self):
        return re.search(r"\b\d{6}\b", text_of((await self.mails())[-1]))[0]
