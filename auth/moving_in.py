"""The first half of a login whose user isn't here yet: ask the upstream, and create the user."""

import logging
from dataclasses import dataclass, replace
from typing import NoReturn

from auth.attempts import Attempt, Refusals
from auth.audit import Audit
from auth.clock import MINUTE
from auth.guesses import Guesses
from auth.passwords import Passwords
from auth.terms import Visitor
from auth.upstream import USER_AGENT, Upstreams
from auth.values import Credentials, Failure, Refused, UpstreamUser
from reading.errors import Conflict, Invalid
from storage.database import Database
from tenants.specs import Upstream
from tenants.views import TenantView

log = logging.getLogger("polylogin")

_RETRY_SECONDS = 5


@dataclass(frozen=True)
class MovingIn:
    database: Database
    upstreams: Upstreams
    guesses: Guesses
    passwords: Passwords
    refusals: Refusals
    audit: Audit

    def upstream_for(self, tenant: TenantView, visitor: Visitor, credentials: Credentials) -> Upstream | None:
        """An email is never passed on as a username, nor the reverse: the next login could not find that user."""
        if tenant.upstream is None or visitor.user_agent == USER_AGENT:
            return None
        kinds = {credentials.kind, self.upstreams.backends.identifier_kind(tenant.upstream)}
        return None if kinds == {"username", "email"} else tenant.upstream

    async def move_in(self, attempt: Attempt, upstream: Upstream) -> tuple[int, float]:
        """The new user's row id, and the upstream's time. It lets nobody in: the login goes on as any user's."""
        answer, seconds = await self.upstreams.ask(upstream, attempt.credentials, attempt.visitor.address)
        if not isinstance(answer, UpstreamUser):
            await self._pass_on(attempt, answer)
            await self._refuse(attempt, "upstream_refused", seconds)
        tenant = attempt.terms.tenant
        hashed = await self.passwords.hash(attempt.credentials.password, tenant.policy.password_hash)
        try:
            async with self.database.transaction():
                user = await self.upstreams.adopt(tenant, upstream, answer, hashed)
                await self.guesses.hand_over(attempt.guess, user.id)
                await self.audit.record(
                    tenant.id, "user.moved", user=user.public_id, address=attempt.visitor.address
                )
        except Conflict:
            await self._refuse(attempt, "upstream_conflict", seconds)
        except Invalid as error:
            log.error("A user of the upstream %s can't be stored: %s", upstream.url, error)
            raise Refused(Failure.UNAVAILABLE, _RETRY_SECONDS) from None
        return user.id, seconds

    async def _pass_on(self, attempt: Attempt, failure: Failure) -> None:
        """Raises the upstream's answer where this client could have had it for a user who is here."""
        if failure is Failure.UNAVAILABLE:
            raise Refused(failure, _RETRY_SECONDS)
        if failure is Failure.TOO_MANY_ATTEMPTS:
            raise Refused(failure, MINUTE)
        if failure is Failure.CODE_REQUIRED and attempt.terms.asks_for_code:
            raise Refused(failure)
        if failure in {Failure.EMAIL_NOT_VERIFIED, Failure.INVALID_CODE} or (
            failure is Failure.ACCOUNT_INACTIVE and attempt.reports_inactive == "before_password"
        ):
            await self.refusals.openly(attempt, failure)

    async def _refuse(self, attempt: Attempt, reason: str, upstream_seconds: float) -> NoReturn:
        verdict = await self.passwords.verify(attempt.terms.tenant, attempt.credentials.password, None)
        await self.refusals.as_wrong(replace(attempt, upstream_seconds=upstream_seconds), verdict, reason)
