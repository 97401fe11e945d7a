"""A TCP relay on loopback that can fail as a network does."""

import asyncio
import threading
from contextlib import contextmanager, suppress


class Cable:
    def __init__(self, target_port):
        self.port = 0
        self._target_port = target_port
        self._silent = False
        # Both ends of each connection, and those among them that carry nothing any more.
        self._ends, self._dead = set(), set()
        self._loop = asyncio.new_event_loop()
        self._server = None

    def mend(self):
        """New connections work again. Those that fell silent stay so, and neither end is ever told."""
        self._call(self._mend())

    def silence(self):
        self._call(self._silence())

    def refuse(self):
        """Resets every connection, and refuses new ones."""
        self._call(self._refuse())

    def _call(self, work):
        asyncio.run_coroutine_threadsafe(work, self._loop).result(30)

    async def _mend(self):
        self._silent = False
        if self._server is None:
            self._server = await asyncio.start_server(self._connect, "127.0.0.1", self.port)
            self.port = self._server.sockets[0].getsockname()[1]

    async def _silence(self):
        self._silent = True
        self._dead |= self._ends

    async def _refuse(self):
        if self._server is not None:
            self._server.close()
            self._server = None
        await asyncio.sleep(0.05)  # for a connection that is being set up
        for end in self._ends:
            end.transport.abort()
        await asyncio.sleep(0.05)

    async def _connect(self, near_reader, near):
        self._ends.add(near)
        if not self._silent:
            far_reader, far = await asyncio.open_connection("127.0.0.1", self._target_port)
            self._ends.add(far)
            await asyncio.gather(self._carry(near_reader, far, near), self._carry(far_reader, near, near))

    async def _carry(self, reader, writer, connection):
        with suppress(OSError):
            while (data := await reader.read(65536)) and connection not in self._dead:
                writer.write(data)
        if connection not in self._dead:
            writer.close()


@contextmanager
def cable_to(port):
    cable = Cable(port)
    thread = threading.Thread(target=cable._loop.run_forever, daemon=True)
    thread.start()
    try:
        cable.mend()
        yield cable
    finally:
        cable.refuse()
        cable._loop.call_soon_threadsafe(cable._loop.stop)
        thread.join()
        cable._loop.close()
