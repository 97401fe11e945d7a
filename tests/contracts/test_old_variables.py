"""Lines from the `.env` file of the backend that Polylogin replaces."""

import jwt
import pytest

from tests.contracts.contract import (
    DAY,
    HOUR,
    OTP,
    PROBLEM,
    PRODUCTION,
    REFRESH,
    SECRETS,
    WITH_SESSION,
    FrontEnd,
    claims_of,
    tokens_of,
)
from tests.harness import samples
from tests.harness.servers import cookies_of

LIFETIMES = {"JWT_EXPIRES_IN": "1h", "REFRESH_TOKEN_EXPIRES_IN": "2d"}


def is_signed_with(secret, token):
    try:
        claims_of(token, secret)
    except jwt.InvalidSignatureError:
        return False
    return True


async def lifetimes(app):
    return [claims["exp"] - claims["iat"] for claims in map(claims_of, filter(None, await app.tokens()))]


@pytest.fixture
def start_two(start):
    return lambda env: start(samples.tenant(), samples.tenant("acme"), env=env)


async def test_the_secrets_sign_for_the_default_tenant_alone(start_two):
    server = await start_two(SECRETS)

    for contract in WITH_SESSION:
        for tenant in ("default", "acme"):
            tokens = await FrontEnd(server, contract, tenant).tokens()
            for token, secret in zip(filter(None, tokens), SECRETS.values(), strict=False):
                assert is_signed_with(secret, token) is (tenant == "default"), (contract.name, tenant)


@pytest.mark.filterwarnings("ignore:The HMAC key is")
@pytest.mark.parametrize("secret", ["short", " spaces and ü are kept, and $HOME too ", "c2VjcmV0" * 5 + "=="])
async def test_the_secret_is_used_byte_for_byte(start, secret):
    access, _ = await FrontEnd(await start(samples.tenant(), env={"JWT_SECRET": secret}), REFRESH).tokens()

    assert is_signed_with(secret.encode(), access)


async def test_the_lifetimes_hold_for_the_default_tenants_envelope_refresh_clients_alone(start_two):
    server = await start_two(LIFETIMES)

    assert await lifetimes(FrontEnd(server, REFRESH)) == [HOUR, 2 * DAY]
    assert cookies_of(await FrontEnd(server, REFRESH).login())["refreshToken"]["max-age"] == "172800"
    assert await lifetimes(FrontEnd(server, REFRESH, "acme")) == [900, 7 * DAY]
    assert await lifetimes(FrontEnd(server, PROBLEM)) == [900, 7 * DAY]
    assert await lifetimes(FrontEnd(server, OTP)) == [900, 30 * DAY]


async def test_a_clients_own_secrets_and_lifetimes_win(start):
    own = {"OWN_ACCESS": "a" * 32, "OWN_REFRESH": "r" * 32}
    client = {"slug": REFRESH.name, "profile": REFRESH.name, "access_ttl": "5m", "refresh_ttl": "1d"}
    client |= {"access_secret_env": "OWN_ACCESS", "refresh_secret_env": "OWN_REFRESH"}
    app = FrontEnd(
        await start(samples.tenant() | {"clients": [client]}, env=SECRETS | LIFETIMES | own), REFRESH
    )

    access, refresh = await app.tokens()

    assert is_signed_with(own["OWN_ACCESS"], access)
    assert is_signed_with(own["OWN_REFRESH"], refresh)
    assert await lifetimes(app) == [300, DAY]


async def test_the_origins_hold_for_the_default_tenants_clients_that_list_none(start):
    first, second = "http://localhost:3000", "https://tasks.example.com"
    clients = [
        {"slug": REFRESH.name, "profile": REFRESH.name},
        {"slug": OTP.name, "profile": OTP.name, "origins": [samples.APP_ORIGIN]},
    ]
    tenants = (samples.tenant(slug) | {"clients": clients} for slug in ("default", "acme"))
    server = await start(*tenants, env={"CORS_ORIGIN": f"{first}, {second}"})

    async def outcome(contract, tenant, origin):
        reply = await FrontEnd(server, contract, tenant, {"Origin": origin}).login()
        return reply.status_code, reply.headers.get("access-control-allow-origin")

    for origin in (first, second):
        assert await outcome(REFRESH, "default", origin) == (200, origin)
        assert await outcome(REFRESH, "acme", origin) == (403, None)
        assert await outcome(OTP, "default", origin) == (403, None)


@pytest.mark.parametrize(("stated", "secure"), [("", True), ("development", False)])
async def test_node_env_counts_where_polylogin_env_is_unset(start, stated, secure):
    server = await start(
        samples.tenant(), env=PRODUCTION | {"POLYLOGIN_ENV": stated, "NODE_ENV": "production"}
    )

    assert bool(cookies_of(await FrontEnd(server, REFRESH).login())["refreshToken"]["secure"]) is secure


async def test_a_token_of_the_old_backend_has_no_session_here(start):
    app = FrontEnd(await start(samples.tenant(), env=SECRETS), REFRESH)
    claims = claims_of(tokens_of(REFRESH, await app.login())[0])
    del claims["sid"]

    assert (await app.me(jwt.encode(claims, SECRETS["JWT_SECRET"]))).status_code == 401
