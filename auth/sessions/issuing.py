"""A session's tokens, and how long they and the session last."""

from auth.clients import ClientConfig
from auth.sessions.lookup import Reading
from auth.tokens.signing import sign
from auth.values import Identity, SessionView, Success


def expiry(config: ClientConfig, session: SessionView, issued_at: float, ttl: int) -> int:
    return min(int(issued_at) + ttl, int(session.created_at) + config.tenant.policy.session_max_age)


def session_end(config: ClientConfig, session: SessionView, now: float) -> float:
    return float(expiry(config, session, now, max(config.access_ttl or 0, config.refresh_ttl or 0)))


def reissue(config: ClientConfig, reading: Reading, now: float) -> Success:
    """A new access token, with the refresh token that the session has."""
    session, renewal = reading.session, reading.renewal
    return issue(config, session.success.identity, session.view, renewal.rotation, renewal.rotated_at[0], now)


def issue(
    config: ClientConfig,
    identity: Identity,
    session: SessionView,
    rotation: int,
    rotated_at: float,
    now: float,
) -> Success:
    """The refresh token dates from its rotation, so every request in the grace time gets the same one."""
    access = sign(
        config,
        "access",
        identity,
        session,
        rotation,
        int(now),
        expiry(config, session, now, config.access_ttl or 0),
    )
    refresh = None
    if config.refresh_ttl is not None:
        expires_at = expiry(config, session, rotated_at, config.refresh_ttl)
        refresh = sign(config, "refresh", identity, session, rotation, int(rotated_at), expires_at)
    return Success(identity, session, access, refresh, now)
