"""Signing in: the list of checks, the same through every profile."""

import asyncio
import hmac
from dataclasses import dataclass
from typing import NoReturn

from auth.accounts import Account, Accounts, Member, lookups
from auth.audit import Audit
from auth.clock import Clock
from auth.codes import Codes
from auth.devices import device_name
from auth.guesses import Guess, Guesses, Standing, user_subject
from auth.hashes import cost_class
from auth.passwords import Passwords, Verdict
from auth.sessions import Sessions
from auth.terms import Terms, Visitor
from auth.turns import Turns
from auth.values import Credentials, Failure, InactiveReport, Refused, Success
from reading.names import MAX_EMAIL, MAX_PASSWORD, is_storable
from storage.database import Database
from tenants.secrets import Keys

# It matches nothing once the password was changed or the user deactivated while the login was under way.
_STILL_VALID = """
    UPDATE users SET last_login_at = $4
    WHERE tenant_id = $1 AND id = $2 AND credential_version = $3 AND active
      AND EXISTS (SELECT 1 FROM memberships WHERE id = $5) RETURNING 1
"""
_REPLACE_HASH = """
    UPDATE users SET password_hash = $4, hash_cost = $5 WHERE tenant_id = $1 AND id = $2 AND password_hash = $3
"""


@dataclass(frozen=True, slots=True)
class Attempt:
    terms: Terms
    visitor: Visitor
    credentials: Credentials
    guess: Guess
    standing: Standing

    @property
    def reports_inactive(self) -> InactiveReport:
        wanted = self.terms.reports_inactive
        return "after_password" if wanted != "never" and self.terms.tenant.policy.conceal_inactive else wanted


@dataclass(frozen=True)
class Login:
    database: Database
    clock: Clock
    name_keys: Keys
    accounts: Accounts
    guesses: Guesses
    turns: Turns
    passwords: Passwords
    codes: Codes
    sessions: Sessions
    audit: Audit

    async def log_in(self, terms: Terms, visitor: Visitor, credentials: Credentials) -> Success:
        if not _is_plausible(credentials):
            raise Refused(Failure.INVALID_CREDENTIALS)
        with self.turns.admit():
            account = await self.accounts.find(terms.tenant, credentials, _organization(terms, visitor))
            guess = Guess(
                terms.tenant, self._subject(account, credentials), visitor.address, terms.asks_for_code
            )
            await self.guesses.standing(guess)  # whoever has to wait is told so before queueing
            async with self.turns.take(guess):
                attempt = Attempt(terms, visitor, credentials, guess, await self.guesses.standing(guess))
                return await self._decide(attempt, account)

    async def _decide(self, attempt: Attempt, account: Account | None) -> Success:
        tenant, password = attempt.terms.tenant, attempt.credentials.password
        if account and _is_inactive(account) and attempt.reports_inactive == "before_password":
            await self._refuse(attempt, account, Failure.ACCOUNT_INACTIVE)
        verdict = await self.passwords.verify(tenant, password, account.password_hash if account else None)
        if account is None or not verdict.matches:
            await self._refuse_as_wrong(
                attempt, account, verdict, "wrong_password" if account else "unknown_user"
            )
        if account.member is None:
            await self._refuse_as_wrong(attempt, account, verdict, "not_a_member")
        if self._is_side_door(attempt, account):
            await self._refuse_as_wrong(attempt, account, verdict, "needs_code")
        if _is_inactive(account):
            if attempt.reports_inactive == "never":
                await self._refuse_as_wrong(attempt, account, verdict, Failure.ACCOUNT_INACTIVE.value)
            await self._refuse(attempt, account, Failure.ACCOUNT_INACTIVE)
        if account.email and not account.email_verified and tenant.policy.require_verified_email:
            await self._record(attempt, account, "login.failed", reason=Failure.EMAIL_NOT_VERIFIED.value)
            raise Refused(Failure.EMAIL_NOT_VERIFIED)
        used_code = await self._check_code(attempt, account)
        return await self._admit(attempt, account, account.member, verdict, used_code)

    def _is_side_door(self, attempt: Attempt, account: Account) -> bool:
        """Whether this client would let the login skip a code or a wait.

        Both cases get the wrong-password answer: any other would tell whether the account has an email.
        """
        terms, standing = attempt.terms, attempt.standing
        if terms.asks_for_code:
            return not account.email and standing.wait_until > self.clock()
        closed = terms.tenant_asks_for_code and standing.needs_code and not standing.knows_address
        return closed and bool(account.email)

    async def _check_code(self, attempt: Attempt, account: Account) -> bool:
        """Whether a code was used. One that is presented is always checked, so none works twice."""
        tenant, code = attempt.terms.tenant, attempt.credentials.code
        if code is not None:
            if not await self.codes.use(tenant, account, code):
                await self._refuse(attempt, account, Failure.INVALID_CODE)
            return True
        if attempt.terms.asks_for_code and attempt.standing.needs_code and account.email:
            await self.codes.send(tenant, account, account.email, attempt.visitor.address)
            raise Refused(Failure.CODE_REQUIRED)
        return False

    async def _admit(
        self, attempt: Attempt, account: Account, member: Member, verdict: Verdict, used_code: bool
    ) -> Success:
        terms, visitor, credentials = attempt.terms, attempt.visitor, attempt.credentials
        user = (terms.tenant.id, account.user_id)
        device = device_name(credentials.device_name, visitor.user_agent)
        new_hash = None
        if verdict.needs_new_hash:
            new_hash = await self.passwords.hash(credentials.password, terms.tenant.policy.password_hash)
        async with self.database.transaction():
            if not await self.database.execute(
                _STILL_VALID, *user, account.credential_version, self.clock(), member.membership_id
            ):
                raise Refused(Failure.INVALID_CREDENTIALS)
            if new_hash:
                await self.database.execute(
                    _REPLACE_HASH, *user, account.password_hash, new_hash, cost_class(new_hash)
                )
            if used_code:
                await self.guesses.clear_all(*user)
            else:
                await self.guesses.clear_own(attempt.guess, attempt.standing)
            await self.guesses.remember_address(*user, visitor.address)
            success = await self.sessions.start(terms, account.user_id, member, device, visitor.address)
            session_id = success.session.id if success.session else None
            await self._record(attempt, account, "login.succeeded", session=session_id, with_code=used_code)
        return success

    async def _refuse_as_wrong(
        self, attempt: Attempt, account: Account | None, verdict: Verdict, reason: str
    ) -> NoReturn:
        """The same answer, count and time whatever the reason, even after a right password."""
        async with self.database.transaction():
            await self.guesses.count_wrong_password(attempt.guess, attempt.standing)
            await self._record(attempt, account, "login.failed", reason=reason)
        tenant, password = attempt.terms.tenant, attempt.credentials.password
        await asyncio.sleep(await self.passwords.failure_seconds(tenant, password, verdict))
        raise Refused(Failure.INVALID_CREDENTIALS)

    async def _refuse(self, attempt: Attempt, account: Account, failure: Failure) -> NoReturn:
        async with self.database.transaction():
            await self.guesses.count_failed_login(attempt.guess, attempt.standing)
            await self._record(attempt, account, "login.failed", reason=failure.value)
        raise Refused(failure)

    async def _record(self, attempt: Attempt, account: Account | None, kind: str, **details: object) -> None:
        await self.audit.record(
            attempt.terms.tenant.id,
            kind,
            user=account.public_id if account else None,
            actor=None,
            client=attempt.terms.client.slug,
            address=attempt.visitor.address,
            **details,
        )

    def _subject(self, account: Account | None, credentials: Credentials) -> str:
        """An unknown name is stored keyed: people type passwords into the name field."""
        if account is not None:
            return user_subject(account.user_id)
        return hmac.new(
            self.name_keys.current, " ".join(lookups(credentials)[0]).encode(), "sha256"
        ).hexdigest()


def _is_plausible(credentials: Credentials) -> bool:
    """The Size guard once more, for a profile that lets through what no account can have."""
    name, password = credentials.identifier, credentials.password
    return (
        len(name.strip()) <= MAX_EMAIL and 0 < len(password) <= MAX_PASSWORD and is_storable(name + password)
    )


def _organization(terms: Terms, visitor: Visitor) -> str | None:
    """Services that share the client's secret read `role` with no organization, so the caller can't choose one."""
    return terms.client.organization_id or (None if terms.access_keys.shared else visitor.organization)


def _is_inactive(account: Account) -> bool:
    return not account.active or (account.member is not None and not account.member.organization_active)
