"""What every worker does in the background."""

import asyncio
import logging
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress

from server.logs import describe_error
from server.services import Services

log = logging.getLogger("polylogin")

# Changes must reach every server within two seconds.
REFRESH_SECONDS = 0.5
MAIL_SECONDS = 1.0
LAST_USE_SECONDS = 5.0
# A message under way gets this long at shutdown, so that it is not sent twice.
_STOP_SECONDS = 3


class _Chore:
    def __init__(
        self,
        name: str,
        work: Callable[[], Awaitable[object]],
        seconds: float,
        wake: asyncio.Event | None = None,
    ) -> None:
        self._wake = wake or asyncio.Event()
        self._stopping = False
        self.task = asyncio.create_task(self._repeat(name, work, seconds))

    def stop(self) -> None:
        self._stopping = True
        self._wake.set()

    async def _repeat(self, name: str, work: Callable[[], Awaitable[object]], seconds: float) -> None:
        """An outage is logged when it begins and when it ends, not at every try."""
        failing = False
        while not self._stopping:
            self._wake.clear()
            try:
                await work()
            except Exception as error:
                if not failing:
                    log.error("%s failed: %s", name, describe_error(error))
                failing = True
            else:
                if failing:
                    log.info("%s works again", name)
                failing = False
            with suppress(TimeoutError):
                await asyncio.wait_for(self._wake.wait(), seconds)


@asynccontextmanager
async def doing_chores(services: Services) -> AsyncIterator[None]:
    chores = [
        _Chore("Loading tenants", services.doors.refresh, REFRESH_SECONDS),
        _Chore("Sending mail", services.outbox.deliver, MAIL_SECONDS, services.outbox.posted),
        _Chore("Storing sessions' last use", services.sessions.store_uses, LAST_USE_SECONDS),
    ]
    try:
        yield
    finally:
        for chore in chores:
            chore.stop()
        _, unfinished = await asyncio.wait([chore.task for chore in chores], timeout=_STOP_SECONDS)
        for task in unfinished:
            task.cancel()
        await asyncio.gather(*unfinished, return_exceptions=True)
