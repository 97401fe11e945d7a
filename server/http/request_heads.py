"""Reading a request's line and headers. The usual ones take a short way, and Sanic judges all others."""

from collections import defaultdict
from functools import cached_property
from math import inf
from types import SimpleNamespace
from typing import Any

from httptools import HttpParserInvalidURLError, parse_url
from multidict import CIMultiDict
from sanic import Request
from sanic.exceptions import BadURL, PayloadTooLarge
from sanic.http import Http
from sanic.request import RequestParameters

MAX_HEADERS = 100

_VERSIONS = {"HTTP/1.1": "1.1", "HTTP/1.0": "1.0"}
_USUAL_METHODS = frozenset({"GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"})
_UNUSUAL_HEADERS = frozenset({"transfer-encoding", "expect", "upgrade"})
_FRAMING_HEADERS = _UNUSUAL_HEADERS | {"connection", "content-length"}
_LONGEST_LENGTH = 9


class LeanRequest(Request[Any, Any]):
    """Quick to make. What waits for its body, or in the login queue, holds little more memory than its bytes."""

    # Sanic's constructor sets each of these anew for every request.
    _id = _name = _protocol = conn_info = route = None
    stream: Any = None
    parsed_accept = parsed_cookies = parsed_credentials = parsed_files = parsed_form = None
    parsed_forwarded = parsed_json = parsed_token = None
    _request_middleware_started = _response_middleware_started = responded = False
    _stream_id, head, body = 0, b"", b""
    # Sanic computes these at each use.
    ctx: Any = None
    path, query_string = "/", ""
    # By `time.monotonic`. Whatever was committed before counts for it.
    asked_at = inf

    def __init__(
        self, url_bytes: bytes, headers: Any, version: str, method: str, transport: Any, app: Any, **_: Any
    ) -> None:
        try:
            self._parsed_url = url = parse_url(url_bytes)
        except HttpParserInvalidURLError:
            raise BadURL("Bad URL") from None
        self.raw_url, self.headers, self.version = url_bytes, headers, version
        self.method, self.transport, self.app = method, transport, app
        self.ctx, self._match_info = SimpleNamespace(), {}
        self.path = (url.path or b"/").decode()  # `GET http://host HTTP/1.1` has none
        self.query_string = url.query.decode() if url.query else ""

    @cached_property
    def parsed_args(self) -> defaultdict[Any, RequestParameters]:  # type: ignore[override]
        return defaultdict(RequestParameters)

    @cached_property
    def parsed_not_grouped_args(self) -> defaultdict[Any, list[tuple[str, str]]]:  # type: ignore[override]
        return defaultdict(list)

    async def receive_body(self) -> None:
        if len(self.headers) > MAX_HEADERS:
            self.headers.clear()
            raise PayloadTooLarge
        body, stream = bytearray(), self.stream
        try:
            while stream.request_body:
                body += await stream.read() or b""
            self.body = bytes(body)
        finally:
            body.clear()  # an error's traceback would keep it until the next full garbage collection


class LeanHttp(Http):
    protocol: Any
    request_body: Any

    async def http1_request_header(self) -> None:
        if not self._take_usual_head():
            await super().http1_request_header()  # type: ignore[no-untyped-call]

    def _take_usual_head(self) -> bool:
        """One that is whole, ASCII and plainly framed, with the result that Sanic would have. It takes no other."""
        buffer, connection = self.recv_buffer, self.protocol
        end = buffer.find(b"\r\n\r\n", 0, self.HEADER_MAX_SIZE)
        if end < 0:
            return False
        fields, framing = [], {}
        try:
            first, *lines = buffer[:end].decode("ascii").split("\r\n")
            method, url, protocol = first.split(" ")
            for line in lines:
                name, value = line.split(":", 1)
                fields.append(field := (name.lower(), value.lstrip()))
                if field[0] in _FRAMING_HEADERS:
                    if field[0] in framing or field[0] in _UNUSUAL_HEADERS:
                        return False
                    framing[field[0]] = field[1]
            request = LeanRequest(
                url.encode(),
                CIMultiDict(fields),
                _VERSIONS[protocol],
                method,
                connection.transport,
                connection.app,
            )
        except (ValueError, KeyError, BadURL):
            return False
        if method not in _USUAL_METHODS:
            return False
        size, keep_alive = 0, protocol == "HTTP/1.1"
        if framing:
            if (length := framing.get("content-length")) is not None:
                if not length.isdigit() or len(length) > _LONGEST_LENGTH:
                    return False
                size, self.request_body = int(length), True
            if "connection" in framing:
                keep_alive = framing["connection"].lower() == "keep-alive"
        del buffer[: end + 4]
        self.keep_alive = keep_alive and connection.app.config["KEEP_ALIVE"]
        self.url, self.head_only, self.request_bytes, self.request_bytes_left = url, False, size, size
        self.request, request.stream = request, self
        connection.state["requests_count"] += 1
        request._current.set(request)
        return True
