"""The short way through a request's head gives what Sanic's own parser gives."""

import asyncio
from types import SimpleNamespace

import pytest
from hypothesis import event, given, settings
from hypothesis import strategies as st
from sanic import Request
from sanic.http import Http

from server.http.request_heads import LeanHttp, LeanRequest

LIMIT = 400
STATE = ("keep_alive", "head_only", "request_body", "request_bytes", "request_bytes_left", "url")
STATE += ("expecting_continue", "upgrade_websocket", "recv_buffer")
SHOWN = ("method", "version", "raw_url", "query_string", "args", "query_args", "cookies", "body", "route")


def mostly(usual, *others):
    return st.sampled_from([*usual] * (2 * len(others)) + [*others])


lines = st.builds(
    "{}{}{}".format,
    mostly(
        ["Host", "cookie", "Content-Length", "CONNECTION", "X-Other"],
        *("Transfer-Encoding", "Expect", "Upgrade", "content-length ", " Host", "", "Ünder", "a\nb"),
    ),
    mostly([": ", ":"], ":\t ", "", ":\x1f"),
    mostly(
        ["5", "0", "a=b; a=c", "keep-alive", "Close", "x: y "],
        *(
            "+5",
            "-1",
            "5 ",
            "5,5",
            "1_0",
            "٥",
            "9" * 12,
            "",
            "chunked",
            "100-continue",
            "websocket",
            "x" * 350,
        ),
    ),
)
heads = st.builds(
    lambda method, url, version, fields, rest: "\r\n".join(
        [f"{method} {url} {version}", *fields, rest]
    ).encode(),
    mostly(["GET", "POST"], "HEAD", "head", "PROPFIND", "", "GET "),
    mostly(["/", "/a/b?c=d&c=%20#e"], "http://host", "http://host/a?", "*", "a", "/é", "/\n", ""),
    mostly(["HTTP/1.1", "HTTP/1.0"], "HTTP/2", "http/1.1"),
    st.lists(lines, max_size=4),
    mostly(["\r\n", "\r\nbody\r\n\r\n"], "", "\r"),
)


async def _nothing(*_, **__):
    pass


async def _no_more():
    raise EOFError


async def parsed(http_class, request_class, sent, keeps_alive):
    config = type("Config", (dict,), {"KEEP_ALIVE": keeps_alive})(KEEP_ALIVE=keeps_alive)
    connection = SimpleNamespace(
        **{"send": None, "receive_more": _no_more, "recv_buffer": bytearray(sent), "transport": None},
        app=SimpleNamespace(dispatch=_nothing, config=config),
        **{"request_class": request_class, "request_max_size": 100, "state": {"requests_count": 0}},
    )
    http = type("Limited", (http_class,), {"HEADER_MAX_SIZE": LIMIT})(connection)
    http.init_for_request()
    try:
        await http.http1_request_header()
    except Exception as error:
        return type(error), connection.state
    request = http.request
    assert (request.stream, Request.get_current()) == (http, request)
    event(f"headers in a {type(request.headers).__name__}")
    shown = [getattr(request, name) for name in SHOWN], [*request.headers.items()], request._parsed_url.path
    return [getattr(http, name) for name in STATE], shown, connection.state


@settings(max_examples=1500)
@given(heads, st.booleans())
def test_any_head_is_read_as_sanic_reads_it(sent, keeps_alive):
    ours = asyncio.run(parsed(LeanHttp, LeanRequest, sent, keeps_alive))
    assert ours == asyncio.run(parsed(Http, Request, sent, keeps_alive))


@pytest.mark.parametrize(
    "sent",
    [
        b"GET /auth/check?tenant=a HTTP/1.0\r\nHost: a\r\nConnection: close\r\nCookie: a=b\r\n\r\n",
        b"POST /login HTTP/1.1\r\nConnection: keep-alive\r\nContent-Length: 2\r\n\r\n{}",
    ],
)
async def test_a_proxys_and_a_browsers_head_take_the_short_way(server, monkeypatch, sent):
    monkeypatch.setattr(Http, "http1_request_header", None)
    reader, writer = await asyncio.open_connection("127.0.0.1", int(server.url.rpartition(":")[2]))
    writer.write(sent)
    assert (await reader.readline()).split()[1] in {b"401", b"404"}
    writer.close()


def test_a_lean_request_has_every_attribute_of_sanics():
    arguments = (b"/a?b=c", {}, "1.1", "GET", None, None)
    theirs, ours = Request(*arguments), LeanRequest(*arguments)
    names = {name for name in Request.__slots__ if hasattr(theirs, name)} - {
        "__weakref__",
        "_ctx",
        "_parsed_url",
    }
    assert {name: getattr(ours, name) for name in names} == {name: getattr(theirs, name) for name in names}
    assert (ours.path, ours.ctx) == (theirs.path, theirs.ctx)
