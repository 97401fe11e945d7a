"""A login that has its turn, and the ways in which it is refused: counted, recorded and padded."""

import asyncio
from dataclasses import dataclass
from typing import Any, NoReturn

from auth.accounts import Account
from auth.audit import Audit
from auth.guesses import Guess, Guesses, Standing
from auth.passwords import Passwords, Verdict
from auth.terms import Terms, Visitor
from auth.turns import Seat
from auth.upstream import Upstreams
from auth.values import Credentials, Failure, InactiveReport, Refused
from storage.database import Database


@dataclass(frozen=True, slots=True)
class Attempt:
    terms: Terms
    visitor: Visitor
    credentials: Credentials
    account: Account | None
    guess: Guess
    standing: Standing
    seat: Seat
    upstream_seconds: float = 0.0

    @property
    def reports_inactive(self) -> InactiveReport:
        wanted = self.terms.reports_inactive
        return "after_password" if wanted != "never" and self.terms.tenant.policy.conceal_inactive else wanted

    async def record(self, audit: Audit, kind: str, **details: Any) -> None:
        user = self.account.public_id if self.account else None
        origin = {"client": self.terms.client.slug, "address": self.visitor.address}
        await audit.record(self.terms.tenant.id, kind, user=user, **origin, **details)


@dataclass(frozen=True)
class Refusals:
    database: Database
    guesses: Guesses
    passwords: Passwords
    upstreams: Upstreams
    audit: Audit

    async def as_wrong(self, attempt: Attempt, verdict: Verdict, reason: str) -> NoReturn:
        """The same answer, count and time whatever the reason, even after a right password."""
        async with self.database.transaction():
            await self.guesses.count_wrong_password(attempt.guess, attempt.standing)
            await attempt.record(self.audit, "login.failed", reason=reason)
        tenant, password = attempt.terms.tenant, attempt.credentials.password
        padding = await self.passwords.failure_seconds(tenant, password, verdict)
        padding += await self.upstreams.failure_seconds(tenant.upstream, attempt.upstream_seconds)
        await asyncio.sleep(padding)
        raise Refused(Failure.INVALID_CREDENTIALS)

    async def openly(self, attempt: Attempt, failure: Failure) -> NoReturn:
        """It is no wrong password, so it counts against the address alone."""
        async with self.database.transaction():
            await self.guesses.count_failed_login(attempt.guess, attempt.standing)
            await attempt.record(self.audit, "login.failed", reason=failure.value)
        raise Refused(failure)
