"""The queue in front of password hashing. Guesses take turns, so that none outruns the counts."""

import asyncio
import time
from collections import Counter
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager
from dataclasses import dataclass

from auth.clock import Clock
from auth.guesses import Guess
from auth.lanes import Lanes
from auth.values import Failure, Refused
from storage.database import Database
from storage.errors import DatabaseUnavailable
from tenants.addresses import place_of

# Passwords verified at once for one account, over all servers. With nine wrong ones counted
# and five under way, no race verifies more than fourteen.
SEATS = 5
# A killed worker's seat is free again after this. It outlasts a full queue.
SEAT_SECONDS = 60
_SEAT_POLL_SECONDS = 0.025
_SEAT_POLLS = 400
# Whoever has queued for longer has been given up on, and is not verified any more.
LONGEST_WAIT_SECONDS = 55


_TAKE_SEAT = """
    INSERT INTO counters (tenant_id, kind, subject, place, count, counted_at, expires_at)
    VALUES ($1, 'seat', $2, $3, 1, $4, $5)
    ON CONFLICT (tenant_id, kind, subject, place) DO UPDATE SET counted_at = $4, expires_at = $5
    WHERE counters.expires_at <= $4 RETURNING 1
"""
_LEAVE_SEAT = """
    DELETE FROM counters
    WHERE tenant_id = $1 AND kind = 'seat' AND subject = $2 AND place = $3 AND counted_at = $4
"""


@dataclass(slots=True)
class Seat:
    database: Database
    row: tuple[str, str, str, float]
    left: bool = False

    async def leave(self) -> None:
        """A turn that succeeds may do so in its last transaction, which saves it a commit."""
        await self.database.execute(_LEAVE_SEAT, *self.row)
        self.left = True


class Turns:
    def __init__(self, database: Database, clock: Clock, *, capacity: int, per_address: int) -> None:
        self._database = database
        self._clock = clock
        self._capacity = capacity
        self._accounts = Lanes(1)
        # One address can neither fill the hashing threads' queue nor overshoot its limit by much.
        self._addresses = Lanes(per_address)
        self._turns: set[asyncio.Timeout] = set()
        self._abandoned_seats: list[Seat] = []
        self._held: Counter[str | None] = Counter()
        self.waiting = 0

    @contextmanager
    def admit(self, address: str | None = None) -> Iterator[None]:
        """A place in the bounded queue, for any request that will hash a password.

        A quarter more is kept for addresses that hold no place, so that one flood turns nobody else away.
        """
        place = address and place_of(address)
        reserve = self._capacity // 4 if place and not self._held[place] else 0
        if self.waiting >= self._capacity + reserve:
            raise _busy()
        self.waiting += 1
        self._held[place] += 1
        try:
            yield
        finally:
            self.waiting -= 1
            self._held[place] -= 1
            if not self._held[place]:
                del self._held[place]

    @asynccontextmanager
    async def take(self, guess: Guess) -> AsyncIterator[Seat]:
        """Read the counts, verify and count inside this block."""
        deadline = time.monotonic() + LONGEST_WAIT_SECONDS
        async with (
            self._until_outage(),
            self._accounts.enter((guess.tenant.id, guess.subject)),
            self._addresses.enter((guess.tenant.id, guess.place)),
        ):
            if time.monotonic() > deadline:
                raise _busy()
            async with self._seat(guess) as seat:
                yield seat

    @asynccontextmanager
    async def _until_outage(self) -> AsyncIterator[None]:
        """When the database fails one turn, all end: none waits for its hash only to fail in the same way."""
        turn = asyncio.timeout(None)
        try:
            async with turn:
                self._turns.add(turn)
                yield
        except TimeoutError:
            if not turn.expired():
                raise
            raise DatabaseUnavailable("the database failed a login ahead of this one") from None
        except DatabaseUnavailable:
            others, self._turns = self._turns - {turn}, set()
            for other in others:
                other.reschedule(0)
            raise
        finally:
            self._turns.discard(turn)

    @asynccontextmanager
    async def _seat(self, guess: Guess) -> AsyncIterator[Seat]:
        seat = await self._take_seat(guess)
        try:
            yield seat
        except (DatabaseUnavailable, asyncio.CancelledError):
            # This reply must not wait for the database again, so the next login clears up.
            self._abandoned_seats.append(seat)
            raise
        except Exception:
            await seat.leave()
            raise
        if not seat.left:
            await seat.leave()

    async def _take_seat(self, guess: Guess) -> Seat:
        while self._abandoned_seats:
            await self._abandoned_seats.pop().leave()
        for _ in range(_SEAT_POLLS):
            for number in range(SEATS):
                row = (guess.tenant.id, guess.subject, str(number), self._clock())
                if await self._database.execute(_TAKE_SEAT, *row, row[3] + SEAT_SECONDS):
                    return Seat(self._database, row)
            await asyncio.sleep(_SEAT_POLL_SECONDS)
        raise _busy()


def _busy() -> Refused:
    return Refused(Failure.UNAVAILABLE, retry_after=2)
