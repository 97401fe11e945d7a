"""Who-am-I, refresh and logout, through every contract that has them."""

import jwt

from tests.contracts.contract import (
    OTP,
    PROBLEM,
    REFRESH,
    TOKEN,
    WITH_REFRESH,
    WITH_SESSION,
    answer,
    claims_of,
    each,
    failure,
    tokens_of,
)

LOGGED_OUT = {
    TOKEN: (200, {"status": "success", "message": "Logout successful", "data": None}),
    OTP: (200, {"success": True, "message": "Logout successful"}),
    PROBLEM: (204, None),
    REFRESH: (200, {"status": "success", "message": "Logout successful", "data": None}),
}


@each(*WITH_SESSION)
async def test_a_missing_or_made_up_token_is_a_401(app, contract):
    access, _ = await app.tokens()
    resigned = jwt.encode(claims_of(access), "another key of thirty-two letters", "HS256")
    unsigned = jwt.encode(claims_of(access), None, "none")

    for call in (app.me, app.logout):
        assert answer(await call(None)) == failure(contract, "no token")
        for token in ("nonsense", "a.b.c", resigned, unsigned):
            assert answer(await call(token)) == failure(contract, "bad token")
    assert (await app.me(access)).status_code == 200


@each(*WITH_SESSION)
async def test_an_access_token_works_until_the_second_it_expires(app, contract, clock):
    access, _ = await app.tokens()

    clock.advance(contract.access_seconds - 1)
    assert (await app.me(access)).status_code == 200
    clock.advance(1)
    assert answer(await app.me(access)) == failure(contract, "bad token")


@each(*WITH_REFRESH)
async def test_a_refresh_token_works_until_the_second_it_expires(app, contract, clock):
    (_, used), (_, unused) = await app.tokens(), await app.tokens()

    clock.advance(contract.refresh_seconds - 1)
    access, renewed = tokens_of(contract, await app.refresh(used))
    clock.advance(1)

    assert answer(await app.refresh(unused)) == failure(contract, "bad token")
    assert (await app.me(access)).status_code == 200
    assert (await app.refresh(renewed)).status_code == 200


@each(*WITH_REFRESH)
async def test_neither_token_stands_in_for_the_other(app, contract):
    access, refresh = await app.tokens()

    assert answer(await app.me(refresh)) == failure(contract, "bad token")
    assert answer(await app.refresh(access)) == failure(contract, "bad token")


@each(OTP, REFRESH)
async def test_a_refresh_by_cookie_needs_the_cookie_and_nothing_else(app, contract):
    reply = await app.refresh((await app.tokens())[1])

    assert reply.status_code == 200
    assert (reply.request.content, reply.request.headers.get("content-type")) == (b"", None)
    assert answer(await app.refresh(None)) == failure(contract, "no token")


@each(*WITH_SESSION)
async def test_logout_ends_that_session_and_no_other(app, contract):
    (access, refresh), (other, _) = await app.tokens(), await app.tokens()

    assert answer(await app.logout(access)) == LOGGED_OUT[contract]

    assert answer(await app.me(access)) == failure(contract, "bad token")
    assert answer(await app.logout(access)) == failure(contract, "bad token")
    if refresh:
        assert answer(await app.refresh(refresh)) == failure(contract, "bad token")
    assert (await app.me(other)).status_code == 200


@each(*WITH_SESSION)
async def test_logout_accepts_an_expired_access_token(app, contract, clock):
    access, refresh = await app.tokens()
    clock.advance(contract.access_seconds + 1)

    assert answer(await app.logout(access)) == LOGGED_OUT[contract]
    if refresh:
        assert answer(await app.refresh(refresh)) == failure(contract, "bad token")


@each(*WITH_REFRESH)
async def test_delete_on_the_refresh_path_logs_out(app, contract):
    access, refresh = await app.tokens()

    assert answer(await app.refresh(refresh, "DELETE")) == LOGGED_OUT[contract]

    assert answer(await app.me(access)) == failure(contract, "bad token")
    assert answer(await app.refresh(refresh)) == failure(contract, "bad token")
