"""Whatever a caller sends, it gets a 4xx in the contract's shape, and the log gets no error."""

import asyncio
import json
import logging
from http.client import parse_headers
from io import BytesIO

import httpx
import pytest

from tests.contracts.contract import (
    ALL,
    OTP,
    PROBLEM,
    REFRESH,
    TOKEN,
    USER_ID_ONLY,
    WITH_SESSION,
    answer,
    each,
    error_body,
    failure,
    field_errors,
)
from tests.harness.samples import PASSWORD

# NUL, a lone surrogate as UTF-8 would spell it, Latin-1, half a character, an escape, and digits of another script.
ODD_BYTES = (b"a\x00b", b"\xed\xa0\x80", b"\xff\xfe", b"caf\xc3", b"\x1b[2J", "١٢٧.٠.٠.١".encode())


@pytest.fixture(autouse=True)
def nothing_is_logged_as_an_error(caplog):
    yield
    assert [
        record.getMessage() for record in caplog.get_records("call") if record.levelno >= logging.ERROR
    ] == []


def unreadable(contract, reason="the body is not valid JSON"):
    fixed = {
        USER_ID_ONLY: "invalid JSON format",
        PROBLEM: "Invalid request body format. Please check your JSON syntax.",
    }
    if contract in fixed:
        return 400, error_body(contract, 400, fixed[contract])
    return field_errors(contract, body=reason)


def with_raw(contract, field, raw):
    """The right login, with these bytes as one field's JSON."""
    return json.dumps(contract.credentials | {field: "@@"}).encode().replace(b'"@@"', raw)


async def send_raw(server, contract, method, path, headers, body=b""):
    """For what an HTTP client would refuse to send."""
    usual = {
        b"Host": b"localhost",
        b"X-Client-ID": contract.name.encode(),
        b"Content-Type": b"application/json",
    }
    framing = {} if b"Transfer-Encoding" in headers else {b"Content-Length": b"%d" % len(body)}
    lines = [b"%s: %s" % header for header in (usual | framing | headers | {b"Connection": b"close"}).items()]
    reader, writer = await asyncio.open_connection("127.0.0.1", server.http.base_url.port)
    try:
        writer.write(b"\r\n".join([f"{method} {path} HTTP/1.1".encode(), *lines, b"", body]))
        received = BytesIO(await asyncio.wait_for(reader.read(), 30))
    finally:
        writer.close()
    status = int(received.readline().split()[1])
    return httpx.Response(status, headers=parse_headers(received).items(), content=received.read())


@each(*ALL)
async def test_a_body_that_is_no_json_object_is_a_400(app, contract):
    right = json.dumps(contract.credentials)

    for body in (
        "",
        " ",
        "{",
        right[:-1],
        right + "x",
        right.replace('"', "'"),
        "\0",
        right.encode("utf-16"),
    ):
        assert answer(await app.login_with(body)) == unreadable(contract), body
    for body in ("[]", f"[{right}]", '"text"', "7", "true", "null"):
        assert answer(await app.login_with(body)) == unreadable(contract, "the body must be a JSON object"), (
            body
        )


@each(*ALL)
async def test_lone_surrogates_and_invalid_utf8_in_any_field_are_a_400(app, contract):
    for field in (*contract.credentials, "otp", "deviceName", "tenant_id", "unknown"):
        for raw in (
            rb'"\ud800"',
            rb'"a\udfffb"',
            b'"\xed\xa0\x80"',
            b'"\xff"',
            b'"caf\xc3"',
            b'"a\x00b"',
            b"NaN",
        ):
            assert answer(await app.login_with(with_raw(contract, field, raw))) == unreadable(contract), raw


@each(*ALL)
async def test_nul_in_a_field_is_a_400_that_names_it(app, contract):
    fields = contract.credentials | ({"deviceName": "phone"} if contract is OTP else {})

    for field, value in fields.items():
        message = f"{field} holds a character that is not allowed"
        if field == "email":
            message = "Invalid email format" if contract is REFRESH else "email must be a valid email address"
        elif contract in (TOKEN, REFRESH):
            message = message.capitalize()
        for spoilt in (f"{value}\0", f"\0{value}"):
            assert answer(await app.login(**{field: spoilt})) == field_errors(contract, **{field: message})


@each(*ALL)
async def test_a_wrong_type_is_a_validation_error(app, contract):
    for field in contract.credentials:
        message = {
            TOKEN: f"{field.title()} is required",
            USER_ID_ONLY: "invalid JSON format",
            REFRESH: "Invalid email format" if field == "email" else "Password must be a string",
        }.get(contract, f"{field} must be a string")
        for value in (7, 0, 1.5, 10**30, True, False, [], [PASSWORD], {}, {"$ne": None}):
            assert answer(await app.login(**{field: value})) == field_errors(contract, **{field: message}), (
                value
            )


@each(*ALL)
async def test_json_may_be_32_levels_deep_and_no_deeper(app, contract):
    def nested(levels):
        return with_raw(contract, "unknown", b"[" * (levels - 1) + b"]" * (levels - 1))

    assert (await app.login_with(nested(32))).status_code == 200
    too_deep = unreadable(contract, "the body is nested deeper than 32 levels")
    assert answer(await app.login_with(nested(33))) == too_deep
    assert answer(await app.login_with(nested(30_000))) in (too_deep, unreadable(contract))


@each(TOKEN, USER_ID_ONLY, PROBLEM, REFRESH)
async def test_a_password_may_have_1024_characters_and_no_more(app, contract):
    name = "Password" if contract in (TOKEN, REFRESH) else "password"

    assert answer(await app.login(password="😀" * 1024)) == failure(contract, "wrong")
    assert answer(await app.login(password="p" * 1025)) == field_errors(
        contract, password=f"{name} must be at most 1024 characters"
    )


@each(TOKEN, USER_ID_ONLY)
async def test_a_name_that_no_account_can_have_is_only_unknown(app, contract):
    for name in ("u" * 60_000, "' OR 1=1 --", "%", "first_use_", "$1", "\x1b[2J", "\uffff", "first_user\n"):
        assert answer(await app.login(username=name)) == failure(contract, "wrong"), name[:20]


@each(*ALL)
async def test_odd_bytes_in_a_header_that_only_describes_the_caller_stop_no_login(server, contract):
    body = json.dumps(contract.credentials).encode()

    for name in (b"User-Agent", b"X-Forwarded-For", b"Cookie", b"Authorization", b"Referer", b"X-Request-ID"):
        for value in ODD_BYTES:
            reply = await send_raw(server, contract, "POST", contract.login, {name: value}, body)
            assert reply.status_code == 200, (name, value, reply.text)


@each(*ALL)
async def test_odd_bytes_in_a_context_header_match_nothing(server, contract, clock):
    body = json.dumps(contract.credentials).encode()

    async def login(name, value):
        return await send_raw(server, contract, "POST", contract.login, {name: value}, body)

    for value in ODD_BYTES:
        assert answer(await login(b"X-Organization-ID", value)) == failure(contract, "wrong"), value
        clock.advance(2 * 86400)  # that counted as a wrong password
        for name in (b"Host", b"X-Tenant-ID", b"X-Client-ID"):
            reply = await login(name, value)
            assert (reply.status_code, reply.json()["title"]) == (404, "Not Found"), (name, value)
        reply = await login(b"Origin", b"https://" + value)
        assert reply.status_code == (403 if contract in (OTP, REFRESH) else 200), value
        assert "access-control-allow-origin" not in reply.headers


@each(*WITH_SESSION)
async def test_odd_bytes_in_a_token_are_a_401(server, app, contract):
    access, _ = await app.tokens()
    calls = [("GET", contract.me), ("POST", contract.logout)]
    calls += [("POST", contract.refresh)] if contract in (OTP, REFRESH) else []

    for token in (*ODD_BYTES, *(access.encode() + odd for odd in ODD_BYTES), b"A" * 5000):
        cookies = b"; ".join(name + token for name in (b"access_token=", b"refresh_token=", b"refreshToken="))
        headers = {b"Authorization": b"Bearer " + token, b"Cookie": cookies}
        for method, path in calls:
            reply = await send_raw(server, contract, method, path, headers)
            assert answer(reply) == failure(contract, "bad token"), (path, token[-20:])


@each(*ALL)
async def test_broken_chunks_are_a_400(server, contract):
    chunked = {b"Transfer-Encoding": b"chunked"}

    reply = await send_raw(server, contract, "POST", contract.login, chunked, b"zz\r\n{}\r\n0\r\n\r\n")

    assert answer(reply) == unreadable(contract)


@each(TOKEN)
async def test_headers_that_cannot_be_read_name_no_client_and_get_a_problem_document(server, contract):
    refused = (400, error_body(PROBLEM, 400, "The request is not complete, well-formed HTTP."))

    for length in (b"-1", b"many"):
        assert (
            answer(await send_raw(server, contract, "POST", contract.login, {b"Content-Length": length}))
            == refused
        )


@each(OTP)
async def test_a_browser_with_many_cookies_is_served_up_to_a_limit(app):
    access, _ = await app.tokens()

    def among(count):
        others = (f"tracker{number}={'x' * 1000}" for number in range(count))
        return {"Cookie": "; ".join([*others, 'broken="', "nameless", f"access_token={access}"])}

    assert (await app.send("GET", OTP.me, among(30))).status_code == 200
    refused = await app.send("GET", OTP.me, among(40))
    assert (refused.status_code, refused.headers["content-type"]) == (413, "application/problem+json")
