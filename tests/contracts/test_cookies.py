import pytest

from tests.contracts.contract import OTP, PRODUCTION, REFRESH, FrontEnd, tokens_of
from tests.harness import samples

REFRESH_PATH = "Path=/api/v1/auth/refresh"
# Each cookie's seconds, and all its other attributes.
EXPECTED = {
    (OTP, "development"): {
        "access_token": (900, {"HttpOnly", "SameSite=Lax", "Path=/"}),
        "refresh_token": (2592000, {"HttpOnly", "SameSite=Lax", REFRESH_PATH}),
    },
    (OTP, "production"): {
        "access_token": (900, {"HttpOnly", "SameSite=Lax", "Path=/", "Secure"}),
        "refresh_token": (2592000, {"HttpOnly", "SameSite=Lax", REFRESH_PATH, "Secure"}),
    },
    (REFRESH, "development"): {"refreshToken": (604800, {"HttpOnly", "SameSite=Lax", REFRESH_PATH})},
    (REFRESH, "production"): {
        "refreshToken": (604800, {"HttpOnly", "SameSite=Strict", REFRESH_PATH, "Secure"})
    },
}


def set_by(reply):
    headers = (header.split("; ") for header in reply.headers.get_list("set-cookie"))
    return sorted((pair.partition("=")[0], set(attributes)) for pair, *attributes in headers)


@pytest.mark.parametrize(("contract", "mode"), EXPECTED, ids=lambda value: getattr(value, "name", value))
async def test_cookies_are_set_renewed_and_cleared_with_the_same_attributes(start, clock, contract, mode):
    app = FrontEnd(await start(samples.tenant(), env=PRODUCTION if mode == "production" else {}), contract)
    cookies = EXPECTED[contract, mode].items()
    fresh = [(name, {f"Max-Age={seconds}", *others}) for name, (seconds, others) in cookies]
    cleared = [(name, {"Max-Age=0", *others}) for name, (_, others) in cookies]

    login = await app.login()
    clock.advance(100)
    refresh = await app.refresh(tokens_of(contract, login)[1])

    assert set_by(login) == fresh
    assert set_by(refresh) == fresh
    assert not set(tokens_of(contract, refresh)) & set(tokens_of(contract, login))
    assert set_by(await app.logout(tokens_of(contract, refresh)[0])) == cleared
    assert set_by(await app.refresh((await app.tokens())[1], "DELETE")) == cleared
    assert set_by(await app.login(password="wrong")) == []
