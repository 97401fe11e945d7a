"""Signing in: the list of checks, the same through every profile."""

import hmac
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass, replace

from tortoise.exceptions import IntegrityError

from auth.accounts import Account, Accounts, Member, lookups
from auth.attempts import Attempt, Refusals
from auth.audit import Audit
from auth.clock import Clock
from auth.codes import Codes
from auth.devices import device_name
from auth.guesses import Guess, Guesses, user_subject
from auth.hashes import cost_class
from auth.moving_in import MovingIn
from auth.passwords import Passwords, Verdict
from auth.sessions import Sessions
from auth.terms import Terms, Visitor
from auth.turns import Turns
from auth.values import Credentials, Failure, Refused, Success
from reading.names import MAX_EMAIL, MAX_PASSWORD, fold, is_storable
from storage.database import Database
from tenants.secrets import Keys

# It matches nothing if, while the login was under way, the password or role changed or anything was deactivated.
_STILL_VALID = """
    UPDATE users SET last_login_at = $4
    WHERE tenant_id = $1 AND id = $2 AND credential_version = $3 AND active
      AND EXISTS (SELECT 1 FROM tenants WHERE id = $1 AND active)
      AND EXISTS (SELECT 1 FROM memberships m JOIN organizations o ON o.id = m.organization_id
                  WHERE m.id = $5 AND m.role_id = $6 AND o.active)
      AND ($7 = '' OR EXISTS (SELECT 1 FROM clients WHERE id = $7 AND active))
    RETURNING 1
"""
_REPLACE_HASH = """
    UPDATE users SET password_hash = $4, hash_cost = $5 WHERE tenant_id = $1 AND id = $2 AND password_hash = $3
"""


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
    refusals: Refusals
    moving_in: MovingIn
    audit: Audit

    async def log_in(self, terms: Terms, visitor: Visitor, credentials: Credentials) -> Success:
        if not _is_plausible(credentials):
            raise Refused(Failure.INVALID_CREDENTIALS)
        with self.turns.admit(visitor.address):
            try:
                return await self._log_in(terms, visitor, credentials)
            except IntegrityError:  # the tenant or the user was deleted meanwhile
                raise Refused(Failure.INVALID_CREDENTIALS) from None

    async def _log_in(self, terms: Terms, visitor: Visitor, credentials: Credentials) -> Success:
        tenant, organization, moving_seconds = terms.tenant, _organization(terms, visitor), 0.0
        account = await self.accounts.find(tenant, credentials, organization)
        if account is None and (upstream := self.moving_in.upstream_for(tenant, visitor, credentials)):
            async with self._turn(terms, visitor, credentials, None) as attempt:
                # A login ahead of this one may have moved the user.
                account = await self.accounts.find(tenant, credentials, organization)
                if account is None:
                    account, moving_seconds = await self.moving_in.move_in(attempt, upstream, organization)
                    credentials = replace(credentials, code=None)  # any code was the upstream's
        async with self._turn(terms, visitor, credentials, account) as attempt:
            return await self._decide(replace(attempt, upstream_seconds=moving_seconds))

    @asynccontextmanager
    async def _turn(
        self, terms: Terms, visitor: Visitor, credentials: Credentials, account: Account | None
    ) -> AsyncIterator[Attempt]:
        guess = Guess(
            terms.tenant, self._subject(terms, account, credentials), visitor.address, terms.asks_for_code
        )
        await self.guesses.standing(guess)  # whoever has to wait is told so before queueing
        async with self.turns.take(guess) as seat:
            standing = await self.guesses.standing(guess)
            yield Attempt(terms, visitor, credentials, account, guess, standing, seat)

    async def _decide(self, attempt: Attempt) -> Success:
        account, tenant, refuse = attempt.account, attempt.terms.tenant, self.refusals
        if account and _is_inactive(account) and attempt.reports_inactive == "before_password":
            await refuse.openly(attempt, Failure.ACCOUNT_INACTIVE)
        stored = account.password_hash if account else None
        verdict = await self.passwords.verify(tenant, attempt.credentials.password, stored)
        if account is None or not verdict.matches:
            await refuse.as_wrong(attempt, verdict, "wrong_password" if account else "unknown_user")
        if account.member is None:
            await refuse.as_wrong(attempt, verdict, "not_a_member")
        if self._is_side_door(attempt, account):
            await refuse.as_wrong(attempt, verdict, "needs_code")
        if _is_inactive(account):
            if attempt.reports_inactive == "never":
                await refuse.as_wrong(attempt, verdict, Failure.ACCOUNT_INACTIVE.value)
            await refuse.openly(attempt, Failure.ACCOUNT_INACTIVE)
        if account.email and not account.email_verified and tenant.policy.require_verified_email:
            await refuse.openly(attempt, Failure.EMAIL_NOT_VERIFIED)
        used_code = await self._check_code(attempt, account)
        return await self._admit(attempt, account, account.member, verdict, used_code)

    def _is_side_door(self, attempt: Attempt, account: Account) -> bool:
        """Whether this client would let the login skip a code or a wait.

        Both cases get the wrong-password answer: any other would tell whether the account has an email.
        """
        terms, standing = attempt.terms, attempt.standing
        if terms.asks_for_code:
            return not account.email and standing.wait_until > self.clock()
        return standing.closes_side_door(
            tenant_asks_for_code=terms.tenant_asks_for_code, has_email=bool(account.email)
        )

    async def _check_code(self, attempt: Attempt, account: Account) -> bool:
        """Whether a code was used. One that is presented is always checked, so none works twice."""
        tenant, code = attempt.terms.tenant, attempt.credentials.code
        if code is not None:
            if not await self.codes.use(tenant, account, code):
                await self.refusals.openly(attempt, Failure.INVALID_CODE)
            if attempt.standing.knows_address:
                await self.codes.give_back(tenant, account)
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
            found = (member.membership_id, member.identity.role.id, terms.client.id or "")
            if not await self.database.execute(
                _STILL_VALID, *user, account.credential_version, self.clock(), *found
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
            await attempt.record(self.audit, "login.succeeded", session=session_id, with_code=used_code)
            await attempt.seat.leave()
        return success

    def _subject(self, terms: Terms, account: Account | None, credentials: Credentials) -> str:
        """An unknown name is stored keyed: people type passwords into the name field."""
        if account is not None:
            return user_subject(account.user_id)
        # An upstream may take many spellings for one name, and each must not get guesses of its own.
        name = (
            fold(credentials.identifier.strip())
            if terms.tenant.upstream
            else " ".join(lookups(credentials)[0])
        )
        return hmac.new(self.name_keys.current, name.encode(), "sha256").hexdigest()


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
