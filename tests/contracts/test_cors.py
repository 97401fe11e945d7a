"""A front end on another origin calls with `credentials: "include"`."""

from tests.contracts.contract import ALL, OTP, REFRESH, answer, each, failure, tokens_of
from tests.harness.samples import APP_ORIGIN

FOREIGN = (f"{APP_ORIGIN}.evil.example", "http://app.example.com", f"{APP_ORIGIN}:8443", "null")


def listed(reply, header):
    return {item.strip().lower() for item in reply.headers.get(header, "").split(",")}


def is_readable(reply):
    return (
        reply.headers.get_list("access-control-allow-origin") == [APP_ORIGIN]
        and reply.headers.get_list("access-control-allow-credentials") == ["true"]
        and "origin" in listed(reply, "vary")
    )


def grants_nothing(reply):
    return not any(name.startswith("access-control-") for name in reply.headers)


def preflight(server, origin, method, path):
    """As a browser sends it: without X-Client-ID or any other header of the request that it asks about."""
    asked = {
        "Access-Control-Request-Method": method,
        "Access-Control-Request-Headers": "authorization,content-type",
    }
    return server.request("OPTIONS", path, headers={"Origin": origin, **asked})


@each(*ALL)
async def test_a_preflight_allows_each_call_from_a_listed_origin_alone(server, contract):
    calls = [("POST", contract.login), ("POST", contract.logout), ("GET", contract.me)]
    calls += [("POST", contract.refresh), ("DELETE", contract.refresh)]

    for method, path in (call for call in calls if call[1]):
        reply = await preflight(server, APP_ORIGIN, method, path)
        assert answer(reply) == (204, None)
        assert is_readable(reply)
        assert method.lower() in listed(reply, "access-control-allow-methods")
        assert listed(reply, "access-control-allow-headers") == {"authorization", "content-type"}
    for origin in FOREIGN:
        assert grants_nothing(await preflight(server, origin, "POST", contract.login))


@each(REFRESH, OTP)
async def test_a_whole_session_can_be_read_from_a_listed_origin(app, contract):
    app.headers = {"Origin": APP_ORIGIN}

    login = await app.login()
    refresh = await app.refresh(tokens_of(contract, login)[1])
    access, _ = tokens_of(contract, refresh)

    for reply in (login, refresh, await app.me(access), await app.logout(access)):
        assert reply.status_code == 200
        assert is_readable(reply)


@each(*ALL)
async def test_every_error_can_be_read_from_a_listed_origin(server, app, contract):
    await server.apply({"slug": "default", "policy": {"address_failures": 1}})
    app.headers = {"Origin": APP_ORIGIN}

    replies = [
        await app.login_with("{"),
        await app.login(password="wrong"),
        await app.send("POST", "/api/nothing"),
        await app.send("PUT", contract.login),
        await app.login_with(" " * 65537),
        throttled := await app.login(),
    ]
    await server.services.database.execute("ALTER TABLE users RENAME TO mislaid")
    replies.append(await app.login())

    assert [reply.status_code for reply in replies] == [400, 401, 404, 405, 413, 429, 500]
    assert [reply.status_code for reply in replies if not is_readable(reply)] == []
    assert "retry-after" in listed(throttled, "access-control-expose-headers")


@each(*ALL)
async def test_a_foreign_origin_reads_nothing_and_gets_no_cookie(app, contract):
    for origin in FOREIGN:
        app.headers = {"Origin": origin}
        reply = await app.login()
        assert grants_nothing(reply)
        assert "set-cookie" not in reply.headers
        if contract in (OTP, REFRESH):
            assert answer(reply) == failure(contract, "foreign origin")
