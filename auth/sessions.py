"""The life of a session: start, use, refresh, end."""

import asyncio

from auth.accounts import Member
from auth.audit import Audit
from auth.clock import MINUTE, Clock
from auth.live_sessions import LiveSession, LiveSessions
from auth.terms import Terms
from auth.tokens import Proof, Verifier, sign
from auth.values import Failure, Identity, Refused, SessionView, Success
from storage.columns import new_id
from storage.database import Database

# How many replaced refresh tokens can be within their grace time at once.
MAX_TOKENS_IN_GRACE = 16
# A session's last use is stored no more exactly than this, so that reading a session seldom writes.
LAST_USE_STEP = MINUTE

_START = """
    INSERT INTO sessions (id, tenant_id, client_id, user_id, membership_id, device_name, address,
                          rotation, rotated_at, created_at, last_used_at, expires_at)
    VALUES ($1, $2, $3, $4, $5, $6, $7, 0, $8, $9, $9, $10)
"""
_ROTATE = """
    UPDATE sessions SET rotation = rotation + 1, rotated_at = $4, last_used_at = $5, expires_at = $6, address = $7
    WHERE tenant_id = $1 AND id = $2 AND rotation = $3 RETURNING 1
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
        self, terms: Terms, user_id: int, member: Member, device_name: str, address: str
    ) -> Success:
        if terms.access_ttl is None:
            return Success(member.identity)
        now = self._clock()
        view = SessionView(new_id(), now, device_name)
        await self._database.execute(
            _START,
            *(view.id, terms.tenant.id, terms.client.id, user_id, member.membership_id, device_name, address),
            *(repr(now), now, _session_end(terms, view, now)),
        )
        return _issue(terms, member.identity, view, 0, now, now)

    async def authenticate(self, terms: Terms, access_token: str) -> LiveSession:
        now = self._clock()
        proof = self._verifier.access(terms, access_token)
        if proof.expires_at <= now:
            raise Refused(Failure.INVALID_TOKEN)
        session = await self._find(terms, proof, now)
        if now - session.last_used_at >= LAST_USE_STEP:
            self._unstored_uses[terms.tenant.id, proof.session_id] = now
        return session

    async def store_uses(self) -> None:
        """Called in the background, so that no read of a session waits for a write."""
        uses, self._unstored_uses = [(*session, at) for session, at in self._unstored_uses.items()], {}
        step = _USES_AT_ONCE if self._database.is_sqlite else 1
        for start in range(0, len(uses), step):
            await asyncio.gather(*(self._database.execute(_USE, *use) for use in uses[start : start + step]))

    async def refresh(self, terms: Terms, refresh_token: str, address: str) -> Success:
        """Rotates the token. A replaced one gets the current one during the grace time, and later ends the session."""
        now = self._clock()
        proof = self._verifier.refresh(terms, refresh_token)
        if proof.expires_at <= now or terms.refresh_ttl is None:
            raise Refused(Failure.INVALID_TOKEN)
        session = await self._find(terms, proof, now)
        if proof.rotation == session.rotation:
            if await self._rotate(terms, session, address, now):
                return _issue(terms, session.success.identity, session.view, session.rotation + 1, now, now)
            session = await self._find(terms, proof, now)  # another request rotated it first
        behind = session.rotation - (proof.rotation or 0)
        if 0 < behind <= len(session.rotated_at) and _in_grace(
            terms, session.rotated_at[behind - 1], self._clock()
        ):
            return _issue(
                terms, session.success.identity, session.view, session.rotation, session.rotated_at[0], now
            )
        await self._end(terms, session, "token.reused", address)
        raise Refused(Failure.INVALID_TOKEN)

    async def log_out(self, terms: Terms, access: str | None, refresh: str | None, address: str) -> Success:
        """Ends the session of each token that has one. An expired token will do."""
        ended = None
        for token, verify in ((access, self._verifier.access), (refresh, self._verifier.refresh)):
            try:
                session = await self._find(terms, verify(terms, token), None) if token else None
            except Refused:
                continue
            if session is not None:
                await self._end(terms, session, "logout", address)
                ended = session.success
        if ended is None:
            raise Refused(Failure.INVALID_TOKEN if access or refresh else Failure.MISSING_TOKEN)
        return ended

    async def _find(self, terms: Terms, proof: Proof, now: float | None) -> LiveSession:
        """Without `now`, an expired session will do."""
        session = await self._live.find(terms.tenant, proof.session_id)
        if session is None or session.client_id != terms.client.id:
            raise Refused(Failure.INVALID_TOKEN)
        oldest = session.view.created_at + terms.tenant.policy.session_max_age
        if now is not None and (session.expires_at <= now or oldest <= now):
            raise Refused(Failure.INVALID_TOKEN)
        return session

    async def _rotate(self, terms: Terms, session: LiveSession, address: str, now: float) -> bool:
        times = [now, *(at for at in session.rotated_at if _in_grace(terms, at, now))][:MAX_TOKENS_IN_GRACE]
        rows = await self._database.execute(
            _ROTATE,
            *(terms.tenant.id, session.view.id, session.rotation),
            *(" ".join(map(repr, times)), now, _session_end(terms, session.view, now), address),
        )
        return bool(rows)

    async def _end(self, terms: Terms, session: LiveSession, event: str, address: str) -> None:
        tenant_id, user = terms.tenant.id, session.success.identity.user.id
        async with self._database.transaction():
            if await self._database.execute(_END, tenant_id, session.view.id):
                await self._audit.record(
                    tenant_id,
                    event,
                    user=user,
                    client=terms.client.slug,
                    address=address,
                    session=session.view.id,
                )


def _in_grace(terms: Terms, replaced_at: float, now: float) -> bool:
    grace = terms.tenant.policy.refresh_grace
    return grace > 0 and now - replaced_at <= grace


def _expiry(terms: Terms, session: SessionView, issued_at: float, ttl: int) -> int:
    return min(int(issued_at) + ttl, int(session.created_at) + terms.tenant.policy.session_max_age)


def _session_end(terms: Terms, session: SessionView, now: float) -> float:
    return float(_expiry(terms, session, now, max(terms.access_ttl or 0, terms.refresh_ttl or 0)))


def _issue(
    terms: Terms, identity: Identity, session: SessionView, rotation: int, rotated_at: float, now: float
) -> Success:
    """The refresh token dates from its rotation, so every request in the grace time gets the same one."""
    access = sign(
        terms,
        "access",
        identity,
        session,
        rotation,
        int(now),
        _expiry(terms, session, now, terms.access_ttl or 0),
    )
    refresh = None
    if terms.refresh_ttl is not None:
        expires_at = _expiry(terms, session, rotated_at, terms.refresh_ttl)
        refresh = sign(terms, "refresh", identity, session, rotation, int(rotated_at), expires_at)
    return Success(identity, session, access, refresh, now)
