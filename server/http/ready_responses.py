"""Responses whose headers many requests share, so that they are checked and written out once."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from sanic import HTTPResponse
from sanic.compat import Header


def header_lines(headers: Iterable[tuple[str, Any]]) -> str | None:
    """None where one needs Sanic's cleaning. It cleans each name and value apart, which takes much longer."""
    lines = [f"{name}: {value}\r\n" for name, value in headers]
    text = "".join(lines)
    is_plain = text.count("\r") == text.count("\n") == len(lines) and "\0" not in text and text.isascii()
    return text if is_plain else None


class ReadyHeaders:
    __slots__ = ("content_type", "lines", "pairs")

    def __init__(self, pairs: Iterable[tuple[str, str]], content_type: str) -> None:
        self.pairs, self.content_type = tuple(pairs), content_type
        self.lines = header_lines((*self.pairs, ("content-type", content_type)))


class ReadyResponse(HTTPResponse):
    """Whoever asks for its `headers` may change them, so that ends the use of the ready `lines`."""

    asgi, stream, _cookies = False, None, None

    def __init__(self, body: bytes, status: int, ready: ReadyHeaders) -> None:
        self.body = body if type(body) is bytes else self._encode_body(body)  # a plug-in may give text
        self.status, self.content_type = status, ready.content_type
        self._ready, self.lines = ready, ready.lines

    @cached_property
    def headers(self) -> Header:  # type: ignore[override]
        self.lines = None
        return Header(self._ready.pairs)
