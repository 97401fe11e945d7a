import json

from auth.models import Session
from tests.contracts.contract import USER_ID_ONLY, answer
from tests.harness.samples import PASSWORD

CONTRACT = USER_ID_ONLY
RIGHT = json.dumps(CONTRACT.credentials)


async def test_a_login_gives_the_number_and_starts_no_session(app):
    reply = await app.login()

    assert answer(reply) == (200, {"user_id": 42})
    assert "set-cookie" not in reply.headers
    assert await Session.all().count() == 0


async def test_a_64_bit_number_arrives_exactly(server, app):
    user = {"username": "big", "password": PASSWORD, "number": 2**63 - 1}
    await server.apply({"slug": "default", "users": [user]})

    assert (await app.login(username="big")).text == '{"user_id":9223372036854775807}'


async def test_the_content_type_is_checked_before_the_body(app):
    refused = (400, {"error": "Content-Type must be application/json"})

    for body in (RIGHT, "{broken"):
        assert answer(await app.send("POST", "/api/login", content=body)) == refused
        for other in ("", "text/plain", "application/x-www-form-urlencoded", "application/jsonp"):
            assert answer(await app.login_with(body, {"Content-Type": other})) == refused


async def test_the_content_type_may_have_parameters_and_any_letter_case(app):
    for spelling in ("Application/JSON", "application/json; charset=utf-8", "APPLICATION/JSON ;v=1"):
        assert answer(await app.login_with(RIGHT, {"Content-Type": spelling})) == (200, {"user_id": 42})


async def test_the_body_is_checked_from_the_top_down(app):
    for body, status, message in (
        ("", 400, "invalid JSON format"),
        ("username=first_user", 400, "invalid JSON format"),
        ("{}", 400, "username is required"),
        ('{"username": "", "password": "x"}', 400, "username is required"),
        ('{"username": null, "password": "x"}', 400, "username is required"),
        ('{"username": "nobody"}', 400, "password is required"),
        ('{"username": "first_user", "password": ""}', 400, "password is required"),
        ('{"username": "first_user", "password": null}', 400, "password is required"),
        ('{"username": "nobody", "password": "x"}', 401, "invalid username or password"),
        ('{"username": "first_user", "password": "x"}', 401, "invalid username or password"),
    ):
        assert answer(await app.login_with(body)) == (status, {"error": message}), body
