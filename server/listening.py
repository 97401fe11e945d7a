"""One worker's HTTP server, from the first request to the last."""

import asyncio
import socket
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from sanic.http import Http

from reading.errors import Invalid
from server.app import MAX_HEADER_BYTES, create_app
from server.services import Services

BACKLOG = 2048
# How long requests in flight get at shutdown.
GRACE_SECONDS = 15
_POLL_SECONDS = 0.02


def bind(host: str, port: int) -> socket.socket:
    try:
        family = (
            socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0][0] if ":" in host else socket.AF_INET
        )
        return socket.create_server((host, port), family=family, backlog=BACKLOG)
    except OSError as error:
        reason = (error.strerror or "").partition(" (")[0]
        raise Invalid("--port", f"can't listen on {host}:{port}: {reason}") from None


@asynccontextmanager
async def listening(services: Services, listener: socket.socket) -> AsyncIterator[None]:
    """Leaving the block stops accepting, and lets the requests in flight finish."""
    server: Any = await create_app(services).create_server(
        sock=listener, backlog=BACKLOG, access_log=False, asyncio_server_kwargs={"start_serving": False}
    )
    await server.startup()
    Http.set_header_max_size(MAX_HEADER_BYTES)
    await server.start_serving()
    try:
        yield
    finally:
        server.server.close()
        for _ in range(int(GRACE_SECONDS / _POLL_SECONDS)):
            for connection in list(server.connections):
                connection.close_if_idle()
            if not server.connections:
                break
            await asyncio.sleep(_POLL_SECONDS)
        for connection in list(server.connections):
            connection.abort()
