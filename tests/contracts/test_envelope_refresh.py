from unittest.mock import ANY

import jwt
import pytest

from tests.contracts.contract import DAY, NOW, REFRESH, AnyUuid, answer, claims_of, tokens_of
from tests.harness.samples import EMAIL, USER_ID

CONTRACT = REFRESH
USER = {"id": USER_ID, "email": EMAIL, "name": "First User", "role": "admin"}
WRONG = (401, {"status": "error", "statusCode": 401, "message": "Invalid email or password"})


def success(message, data):
    return 200, {"status": "success", "message": message, "data": data}


async def test_a_session_from_login_to_logout_shows_only_its_access_token(app):
    login = await app.login()
    access, refresh = tokens_of(REFRESH, login)

    assert answer(login) == success("Login successful", {"user": USER, "accessToken": ANY})
    claims = {"userId": USER_ID, "email": EMAIL, "role": "admin", "iat": NOW, "sid": AnyUuid()}
    assert claims_of(access) == claims | {"exp": NOW + 900}
    assert claims_of(refresh) == claims | {"exp": NOW + 7 * DAY, "rot": 0}
    assert answer(await app.me(access)) == success("Authenticated", {"user": USER})
    assert answer(await app.refresh(refresh)) == success("Token refreshed", {"accessToken": ANY})
    assert answer(await app.logout(access)) == success("Logout successful", None)


async def test_the_two_tokens_have_different_secrets_though_none_is_set(server, app):
    access, refresh = await app.tokens()
    tenant = server.services.directory.by_slug["default"]
    access_keys, _ = server.services.secrets.signing(tenant, tenant.clients[0])

    assert claims_of(access, access_keys.current)["userId"] == USER_ID
    with pytest.raises(jwt.InvalidSignatureError):
        claims_of(refresh, access_keys.current)


async def test_the_refresh_token_is_taken_from_its_cookie_alone(app):
    _, refresh = await app.tokens()

    reply = await app.send(
        "POST", REFRESH.refresh, {"Authorization": f"Bearer {refresh}"}, json={"refreshToken": refresh}
    )

    assert answer(reply) == (
        401,
        {"status": "error", "statusCode": 401, "message": "Authentication required"},
    )


async def test_the_checks_are_existence_then_activity_then_password(app, change_user):
    deactivated = (403, {"status": "error", "statusCode": 403, "message": "Account has been deactivated"})
    assert answer(await app.login(password="wrong")) == WRONG

    await change_user(active=False)

    assert answer(await app.login(email="nobody@example.com")) == WRONG
    assert answer(await app.login(password="wrong")) == deactivated
    assert answer(await app.login()) == deactivated


async def test_each_failing_field_has_an_entry(app):
    def failed(*errors):
        return 400, {
            "status": "error",
            "statusCode": 400,
            "message": "Validation failed",
            "errors": [*errors],
        }

    email = {"field": "email", "message": "Invalid email format"}
    password = {"field": "password", "message": "Password is required"}
    assert answer(await app.login(email="first.example.com")) == failed(email)
    assert answer(await app.login(password="")) == failed(password)
    assert answer(await app.login(email="@", password=None)) == failed(email, password)
    assert answer(await app.login_with("{}")) == failed(email, password)
