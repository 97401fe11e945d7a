"""`demo`: a server with sample accounts, which can touch nothing real."""

import json
from collections.abc import Iterator
from pathlib import Path

from auth.admin.administrator import Administrator
from cli.console import new_link
from cli.demo_console import add_console_samples
from cli.runtime import with_services
from cli.serving import Port
from reading.errors import Invalid
from server.http import workers
from server.http.listening import bind
from server.monitoring.logs import configure_logging
from server.wiring.applying import apply_setup
from server.wiring.demo_applications import APPLICATIONS, add_demo_applications, application_url
from server.wiring.services import Services
from server.wiring.settings import (
    DEFAULT_PORT,
    MASTER_FILE,
    Settings,
    is_production,
    load_settings,
    read_environment,
)
from server.wiring.setup_files import read_setup
from tenants.secrets import MASTER, PREVIOUS

SETUP = Path(__file__).with_name("demo.yaml")
# The accounts' passwords are public, so the demo keeps away from the real database, mail and master key.
_IGNORED = (
    *("DATABASE_URL", "POLYLOGIN_SMTP_URL", MASTER, MASTER_FILE, MASTER + PREVIOUS),
    *("POLYLOGIN_BASE_DOMAIN", "POLYLOGIN_DEFAULT_TENANT"),
    *("POLYLOGIN_PUBLIC_SCHEME", "POLYLOGIN_PUBLIC_PORT"),
)
_LOGIN = "/api/v1/auth/login"
_BY_EMAIL = {"email": "user@example.com", "password": "SecurePass123"}
_BY_USERNAME = {"username": "john_doe", "password": "secret123"}
# A header, a path and a body.
_EXAMPLES = (
    ("X-Client-ID: envelope-refresh", _LOGIN, {"email": "admin@tasksphere.com", "password": "password123"}),
    ("X-Client-ID: envelope-token", _LOGIN, {"username": "john_doe", "password": "secret123"}),
    ("X-Client-ID: envelope-otp", _LOGIN, {"email": "user@example.com", "password": "SecurePass123"}),
    ("X-Client-ID: user-id", "/api/login", {"username": "john_doe", "password": "secret123"}),
    (
        "X-Client-ID: problem-json",
        "/api/v1/login",
        {"email": "john@example.com", "password": "SecurePassword123!"},
    ),
    ("X-Client-ID: simplejwt", "/api/token/", {"username": "john_doe", "password": "secret123"}),
    (
        "X-Client-ID: oauth2-password",
        "/oauth/token",
        "grant_type=password&username=john_doe&password=secret123",
    ),
    ("X-Client-ID: supabase", "/auth/v1/token?grant_type=password", _BY_EMAIL),
    (
        "X-Client-ID: pocketbase",
        "/api/collections/users/auth-with-password",
        {"identity": "john_doe", "password": "secret123"},
    ),
    ("X-Client-ID: better-auth", "/api/auth/sign-in/email", _BY_EMAIL),
    ("X-Client-ID: firebase", "/v1/accounts:signInWithPassword", _BY_EMAIL),
    ("X-Client-ID: feathers", "/authentication", {"strategy": "local", **_BY_EMAIL}),
    ("X-Client-ID: dj-rest-auth", "/dj-rest-auth/login/", _BY_USERNAME),
    ("X-Client-ID: fastapi-users", "/auth/jwt/login", "username=user@example.com&password=SecurePass123"),
    ("X-Client-ID: flask-jwt", "/login", _BY_USERNAME),
    ("Host: acme.localhost", "/api/v1/login", {"email": "user@example.com", "password": "AcmePass123"}),
    ("Host: globex.localhost", _LOGIN, {"email": "user@example.com", "password": "GlobexPass123"}),
)


def demo(port: Port = DEFAULT_PORT) -> None:
    """Serve sample tenants and accounts on this machine only."""
    environment = read_environment()
    if is_production(environment):
        name = "POLYLOGIN_ENV" if environment.get("POLYLOGIN_ENV") else "NODE_ENV"
        raise Invalid(name, "the demo's passwords are public, so it does not run in production")
    with bind("127.0.0.1", port) as listener:
        settings = _demo_settings(environment, listener.getsockname()[1])
        configure_logging(settings)
        print(with_services(_prepare, settings), flush=True)
        workers.serve(settings, listener, 1)


def _demo_settings(environment: dict[str, str], port: int) -> Settings:
    own = {name: value for name, value in environment.items() if name not in _IGNORED}
    own["POLYLOGIN_DATA_DIR"] = str(Path(environment.get("POLYLOGIN_DATA_DIR", "").strip() or "data", "demo"))
    return load_settings(own, port=port, demo=True)


async def _prepare(services: Services) -> str:
    await apply_setup(services, read_setup(SETUP))
    await add_demo_applications(services)
    await add_console_samples(services)
    return "\n".join(_introduction(services, await new_link(Administrator(services))))


def _introduction(services: Services, operators_link: str) -> Iterator[str]:
    port = services.settings.public_port
    yield "Log in through each profile, and then to two more tenants:\n"
    for header, path, body in _EXAMPLES:
        data = (
            f"'{body}'"
            if isinstance(body, str)
            else f"'{json.dumps(body)}' -H 'Content-Type: application/json'"
        )
        yield f"curl -i 'http://127.0.0.1:{port}{path}' -H '{header}' -d {data}\n"
    yield "two-step@example.com (password SecurePass123) also needs a code, typed as SecurePass123,CODE where a client"
    yield "has no field for it. Add POLYLOGINDEMOPOLYLOGINDEMOSECRET to an authenticator app, or run:"
    yield "  oathtool --totp -b POLYLOGINDEMOPOLYLOGINDEMOSECRET\n"
    urls = " and ".join(application_url(slug, port) for slug in APPLICATIONS)
    yield f"One sign-in serves two applications: {urls}\n"
    yield f"The console: http://acme.localhost:{port}/console, as owner@example.com or manager@example.com"
    yield f"(password AcmePass123). As the operator, once: {operators_link}\n"
    if services.settings.environment.get("JWT_SECRET"):
        yield "JWT_SECRET is set: services that trust it will accept these public accounts' tokens."
    yield f"Mail is written to {services.settings.mail_dir}"
    yield f"The demo is listening on http://localhost:{port} (Ctrl+C stops it)"
