"""HTTP connections, with deadlines that a slow client can't push back, and a bound on their number.

Sanic's own time-outs start again with every byte received, and stop at an `Upgrade` header.
"""

import sys
from contextlib import suppress
from time import monotonic
from typing import Any

from sanic.exceptions import RequestTimeout, ServiceUnavailable
from sanic.http import Stage

from server.http.byte_streams import ByteStream
from server.http.pacing import RefusalPacer
from server.http.proxied import follow_forwarded_host, join_cookie_lines
from server.http.replies import ObservedHttp

MAX_CONNECTIONS = 2048
# Seconds in each phase but `idle`, which is a setting.
DEADLINES = {"new": 15, "headers": 15, "body": 15, "answering": 60, "sending": 15}
# Open files that are left for the database, mail and templates.
_SPARE_FILES = 128
_CHECK_PATHS = ("/auth/check", "/auth/check/")


class Connection(ByteStream):
    HTTP_CLASS = ObservedHttp
    __slots__ = ("_phase", "_told", "access_log", "since")
    connections: "Connections"

    def connection_made(self, transport: Any) -> None:
        self.access_log, self.connections = self.app.ctx.access_log, self.app.ctx.connections
        self._phase, self.since, self._told = ("new", 0), monotonic(), False
        has_room = self.connections.make_room()
        super().connection_made(transport)  # type: ignore[no-untyped-call]
        if not has_room:
            self.cut()

    def _setup(self) -> None:
        super()._setup()  # type: ignore[no-untyped-call]
        self.request_handler = self._handle

    async def _handle(self, request: Any) -> None:
        """Sanic's own steps, less those for signals, middleware and streams, of which this app has none.

        An error goes on to the app's error handler.
        """
        http, headers, path, method = request.stream, request.headers, request.path, request.method
        if len(headers.getall("cookie", ())) > 1:
            join_cookie_lines(request)
        if path in _CHECK_PATHS:
            method = "GET"  # the router knows seven methods, and a proxy repeats any, such as WebDAV's
        elif "x-forwarded-host" in headers:
            follow_forwarded_host(request)
        # No route names a host, and with one the router would remember an answer for each tenant.
        request.route, handler, parameters = self.app.router.get(path, method, None)
        request._match_info = parameters
        if http.request_body:
            await request.receive_body()
        # No earlier than the reply before it, since pipelined requests must see each other's effects.
        request.asked_at = self._time
        response: Any = await handler(request, **parameters)
        if self.app.ctx.services.login_queue.is_full and "retry-after" in response.headers:
            await self.connections.refusals.wait()
        http.respond(response)
        await http.response_func(b"", True)

    def check_timeouts(self) -> None:
        """`Connections.enforce_deadlines` takes its place."""

    def look(self, now: float) -> str:
        """Its phase. `since` is the first look that found it so, which costs a request nothing."""
        phase = (self._phase_name(), self.state["requests_count"])
        if phase != self._phase:
            self._phase, self.since = phase, now
        return phase[0]

    def _phase_name(self) -> str:
        http = self.http
        if self.transport and self.transport.get_write_buffer_size():
            return "sending"
        if http is None or (http.stage is Stage.IDLE and not http.request_body):
            return "idle" if self.state["requests_count"] else "new"
        if http.stage is Stage.REQUEST:
            return "headers"
        return "body" if http.request_body else "answering"

    def enforce_deadline(self, now: float) -> None:
        """A request that is overdue gets its error, and one more look's time to take it."""
        phase = self.look(now)
        if self._told:
            self.cut()
        elif now - self.since > self.connections.deadlines[phase]:
            self._told = True
            if self._task and phase != "sending":
                self.http.exception = ServiceUnavailable() if phase == "answering" else RequestTimeout()
                self._task.cancel()

    def cut(self) -> None:
        self.connections.discard(self)
        self.flush()
        if self.transport:
            self.transport.abort()

    def wind_down(self, quiet_seconds: float) -> None:
        """Its present or next reply is its last. One that has been idle for so long is closed now."""
        now = monotonic()
        if self.look(now) in {"new", "idle"}:
            if now - max(self._time, self.since if self.http is None else 0) >= quiet_seconds:
                self.close()
        elif self.http is not None:
            self.http.keep_alive = False


class Connections(set[Connection]):
    """One worker's."""

    def __init__(self, idle_seconds: int) -> None:
        """An idle connection must outlast a proxy's, or the proxy may send a request just as it closes."""
        super().__init__()
        self.deadlines = DEADLINES | {"idle": idle_seconds}
        self._most = _affordable(MAX_CONNECTIONS)
        self.refusals = RefusalPacer(self._most // 2)

    async def enforce_deadlines(self) -> None:
        now = monotonic()
        for connection in list(self):
            connection.enforce_deadline(now)

    def make_room(self) -> bool:
        """Those that have kept the worker waiting longest give way, so that slow clients lock nobody out."""
        if len(self) >= self._most:
            now = monotonic()
            waiting = [connection for connection in self if connection.look(now) != "answering"]
            # Many at once, so that not every new connection pays for a look at all the others.
            for connection in sorted(waiting, key=lambda connection: connection.since)[: self._most // 16]:
                connection.cut()
        return len(self) < self._most


def _affordable(wanted: int) -> int:
    """Raises this process's limit on open files, often 1,024, as far as is needed and allowed."""
    if sys.platform == "win32":
        return wanted
    import resource

    needed = 2 * wanted + _SPARE_FILES  # a burst is accepted before any of it is turned away
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= soft < needed:
        with suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (min(needed, hard) if hard >= 0 else needed, hard))
        soft = resource.getrlimit(resource.RLIMIT_NOFILE)[0]
        return max(16, min(wanted, soft - _SPARE_FILES))
    return wanted
