"""Taking turns by key, within one worker."""

import asyncio
from collections.abc import AsyncIterator, Hashable
from contextlib import asynccontextmanager


class Lanes:
    """First come, first served for each key, `width` at a time. An unused key takes no memory."""

    def __init__(self, width: int) -> None:
        self._width = width
        self._lanes: dict[Hashable, tuple[asyncio.Semaphore, int]] = {}

    @asynccontextmanager
    async def enter(self, key: Hashable) -> AsyncIterator[None]:
        lane, users = self._lanes.get(key) or (asyncio.Semaphore(self._width), 0)
        self._lanes[key] = (lane, users + 1)
        try:
            async with lane:
                yield
        finally:
            if (users := self._lanes.pop(key)[1] - 1) > 0:
                self._lanes[key] = (lane, users)
