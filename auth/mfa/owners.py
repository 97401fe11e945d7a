"""Who may change an account's factors, and the full and recent proof that they must give."""

from dataclasses import dataclass
from typing import Any

from auth.audit import Audit
from auth.clock import MINUTE, Clock
from auth.login.accounts import Account
from auth.mfa.account_throttle import AccountThrottle, Try
from auth.mfa.challenges import DeadChallenge
from auth.mfa.factor_codes import FactorCodes
from auth.mfa.models import Challenge
from auth.models import Session, User
from auth.self_service.own_sessions import Actor
from auth.upstream.current_passwords import CurrentPasswords, has_password
from auth.users.store import lock_user
from auth.values import Failure, Refused, UserView
from reading.errors import Invalid
from tenants.providers import enforced_for
from tenants.views import TenantView

RECENT = 10 * MINUTE


@dataclass(frozen=True, slots=True)
class Owner:
    """A signed-in user, or one whose login waits for a first factor and can do nothing but enrol it."""

    tenant: TenantView
    account: Account
    user: UserView
    address: str
    by: Actor | Challenge

    @classmethod
    def enrolling(cls, tenant: TenantView, account: Account, address: str, challenge: Challenge) -> "Owner":
        if account.has_factor or account.is_inactive or account.member is None:
            raise DeadChallenge
        return cls(tenant, account, account.member.identity.user, address, challenge)

    @property
    def login_id(self) -> str:
        """What one login has begun, no other can finish."""
        return self.by.session.view.id if isinstance(self.by, Actor) else self.by.digest

    @property
    def rows(self) -> dict[str, Any]:
        """Selects the owner's rows of a table."""
        return {"tenant_id": self.tenant.id, "user_id": self.account.user_id}

    async def lock(self) -> User:
        """Inside a transaction. A reset, a sign-out or another enrolment that came meanwhile wins."""
        user = await User.get_or_none(tenant_id=self.tenant.id, id=self.account.user_id)
        if user is not None:
            await lock_user(user)
        if user is None or (
            isinstance(self.by, Actor) and not await Session.exists(id=self.login_id, **self.rows)
        ):
            raise Refused(Failure.INVALID_TOKEN)
        if user.credential_version != self.account.credential_version:
            raise Refused(Failure.UNAVAILABLE, 1) if isinstance(self.by, Actor) else DeadChallenge()
        return user

    async def record(self, audit: Audit, kind: str, **details: Any) -> None:
        client = self.by.config.client.slug if isinstance(self.by, Actor) else self.by.client
        await audit.record(
            self.tenant.id, kind, user=self.user.id, client=client, address=self.address, **details
        )


@dataclass(frozen=True)
class Reauthentication:
    """A stolen session gets no more guesses here than at a login."""

    clock: Clock
    passwords: CurrentPasswords
    codes: FactorCodes
    throttle: AccountThrottle

    def needs(self, owner: Owner) -> list[str]:
        """The fields that a change must bring. A challenge is a recent proof of all that its account has."""
        if not isinstance(owner.by, Actor):
            return []
        passed_factor = self._is_recent(owner.by) and owner.by.session.view.authentication.is_multi_factor
        wanted = {
            "current_password": has_password(owner.tenant, owner.account)
            and not enforced_for(owner.tenant.providers, owner.account.email),
            "code": owner.account.has_factor and not passed_factor,
        }
        return [name for name, is_wanted in wanted.items() if is_wanted]

    async def check(self, owner: Owner, password: str | None, code: str | None) -> None:
        if not isinstance(owner.by, Actor):
            return
        needs = self.needs(owner)
        if not needs and owner.by.is_application:
            raise Invalid(
                "", "Make this change on the account page: an application's token can't confirm it."
            )
        if not needs and not self._is_recent(owner.by):
            raise Invalid("", "Sign in again first: this account has no password to confirm the change with.")
        if "current_password" in needs and password is None:
            raise Invalid("current_password", "is required")
        if "code" in needs and code is None:
            unless = f", unless you passed your second factor in the last {RECENT // MINUTE} minutes"
            raise Invalid("code", "is required" if owner.by.is_application else f"is required{unless}")
        async with self.throttle.take(owner.tenant, owner.account, owner.address) as attempt:
            if "current_password" in needs:
                await self._check_password(owner, owner.by, attempt, password or "")
            if "code" in needs and not await self.codes.use(
                owner.tenant, owner.account, code or "", owner.address
            ):
                await attempt.record_wrong("mfa.change_failed", reason="invalid_code")
                raise Invalid("code", "is wrong, or has been used")

    async def _check_password(self, owner: Owner, actor: Actor, attempt: Try, password: str) -> None:
        # Where a login would need the mailed code, a guessed password must not enrol a factor in its place.
        if not owner.account.has_factor and attempt.state.forbids_code_bypass(
            tenant_asks_for_code=actor.config.tenant_asks_for_code, has_email=bool(owner.account.email)
        ):
            raise Refused(Failure.CODE_REQUIRED)
        if not await self.passwords.matches(owner.tenant, owner.account, password, owner.address):
            await attempt.record_wrong("mfa.change_failed", reason="wrong_password")
            raise Invalid("current_password", "is wrong")

    def _is_recent(self, actor: Actor) -> bool:
        return actor.has_signed_in_within(RECENT, self.clock())
