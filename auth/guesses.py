"""Wrong passwords, counted for each account and each address, and the waits that follow.

An account has one count for each address that it knows, and one that all other addresses share.
The waits follow a single count, so a stranger can't lock the owner out. The need for a code follows their sum.
"""

from dataclasses import dataclass

from auth.clock import DAY, MINUTE, Clock
from auth.counters import Limit, too_many
from storage.database import Database
from tenants.addresses import place_of
from tenants.views import TenantView

FIRST_WAIT = MINUTE
LONGEST_WAIT = 15 * MINUTE
QUIET_TIME = DAY
KNOWN_FOR = 30 * DAY
_SHARED = ""

_STANDING = """
    SELECT kind, place, count, counted_at FROM counters
    WHERE tenant_id = $1 AND kind = 'wrong' AND subject = $2 AND expires_at > $4
    UNION ALL SELECT kind, place, count, counted_at FROM counters
    WHERE tenant_id = $1 AND kind = 'known' AND subject = $2 AND place = $3 AND expires_at > $4
"""
_COUNT = """
    INSERT INTO counters (tenant_id, kind, subject, place, count, counted_at, expires_at)
    VALUES ($1, $2, $3, $4, 1, $5, $6)
    ON CONFLICT (tenant_id, kind, subject, place) DO UPDATE SET
        count = CASE WHEN counters.expires_at > $5 AND $2 = 'wrong' THEN counters.count + 1 ELSE 1 END,
        counted_at = $5, expires_at = $6
"""
_OF_ACCOUNT = "tenant_id = $1 AND kind = 'wrong' AND subject = $2"
_PROLONG = f"UPDATE counters SET expires_at = $4 WHERE {_OF_ACCOUNT} AND expires_at > $3"
_HAND_OVER = f"""
    INSERT INTO counters (tenant_id, kind, subject, place, count, counted_at, expires_at)
    SELECT tenant_id, kind, $3, place, count, counted_at, expires_at FROM counters WHERE {_OF_ACCOUNT}
"""
_CLEAR_ALL = f"DELETE FROM counters WHERE {_OF_ACCOUNT}"
_CLEAR_ONE = f"{_CLEAR_ALL} AND place = $3"


def user_subject(user_id: int) -> str:
    return f"user:{user_id}"


@dataclass(frozen=True, slots=True)
class Guess:
    """A password tried on an account, or on a name that has none."""

    tenant: TenantView
    subject: str
    address: str
    can_ask_for_code: bool = False

    @property
    def place(self) -> str:
        return place_of(self.address)


@dataclass(frozen=True, slots=True)
class Standing:
    knows_address: bool
    # The count that this address adds to, and the end of the wait that it has earned.
    count: int
    wait_until: float
    needs_code: bool

    def closes_side_door(self, *, tenant_asks_for_code: bool, has_email: bool) -> bool:
        """Whether a way in that can't ask for a code is closed to this address."""
        return tenant_asks_for_code and has_email and self.needs_code and not self.knows_address


class Guesses:
    def __init__(self, database: Database, clock: Clock) -> None:
        self._database = database
        self._clock = clock

    async def standing(self, guess: Guess) -> Standing:
        """Refuses a guess that has to wait."""
        now, threshold = self._clock(), guess.tenant.policy.account_failures
        rows = await self._database.read(_STANDING, guess.tenant.id, guess.subject, guess.place, now)
        known = any(kind == "known" for kind, *_ in rows)
        counts = {place: (count, at) for kind, place, count, at in rows if kind == "wrong"}
        count, counted_at = counts.get(guess.place if known else _SHARED, (0, 0.0))
        wait_until = counted_at + _wait(count - threshold) if count >= threshold else 0.0
        if not known:
            await _address_limit(guess.tenant).check(self._database, guess.tenant.id, guess.place, now)
        if wait_until > now and (count >= 2 * threshold or not guess.can_ask_for_code):
            raise too_many(wait_until, now)
        return Standing(known, count, wait_until, sum(count for count, _ in counts.values()) >= threshold)

    async def count_wrong_password(self, guess: Guess, standing: Standing) -> None:
        now, account = self._clock(), (guess.tenant.id, guess.subject)
        place = guess.place if standing.knows_address else _SHARED
        async with self._database.transaction():
            await self.count_failed_login(guess, standing)
            await self._database.execute(_PROLONG, *account, now, now + QUIET_TIME)
            await self._database.execute(
                _COUNT, account[0], "wrong", account[1], place, now, now + QUIET_TIME
            )

    async def count_failed_login(self, guess: Guess, standing: Standing) -> None:
        """A failure that counts against the address alone."""
        if not standing.knows_address:
            await _address_limit(guess.tenant).count(
                self._database, guess.tenant.id, guess.place, self._clock()
            )

    async def clear_own(self, guess: Guess, standing: Standing) -> None:
        if standing.count:
            place = guess.place if standing.knows_address else _SHARED
            await self._database.execute(_CLEAR_ONE, guess.tenant.id, guess.subject, place)

    async def clear_all(self, tenant_id: str, user_id: int) -> None:
        """After a right code, a password reset or an operator's unlock."""
        await self._database.execute(_CLEAR_ALL, tenant_id, user_subject(user_id))

    async def hand_over(self, guess: Guess, user_id: int) -> None:
        """A user who has just moved in takes on the name's wrong passwords. Similar names share them, and keep them."""
        await self._database.execute(_HAND_OVER, guess.tenant.id, guess.subject, user_subject(user_id))

    async def remember_address(self, tenant_id: str, user_id: int, address: str) -> None:
        """After a sign-in or a password reset."""
        now, subject = self._clock(), user_subject(user_id)
        await self._database.execute(
            _COUNT, tenant_id, "known", subject, place_of(address), now, now + KNOWN_FOR
        )


def _wait(further_failures: int) -> int:
    return min(FIRST_WAIT << min(further_failures, 10), LONGEST_WAIT)


def _address_limit(tenant: TenantView) -> Limit:
    return Limit("address", tenant.policy.address_failures, tenant.policy.address_window)
