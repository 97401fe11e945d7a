"""How every contract reads a login."""

from tests.contracts.contract import ALL, OTP, PROBLEM, REFRESH, TOKEN, USER_ID_ONLY, answer, each, failure
from tests.harness.samples import PASSWORD


@each(TOKEN, USER_ID_ONLY)
async def test_a_username_matches_exactly_and_may_have_50_characters(server, app, contract):
    await server.apply({"slug": "default", "users": [{"username": "u" * 50, "password": PASSWORD}]})

    assert (await app.login(username="u" * 50)).status_code == 200
    for other in ("First_User", "FIRST_USER", "u" * 51, "first@example.com"):
        assert answer(await app.login(username=other)) == failure(contract, "wrong")


@each(OTP, PROBLEM, REFRESH)
async def test_an_email_is_trimmed_and_lower_cased(app):
    reply = await app.login(email=" \tFirst@EXAMPLE.com \n")

    assert reply.status_code == 200
    assert '"first@example.com"' in reply.text


@each(*ALL)
async def test_a_password_is_never_trimmed(server, app, contract):
    names = {"username": "spaced", "email": "spaced@example.com"}
    await server.apply({"slug": "default", "users": [{**names, "password": " spaced out "}]})

    assert (await app.login(**names, password=" spaced out ")).status_code == 200
    assert answer(await app.login(**names, password="spaced out")) == failure(contract, "wrong")
    assert answer(await app.login(password=f"{PASSWORD} ")) == failure(contract, "wrong")


@each(*ALL)
async def test_unknown_keys_are_ignored(app):
    reply = await app.login(remember=True, role="owner", extras={"a": [1, None]})

    assert reply.status_code == 200
    assert "owner" not in reply.text


@each(*ALL)
async def test_null_counts_as_missing(app, contract):
    for field in contract.credentials:
        without = {name: value for name, value in contract.credentials.items() if name != field}
        missing = answer(await app.send("POST", contract.login, json=without))
        assert missing[0] == 400
        assert answer(await app.login(**{field: None})) == missing
