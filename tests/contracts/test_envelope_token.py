from unittest.mock import ANY

from tests.contracts.contract import NOW, TOKEN, AnyUuid, answer, claims_of

CONTRACT = TOKEN


async def test_a_login_gives_one_token_that_lives_a_day(app):
    reply = await app.login()

    assert answer(reply) == (
        200,
        {
            "status": "success",
            "message": "Login successful",
            "data": {"token": ANY, "username": "first_user", "expiresAt": "2026-01-06T15:30:00Z"},
        },
    )
    assert claims_of(reply.json()["data"]["token"]) == {
        "sub": "first_user",
        "userId": 42,
        "iat": NOW,
        "exp": NOW + 86400,
        "sid": AnyUuid(),
    }
    assert "set-cookie" not in reply.headers


async def test_a_wrong_password_and_an_unknown_name_are_one_answer(app):
    refused = (401, {"status": "error", "message": "Invalid username or password", "data": None})

    assert answer(await app.login(password="wrong")) == refused
    assert answer(await app.login(username="nobody")) == refused


async def test_only_the_blank_fields_are_reported(app):
    def failed(**errors):
        return 400, {"status": "error", "message": "Validation failed", "data": {"errors": errors}}

    both = failed(username="Username is required", password="Password is required")
    assert answer(await app.login_with("{}")) == both
    for blank in (None, "", " ", "\t\r\n"):
        assert answer(await app.login(username=blank, password=blank)) == both
        assert answer(await app.login(username=blank)) == failed(username="Username is required")
        assert answer(await app.login(password=blank)) == failed(password="Password is required")


async def test_who_am_i_and_logout_answer_in_the_envelope(app):
    token, _ = await app.tokens()

    assert answer(await app.me(token)) == (
        200,
        {"status": "success", "message": "Authenticated", "data": {"username": "first_user"}},
    )
    assert answer(await app.logout(token)) == (
        200,
        {"status": "success", "message": "Logout successful", "data": None},
    )


async def test_there_is_no_refresh(app):
    reply = await app.send("POST", "/api/v1/auth/refresh")

    assert answer(reply) == (404, {"status": "error", "message": "Not found", "data": None})
