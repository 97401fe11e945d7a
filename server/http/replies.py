"""Where every reply leaves, errors too. Middleware or a signal would cost each request several times as much."""

from asyncio import sleep
from email.utils import formatdate
from functools import lru_cache
from time import perf_counter, time
from typing import Any

from sanic import HTTPResponse
from sanic.exceptions import BadRequest
from sanic.helpers import STATUS_CODES
from sanic.http import Stage

from server.http.ready_responses import ReadyResponse, header_lines
from server.http.request_heads import LeanHttp
from server.monitoring.access_log import ABANDONED
from server.monitoring.request_ids import HEADER, id_of

_STATUS_LINES = {
    status: f"HTTP/1.1 {status} {reason.decode()}\r\n"
    for status, reason in STATUS_CODES.items()
    if status >= 200 and status not in {204, 304}  # those that have a body
}
# Any other subclass may write its headers in its own way.
_WRITTEN_PLAINLY = (HTTPResponse, ReadyResponse)


@lru_cache(maxsize=1)
def _date(second: int) -> str:
    return formatdate(second, usegmt=True)


class ObservedHttp(LeanHttp):
    response_func: Any

    async def http1_response_header(self, data: bytes, end_stream: bool) -> None:
        request, connection = self.request, self.protocol
        request_id = id_of(request)
        status = ABANDONED if connection.conn_info.lost else self.response.status
        connection.access_log.record(request, status, perf_counter() - self.perft0 if self.perft0 else 0.0)
        date = _date(int(time()))
        if end_stream and not data and (whole := self._whole_reply(request_id, date)):
            self.response_func = None
            await self._send(whole)
            self.stage = Stage.IDLE
        else:
            self.response.headers.setdefault("date", date)
            self.response.headers[HEADER] = request_id
            await super().http1_response_header(data, end_stream)
        if self.recv_buffer:  # pipelined requests that need no I/O would keep the worker to themselves
            await sleep(0)

    async def read(self) -> bytes | None:
        """A piece of the body, wanted or not. Thousands of tiny chunks must not keep other requests waiting."""
        if self.request_body == "chunked":
            await sleep(0)
        return await super().read()

    def create_empty_request(self) -> None:
        """For the reply to a request that could not be read. Sanic would fail on its URL a second time."""
        try:
            super().create_empty_request()
        except BadRequest:
            self.url = None
            super().create_empty_request()

    def _whole_reply(self, request_id: str, date: str) -> bytes | None:
        """The usual reply, as Sanic would write it. None for any other."""
        response = self.response
        status_line, body = _STATUS_LINES.get(response.status), response.body or b""
        if not status_line or self.head_only or self.expecting_continue:
            return None
        if type(response) is ReadyResponse and response.lines:
            lines: str | None = f"{response.lines}date: {date}\r\n"
        elif type(response) in _WRITTEN_PLAINLY and "content-length" not in (headers := response.headers):
            headers.setdefault("date", date)
            headers.setdefault("content-type", response.content_type)
            lines = header_lines(headers.items())
        else:
            return None
        if lines is None:
            return None
        connection = "keep-alive" if self.keep_alive else "close"
        return (
            f"{status_line}{lines}{HEADER}: {request_id}\r\n"
            f"content-length: {len(body)}\r\nconnection: {connection}\r\n\r\n"
        ).encode() + body
