"""What every reply gets on its way out."""

import asyncio
import re

import pytest
from sanic import HTTPResponse

from server.http.ready_responses import ReadyHeaders, ReadyResponse
from server.http.replies import ObservedHttp
from server.http.routing import ANYONE, Route
from server.monitoring import probes as health
from tests.harness import samples


async def exchange(server, request):
    reader, writer = await asyncio.open_connection("127.0.0.1", int(server.url.rpartition(":")[2]))
    writer.write(request)
    reply = await reader.read()
    writer.close()
    return reply


async def test_every_reply_has_an_id_of_its_own(server):
    replies = [
        await server.login(),
        await server.login(password="wrong"),
        await server.get("/healthz"),
        await server.request("HEAD", "/healthz"),
        await server.get("/nowhere", tenant="nobody"),
        await server.request("POST", "/api/login", content=b"x" * 70_000),
        await server.request("OPTIONS", "/api/login", headers={"Access-Control-Request-Method": "POST"}),
    ]
    assert [reply.status_code for reply in replies] == [200, 401, 200, 200, 404, 413, 204]
    assert len({reply.headers["x-request-id"] for reply in replies}) == len(replies)
    assert re.match(rb"(?s)HTTP/1.1 400 .*\r\nx-request-id: ", await exchange(server, b"nonsense\r\n\r\n"))


async def test_a_callers_id_is_kept_only_if_harmless(server):
    for given in ("f3b2c1d0a9e84756f3b2c1d0a9e84756", samples.USER_ID):
        reply = await server.get("/healthz", headers={"X-Request-ID": given})
        assert reply.headers["x-request-id"] == given
    for given in (b"a" * 65, b"a b", b'"}', b"a\nb: c", b"a\n", b"\x1b[2J", b"\xff", b"eyJ.eyJ.sig", b""):
        reply = await exchange(server, b"GET /healthz HTTP/1.0\r\nX-Request-ID: %b\r\n\r\n" % given)
        assert re.search(rb"\r\nx-request-id: [0-9a-f]{12}-\d+\r\n", reply), given


@pytest.mark.parametrize(
    "value", ["a\r\nset-cookie: b", "a\nset-cookie: b", "a\rset-cookie: b", "a\0set-cookie: b"]
)
@pytest.mark.parametrize("ready", [False, True])
async def test_a_headers_value_cannot_start_another_header(start, monkeypatch, value, ready):
    async def handler(request, caller):
        if ready:
            return ReadyResponse(b"body", 200, ReadyHeaders([("x-name", value)], "text/plain"))
        return HTTPResponse(b"body", headers={"x-name": value})

    monkeypatch.setattr(health, "ROUTES", (Route("GET", "/healthz", ANYONE, handler),))
    server = await start()
    reply = await server.get("/healthz")
    assert (reply.headers["x-name"], reply.text) == ("aset-cookie: b", "body")
    assert "set-cookie" not in reply.headers


async def test_a_header_added_to_one_reply_reaches_it_and_no_other(start, monkeypatch):
    shared = ReadyHeaders([("x-shared", "all")], "text/plain")

    async def handler(request, caller):
        response = ReadyResponse("tëxt", 200, shared)
        if request.query_string:
            response.headers["x-own"] = request.query_string
        return response

    monkeypatch.setattr(health, "ROUTES", (Route("GET", "/healthz", ANYONE, handler),))
    server = await start()
    replies = [await server.get(path) for path in ("/healthz", "/healthz?one", "/healthz")]
    assert [reply.headers.get("x-own") for reply in replies] == [None, "one", None]
    assert {(it.headers["x-shared"], it.headers["content-type"], it.text) for it in replies} == {
        ("all", "text/plain", "tëxt")
    }


async def test_a_reply_that_is_made_leaves_before_the_connection_closes(start):
    server = await start()
    reader, writer = await asyncio.open_connection("127.0.0.1", int(server.url.rpartition(":")[2]))
    writer.write(b"GET /healthz HTTP/1.1\r\n\r\n")
    await reader.readuntil(b"}")
    writer.write(b"GET /auth/check?tenant=nobody HTTP/1.1\r\n\r\n")
    writer.write_eof()
    assert (await reader.read()).startswith(b"HTTP/1.1 401")
    writer.close()


async def test_one_connection_carries_replies_of_every_framing(server):
    body = b'{"username": "%b", "password": "%b"}' % (samples.USERNAME.encode(), samples.PASSWORD.encode())
    login = b"POST /api/login HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
    reply = await exchange(
        server,
        b"HEAD /healthz HTTP/1.1\r\n\r\n"
        + login + b"Expect: 100-continue\r\nContent-Length: %d\r\n\r\n%b" % (len(body), body)
        + login + b"Transfer-Encoding: chunked\r\n\r\n%x\r\n%b\r\n0\r\n\r\n" % (len(body), body)
        + b"GET /healthz HTTP/1.1\r\nConnection: close\r\n\r\n",
    )  # fmt: skip
    without_headers = re.sub(rb"HTTP/1.1 (\d+) [^\r]*\r\n(?:[^\r]+\r\n)*\r\n", rb"<\1>", reply)
    assert without_headers == b'<200><100><200>{"user_id":42}<200>{"user_id":42}<200>{"status":"ok"}'


async def test_a_body_behind_a_mass_of_headers_is_not_waited_for(server):
    headers = {f"x-{number}": "" for number in range(101)}
    assert (await server.login(headers=headers)).status_code == 413


@pytest.mark.parametrize(
    ("request_", "step"),
    [
        (b"GET /nowhere HTTP/1.1\r\n\r\n" * 300 + b"GET /nowhere HTTP/1.0\r\n\r\n", "http1_request_header"),
        (
            b"POST /a HTTP/1.0\r\nTransfer-Encoding: chunked\r\n\r\n" + b"1\r\na\r\n" * 300 + b"0\r\n\r\n",
            "read",
        ),
        (
            b"BREW /a HTTP/1.0\r\nTransfer-Encoding: chunked\r\n\r\n" + b"1\r\na\r\n" * 300 + b"0\r\n\r\n",
            "read",
        ),
    ],
    ids=["pipelined requests", "chunks", "chunks of a refused request"],
)
async def test_no_connection_keeps_the_worker_to_itself(server, monkeypatch, request_, step):
    original, login_queue, steps = getattr(ObservedHttp, step), [], []

    async def noted(http):
        steps.append(len(login_queue))
        return await original(http)

    monkeypatch.setattr(ObservedHttp, step, noted)
    sending = asyncio.create_task(exchange(server, request_))
    while not sending.done():
        login_queue.append(await asyncio.sleep(0))
    assert sending.result().startswith(b"HTTP/1.1 4")
    assert len(set(steps)) >= 300
