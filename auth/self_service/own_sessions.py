"""A signed-in user's sessions: seeing them and ending them."""

from dataclasses import dataclass
from typing import Any

from tortoise.queryset import QuerySet

from auth.audit import Audit
from auth.clients import ClientConfig
from auth.clock import Clock
from auth.mfa.models import RememberedBrowser
from auth.models import Session
from auth.sessions.lookup import LiveSession
from auth.sessions.parents import detach
from auth.users.store import end_old_credentials
from auth.webhooks.events import end_with_events
from reading.errors import Invalid, Missing
from storage.columns import is_id
from storage.database import Database

# A script that signs in for every call leaves thousands. Ending the others reaches them all.
MAX_LISTED = 200


@dataclass(frozen=True, slots=True)
class Actor:
    """Who is signed in, through which client, from which address."""

    config: ClientConfig
    session: LiveSession
    address: str

    @property
    def is_application(self) -> bool:
        """Whether the credential came from OpenID Connect, and not from a profile."""
        return not self.config.client.profile

    def has_signed_in_within(self, seconds: float, now: float) -> bool:
        """Never with an application's token, since every API that it was sent to holds it too."""
        return not self.is_application and now - self.session.view.authenticated_at <= seconds

    async def record(self, audit: Audit, kind: str, **details: Any) -> None:
        user, client = self.session.success.identity.user.id, self.config.client.slug
        await audit.record(
            self.config.tenant.id, kind, user=user, client=client, address=self.address, **details
        )


@dataclass(frozen=True, slots=True)
class OwnSession:
    """`client` and `organization` are slugs. A session of the hosted pages may have no client."""

    id: str
    device_name: str
    address: str
    created_at: float
    last_used_at: float
    client: str | None
    organization: str


@dataclass(frozen=True)
class OwnSessions:
    database: Database
    clock: Clock
    audit: Audit

    async def live(self, actor: Actor) -> list[OwnSession]:
        """The caller's own first, then the most recently used."""
        now, own_id = self.clock(), actor.session.view.id
        oldest = now - actor.config.tenant.policy.session_max_age
        sessions = _sessions_of(actor).filter(expires_at__gt=now, created_at__gt=oldest)
        others = sessions.exclude(id=own_id).order_by("-last_used_at", "id").limit(MAX_LISTED - 1)
        return [*await _read(sessions.filter(id=own_id)), *await _read(others)]

    def may_end_others(self, actor: Actor) -> bool:
        within = actor.config.tenant.policy.end_sessions_within
        return not within or actor.has_signed_in_within(within, self.clock())

    def _check_may_end_others(self, actor: Actor) -> None:
        if self.may_end_others(actor):
            return
        if actor.is_application:
            raise Invalid("", "Sign the other devices out on the account page: an application's token can't.")
        raise Invalid("", "Sign in again first, then sign the other devices out.")

    async def end(self, actor: Actor, session_id: str) -> None:
        if session_id != actor.session.view.id:
            self._check_may_end_others(actor)
        async with self.database.transaction():
            if not is_id(session_id) or not await _end(actor, _sessions_of(actor).filter(id=session_id)):
                raise Missing("You have no such session.")
            await actor.record(self.audit, "session.ended", session=session_id)

    async def end_others(self, actor: Actor) -> None:
        self._check_may_end_others(actor)
        async with self.database.transaction():
            await end_old_credentials(actor.config.tenant.id, actor.session.user_id)
            await RememberedBrowser.filter(user_id=actor.session.user_id).delete()
            await detach(actor.session.view.id)
            if count := await _end(actor, _sessions_of(actor).exclude(id=actor.session.view.id)):
                await actor.record(self.audit, "sessions.ended", count=count)


async def _end(actor: Actor, sessions: QuerySet[Session]) -> int:
    return await end_with_events(
        actor.config.tenant.id, sessions, user=actor.session.success.identity.user.id
    )


def _sessions_of(actor: Actor) -> QuerySet[Session]:
    return Session.filter(tenant_id=actor.config.tenant.id, user_id=actor.session.user_id)


async def _read(sessions: QuerySet[Session]) -> list[OwnSession]:
    rows = await sessions.values_list(
        *("id", "device_name", "address", "created_at", "last_used_at"),
        *("client__slug", "membership__organization__slug"),
    )
    return [OwnSession(*row) for row in rows]
