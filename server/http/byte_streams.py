"""A connection's bytes, in and out. It does what Sanic's protocol does, without its events and settings."""

from asyncio import Future
from time import monotonic
from typing import Any

from sanic.exceptions import RequestCancelled
from sanic.server.protocols.http_protocol import HttpProtocol

# With so many bytes unread, the socket is left alone.
_BUFFER_BYTES = 65536


class ByteStream(HttpProtocol):
    __slots__ = ("_unwritten", "_wanting_bytes")
    transport: Any

    def __init__(self, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._wanting_bytes: Future[None] | None = None
        self._unwritten = b""

    def data_received(self, data: bytes) -> None:
        self._time = monotonic()
        self.recv_buffer += data
        if len(self.recv_buffer) >= _BUFFER_BYTES and self.transport:
            self.transport.pause_reading()
        if self._wanting_bytes is not None and not self._wanting_bytes.done():
            self._wanting_bytes.set_result(None)

    def receive_more(self) -> Future[None]:  # type: ignore[override]
        self.transport.resume_reading()
        self._wanting_bytes = Future(loop=self.loop)
        return self._wanting_bytes

    async def send(self, data: bytes) -> None:
        """The bytes leave after the event loop's other ready work.

        Waking a proxy that sleeps is a large part of a quick request. Replies that leave together wake it once.
        """
        if not self._can_write.is_set():
            await self._can_write.wait()
        if self.transport.is_closing():
            raise RequestCancelled
        if not self._unwritten:
            self.loop.call_soon(self.flush)
        self._unwritten += data
        self._time = monotonic()

    def flush(self) -> None:
        data, self._unwritten = self._unwritten, b""
        if data and self.transport and not self.transport.is_closing():
            self.transport.write(data)

    def eof_received(self) -> None:
        """The caller has no more to send, but may still be reading."""
        self.flush()

    def close(self, timeout: float | None = None) -> None:
        self.flush()
        super().close(timeout)
