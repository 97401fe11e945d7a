"""What a mailed link allows: a new password, a new account, a verified email."""

from dataclasses import dataclass

from auth.audit import Audit
from auth.clock import Clock
from auth.guesses import Guesses
from auth.lanes import Lanes
from auth.links import DeadLink, Purpose, open_link, use_link
from auth.models import Link, User
from auth.password_rules import check_new_password
from auth.passwords import Passwords
from auth.specs import UserSpec
from auth.turns import Turns
from auth.users import create_user, lock_tenant, set_password
from reading.errors import PolyloginError
from storage.database import Database
from tenants.specs import Policy
from tenants.views import TenantView

_SETS_PASSWORD = (Purpose.RESET, Purpose.SIGNUP)
# One link sent many times at once costs one hash: the others wait, outside the queue, and find it used.
_IN_USE = Lanes(1)


class SignupClosed(PolyloginError):
    def __init__(self) -> None:
        super().__init__("This tenant does not allow sign-up.")


def check_signup(policy: Policy, *, has_upstream: bool) -> None:
    """Behind an upstream, an address that is free here may belong to a user who has not moved yet."""
    if not policy.signup or has_upstream:
        raise SignupClosed


@dataclass(frozen=True)
class LinkUses:
    """A link is opened again once the tenant is locked: from then on its user can't change."""

    database: Database
    clock: Clock
    guesses: Guesses
    turns: Turns
    passwords: Passwords
    audit: Audit

    async def choose_password(
        self, tenant: TenantView, token: str, password: str, names: dict[str, str], address: str
    ) -> None:
        """With a reset's link or a sign-up's, which alone takes `names`. A refusal leaves the link working."""
        async with _IN_USE.enter((self.turns, token)):  # for each hashing queue, that is, each worker
            await self._choose_password(tenant, token, password, names, address)

    async def _choose_password(
        self, tenant: TenantView, token: str, password: str, names: dict[str, str], address: str
    ) -> None:
        link, user = await open_link(tenant.id, token, self.clock(), *_SETS_PASSWORD)
        if user is None:
            check_signup(tenant.policy, has_upstream=tenant.upstream is not None)
        _check_password(password, user or _newcomer(link, names))
        with self.turns.admit(address):
            password_hash = await self.passwords.hash(password, tenant.policy.password_hash)
        async with self.database.transaction():
            stored = await lock_tenant(tenant.id)
            link, user = await open_link(tenant.id, token, self.clock(), *_SETS_PASSWORD)
            await use_link(link)
            if user is None:
                check_signup(Policy.parse(stored.policy), has_upstream=bool(stored.upstream))
                user = await create_user(tenant.id, _newcomer(link, names), password_hash, self.clock())
                await self._record(user, "user.signed_up", address)
            else:
                await self._reset(user, password_hash, address)
            await self.guesses.remember_address(tenant.id, user.id, address)

    async def verify_email(self, tenant: TenantView, token: str, address: str) -> None:
        """It signs nobody in and lifts no guard: whoever has the mailbox may not be who set the password."""
        await open_link(tenant.id, token, self.clock(), Purpose.VERIFY)  # a wrong token takes no lock
        async with self.database.transaction():
            await lock_tenant(tenant.id)
            link, user = await open_link(tenant.id, token, self.clock(), Purpose.VERIFY)
            if user is None:
                raise DeadLink
            await use_link(link)
            await self._mark_verified(user, address)

    async def _reset(self, user: User, password_hash: str, address: str) -> None:
        await set_password(user, password_hash)
        await self.guesses.clear_all(user.tenant_id, user.id)
        await self._mark_verified(user, address)
        await self._record(user, "password.reset", address)

    async def _mark_verified(self, user: User, address: str) -> None:
        if not user.email_verified:
            await User.filter(tenant_id=user.tenant_id, id=user.id).update(email_verified=True)
            await self._record(user, "email.verified", address)

    async def _record(self, user: User, kind: str, address: str) -> None:
        await self.audit.record(user.tenant_id, kind, user=user.public_id, address=address)


def _newcomer(link: Link, names: dict[str, str]) -> UserSpec:
    """Any name from whoever opened the link replaces all from the sign-up, which a stranger may have sent."""
    return UserSpec.parse({**(names or link.details), "email": link.email, "email_verified": True})


def _check_password(password: str, user: User | UserSpec) -> None:
    names = (user.first_name, user.last_name, user.name)
    check_new_password(password, field="new_password", email=user.email, username=user.username, names=names)
