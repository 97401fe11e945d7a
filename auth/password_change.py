"""A signed-in user changes their password. A stolen session gets no more guesses here than at a login."""

from dataclasses import dataclass

from auth.accounts import Account, Accounts
from auth.audit import Audit
from auth.guesses import Guess, Guesses, Standing, user_subject
from auth.models import Session, User
from auth.own_sessions import Actor
from auth.password_rules import check_new_password
from auth.passwords import Passwords
from auth.turns import Turns
from auth.users import lock_tenant, set_password
from auth.values import Failure, Refused
from reading.errors import Invalid
from storage.database import Database


class WrongPassword(Invalid):
    """Not a 401, which front ends take for an expired session."""

    def __init__(self) -> None:
        super().__init__("current_password", "is wrong")


@dataclass(frozen=True)
class PasswordChange:
    database: Database
    accounts: Accounts
    guesses: Guesses
    turns: Turns
    passwords: Passwords
    audit: Audit

    async def change(self, actor: Actor, current: str, new: str) -> None:
        tenant, user = actor.terms.tenant, actor.session.success.identity.user
        names = (user.first_name, user.last_name, user.name)
        check_new_password(new, field="new_password", email=user.email, username=user.username, names=names)
        guess = Guess(tenant, user_subject(actor.session.user_id), actor.address)
        with self.turns.admit(actor.address):
            await self.guesses.standing(guess)  # whoever has to wait is told so before queueing
            async with self.turns.take(guess):
                standing = await self.guesses.standing(guess)
                account = await self._verify(actor, guess, standing, current)
                password_hash = await self.passwords.hash(new, tenant.policy.password_hash)
                async with self.database.transaction():
                    await self._store(actor, account, password_hash)
                    await self.guesses.clear_own(guess, standing)

    async def _verify(self, actor: Actor, guess: Guess, standing: Standing, password: str) -> Account:
        account = await self.accounts.by_id(guess.tenant, actor.session.user_id)
        if account is None:
            raise Refused(Failure.INVALID_TOKEN)
        # This route can't ask for a code, so it is a side door like any client that can't.
        if standing.closes_side_door(
            tenant_asks_for_code=actor.terms.tenant_asks_for_code, has_email=bool(account.email)
        ):
            raise Refused(Failure.CODE_REQUIRED)
        if not (await self.passwords.verify(guess.tenant, password, account.password_hash)).matches:
            async with self.database.transaction():
                await self.guesses.count_wrong_password(guess, standing)
                await actor.record(self.audit, "password.change_failed")
            raise WrongPassword
        return account

    async def _store(self, actor: Actor, account: Account, password_hash: str) -> None:
        """A reset, another change or a sign-out that came during the hashing wins."""
        tenant_id, session_id = actor.terms.tenant.id, actor.session.view.id
        await lock_tenant(tenant_id)
        user = await User.get_or_none(tenant_id=tenant_id, id=account.user_id, active=True)
        if user is None or not await Session.exists(tenant_id=tenant_id, id=session_id):
            raise Refused(Failure.INVALID_TOKEN)
        if user.credential_version != account.credential_version:
            raise WrongPassword
        await set_password(user, password_hash, keep_session=session_id)
        await actor.record(self.audit, "password.changed", session=session_id)
