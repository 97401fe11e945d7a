"""The life of a session: start, use, refresh, end."""

import asyncio
from math import inf

from auth.audit import Audit
from auth.clients import ClientConfig
from auth.clock import MINUTE, Clock
from auth.login.accounts import Member
from auth.models import Session
from auth.sessions.issuing import expiry, issue, reissue, session_end
from auth.sessions.lookup import LiveSession, LiveSessions, Reading
from auth.tokens.signing import Verifier
from auth.values import Authentication, Failure, Refused, SessionView, Success
from auth.webhooks.events import session_events
from storage.columns import new_id
from storage.database import Database

# How many replaced refresh tokens can be within their grace time at once.
MAX_TOKENS_IN_GRACE = 16
# A session's last use is stored no more exactly than this, so that reading a session seldom writes.
LAST_USE_STEP = MINUTE

_START = """
    INSERT INTO sessions (id, tenant_id, client_id, user_id, membership_id, device_name, address,
                          rotation, rotated_at, created_at, last_used_at, expires_at, methods, authenticated_at)
    VALUES ($1, $2, $3, $4, $5, $6, $7, 0, $8, $13, $9, $10, $11, $12)
"""
# An adopted access token may be valid for longer than any token that is issued here.
_ROTATE = """
    UPDATE sessions SET rotation = rotation + 1, rotated_at = $4, last_used_at = $5, address = $7,
                        expires_at = CASE WHEN methods = 'adopted' AND expires_at > $6 THEN expires_at ELSE $6 END
    WHERE tenant_id = $1 AND id = $2 AND rotation = $3 RETURNING 1
"""
_EXTEND = """
    UPDATE sessions SET last_used_at = $3, address = $5,
                        expires_at = CASE WHEN expires_at > $4 THEN expires_at ELSE $4 END
    WHERE tenant_id = $1 AND id = $2 RETURNING 1
"""
_USE = "UPDATE sessions SET last_used_at = $3 WHERE tenant_id = $1 AND id = $2 AND last_used_at < $3"
# They share one commit on SQLite. On PostgreSQL they would take the connections that requests need.
_USES_AT_ONCE = 200
_END = "DELETE FROM sessions WHERE tenant_id = $1 AND id = $2 RETURNING 1"


class Sessions:
    def __init__(self, database: Database, clock: Clock, audit: Audit) -> None:
        self._database = database
        self._clock = clock
        self._audit = audit
        self._verifier = Verifier()
        self._live = LiveSessions(database)
        self._unstored_uses: dict[tuple[str, str], float] = {}

    async def start(
        self,
        config: ClientConfig,
        user_id: int,
        member: Member,
        device_name: str,
        address: str,
        authentication: Authentication,
        started_at: float | None = None,
    ) -> Success:
        if config.access_ttl is None:
            return Success(member.identity)
        now = self._clock()
        view = SessionView(new_id(), started_at or now, device_name, authentication)
        await self._database.execute(
            _START,
            *(
                view.id,
                config.tenant.id,
                config.client.id,
                user_id,
                member.membership_id,
                device_name,
                address,
            ),
            *(
                repr(now),
                now,
                session_end(config, view, now),
                " ".join(authentication.methods),
                authentication.at,
                view.created_at,
            ),
        )
        if config.tenant.has_session_webhooks:
            await session_events("session.created", config.tenant.id, Session.filter(id=view.id))
        return issue(config, member.identity, view, 0, now, now)

    async def authenticate(
        self, config: ClientConfig, access_token: str, asked_at: float = inf
    ) -> LiveSession:
        """Whatever was committed before `asked_at` counts. It is by `time.monotonic`, and now if left out."""
        now = self._clock()
        session_id, expires_at, _, _ = self._verifier.access(config, access_token)
        if expires_at <= now:
            raise Refused(Failure.INVALID_TOKEN)
        reading = self._live.recall(config.tenant, session_id, asked_at)
        # A renewal only moves forward, so one that lags behind is read anew before it decides anything.
        if reading and reading.renewal.expires_at > now and not self._is_use_due(reading, now):
            reading = _checked(config, reading, now)
        else:
            reading = await self._find(config, session_id, now)
        if now - reading.renewal.last_used_at >= LAST_USE_STEP:
            self._unstored_uses[config.tenant.id, session_id] = now
        return reading.session

    def _is_use_due(self, reading: Reading, now: float) -> bool:
        return (
            now - reading.renewal.last_used_at >= LAST_USE_STEP
            and (reading.tenant.id, reading.session.view.id) not in self._unstored_uses
        )

    def has_verified(self, access_token: str) -> bool:
        """Whether this worker remembers it as one of Polylogin's own. That says nothing of its session."""
        return self._verifier.knows(access_token)

    async def store_uses(self) -> None:
        """Called in the background, so that no read of a session waits for a write."""
        uses, self._unstored_uses = [(*session, at) for session, at in self._unstored_uses.items()], {}
        step = _USES_AT_ONCE if self._database.is_sqlite else 1
        for start in range(0, len(uses), step):
            await asyncio.gather(*(self._database.execute(_USE, *use) for use in uses[start : start + step]))

    async def refresh(self, config: ClientConfig, refresh_token: str, address: str) -> Success:
        """Rotates the token. A replaced one gets the current one during the grace time, and later ends the session."""
        now = self._clock()
        verified = self._verifier.refresh(config, refresh_token)
        if verified.expires_at <= now or config.refresh_ttl is None:
            raise Refused(Failure.INVALID_TOKEN)
        reading = await self._find(config, verified.session_id, now)
        if verified.rotation == reading.renewal.rotation:
            if not config.rotates_refresh:
                return await self._extend(config, reading, address, now)
            if rotated := await self._rotate(config, reading, address, now):
                return rotated
            reading = await self._find(config, verified.session_id, now)  # another request rotated it first
        behind, rotated_at = reading.renewal.rotation - (verified.rotation or 0), reading.renewal.rotated_at
        if 0 < behind <= len(rotated_at) and _in_grace(config, rotated_at[behind - 1], self._clock()):
            return reissue(config, reading, now)
        await self._end(config, reading.session, "token.reused", address)
        raise Refused(Failure.INVALID_TOKEN)

    async def renew(self, config: ClientConfig, access_token: str, address: str) -> Success:
        """A new access token for a live one, where a client has no refresh token."""
        session, now = await self.authenticate(config, access_token), self._clock()
        return await self._extend(config, await self._find(config, session.view.id, now), address, now)

    async def _extend(self, config: ClientConfig, reading: Reading, address: str, now: float) -> Success:
        """Issues an access token, and lets the session last as long. A refresh token stays as it is."""
        view = reading.session.view
        end = float(expiry(config, view, now, config.access_ttl or 0))
        if not await self._database.execute(_EXTEND, config.tenant.id, view.id, now, end, address):
            raise Refused(Failure.INVALID_TOKEN)
        return reissue(config, reading, now)

    async def is_current(self, config: ClientConfig, refresh_token: str) -> bool:
        """Whether it is the newest refresh token of a live session. Nothing changes."""
        try:
            verified = self._verifier.refresh(config, refresh_token)
            return verified.rotation == (await self.read(config, verified.session_id)).renewal.rotation
        except Refused:
            return False

    async def is_refresh_token_of(self, config: ClientConfig, session: LiveSession, token: str) -> bool:
        """Whether it is that session's newest. Raises Refused for what is no refresh token of this client."""
        verified = self._verifier.refresh(config, token)
        is_own = verified.session_id == session.view.id and verified.expires_at > self._clock()
        return is_own and await self.is_current(config, token)

    async def log_out(
        self, config: ClientConfig, access: str | None, refresh: str | None, address: str
    ) -> Success:
        """Ends the session of each token that has one. An expired token will do."""
        ended = None
        for token, verify in ((access, self._verifier.access), (refresh, self._verifier.refresh)):
            try:
                reading = await self._find(config, verify(config, token).session_id, None) if token else None
            except Refused:
                continue
            if reading is not None:
                await self._end(config, reading.session, "logout", address)
                ended = reading.session.success
        if ended is None:
            raise Refused(Failure.INVALID_TOKEN if access or refresh else Failure.MISSING_TOKEN)
        return ended

    async def find(self, config: ClientConfig, session_id: str, *, even_expired: bool = False) -> LiveSession:
        """For a caller that has checked some other credential of this session."""
        now = None if even_expired else self._clock()
        return (await self._find(config, session_id, now)).session

    async def read(self, config: ClientConfig, session_id: str) -> Reading:
        """A live session with its renewal, as it is stored now."""
        return await self._find(config, session_id, self._clock())

    async def hand_over(self, config: ClientConfig, session_id: str, address: str) -> Success:
        """The first tokens of a session that an authorization code stood for."""
        now = self._clock()
        if rotated := await self._rotate(config, await self._find(config, session_id, now), address, now):
            return rotated
        raise Refused(Failure.INVALID_TOKEN)

    async def end(self, config: ClientConfig, session_id: str, event: str, address: str) -> None:
        """Unless it has ended, or is another client's."""
        reading = await self._live.find(config.tenant, session_id)
        if reading is not None and reading.session.client_id == config.client.id:
            await self._end(config, reading.session, event, address)

    async def _find(self, config: ClientConfig, session_id: str, now: float | None) -> Reading:
        return _checked(config, await self._live.find(config.tenant, session_id), now)

    async def _rotate(
        self, config: ClientConfig, reading: Reading, address: str, now: float
    ) -> Success | None:
        """None if another request rotated or ended the session first."""
        session, renewal = reading.session, reading.renewal
        times = [now, *(at for at in renewal.rotated_at if _in_grace(config, at, now))][:MAX_TOKENS_IN_GRACE]
        if not await self._database.execute(
            _ROTATE,
            *(config.tenant.id, session.view.id, renewal.rotation),
            *(" ".join(map(repr, times)), now, session_end(config, session.view, now), address),
        ):
            return None
        return issue(config, session.success.identity, session.view, renewal.rotation + 1, now, now)

    async def _end(self, config: ClientConfig, session: LiveSession, event: str, address: str) -> None:
        tenant_id, user = config.tenant.id, session.success.identity.user.id
        async with self._database.transaction():
            if config.tenant.has_session_webhooks:
                await session_events("session.ended", tenant_id, Session.filter(id=session.view.id))
            if await self._database.execute(_END, tenant_id, session.view.id):
                await self._audit.record(
                    tenant_id,
                    event,
                    user=user,
                    client=config.client.slug,
                    address=address,
                    session=session.view.id,
                )


def _checked(config: ClientConfig, reading: Reading | None, now: float | None) -> Reading:
    """Without `now`, an expired session will do."""
    if reading is None or reading.session.client_id != config.client.id:
        raise Refused(Failure.INVALID_TOKEN)
    oldest = reading.session.view.created_at + config.tenant.policy.session_max_age
    if now is not None and (reading.renewal.expires_at <= now or oldest <= now):
        raise Refused(Failure.INVALID_TOKEN)
    return reading


def _in_grace(config: ClientConfig, replaced_at: float, now: float) -> bool:
    grace = config.tenant.policy.refresh_grace
    return grace > 0 and now - replaced_at <= grace
