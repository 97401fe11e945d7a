"""Reading a session with everything that must still hold. Each request asks the database anew."""

from dataclasses import dataclass
from typing import NamedTuple

from auth.sessions.rows import (
    IDENTITY,
    KEYS,
    RENEWAL,
    START,
    UNREAD,
    MarkedRow,
    PostgresRows,
    Row,
    SqliteRows,
)
from auth.users.identities import read_identity
from auth.values import Authentication, SessionView, Success
from storage.database import Database
from tenants.views import TenantView

_REMEMBERED_SESSIONS = 5_000


@dataclass(frozen=True, slots=True, eq=False)
class LiveSession:
    """It is the same object for as long as nothing but its renewal changes."""

    success: Success
    view: SessionView
    client_id: str | None
    user_id: int


class Renewal(NamedTuple):
    """What a use or a refresh moves forward."""

    expires_at: float
    last_used_at: float
    rotation: int
    # As it is stored.
    rotation_times: str

    @property
    def rotated_at(self) -> list[float]:
        """When the refresh token was last replaced, and the times before, newest first."""
        return [*map(float, self.rotation_times.split())]


@dataclass(slots=True)
class Reading:
    tenant: TenantView
    marked: MarkedRow
    session: LiveSession
    renewal: Renewal


class LiveSessions:
    def __init__(self, database: Database) -> None:
        self._rows = SqliteRows(database) if database.is_sqlite else PostgresRows(database)
        self._readings: dict[str, Reading] = {}

    def recall(self, tenant: TenantView, session_id: str, asked_at: float) -> Reading | None:
        """The last reading, if the database says after `asked_at` that it stands. Its renewal may lag behind."""
        last = self._readings.get(session_id)
        if last is not None and last.tenant is tenant and self._rows.is_unchanged(last.marked, asked_at):
            return last
        return None

    async def find(self, tenant: TenantView, session_id: str) -> Reading | None:
        """None unless the session is this tenant's, and tenant, client, organization and user are active."""
        last = self._readings.get(session_id)
        known = last.marked if last and last.tenant is tenant else UNREAD
        marked = await self._rows.read(session_id, known)
        row = marked.row
        if row is None or row[KEYS][1] != tenant.id:
            return None
        if last and marked is known:
            return last
        if last and known.row and known.row[RENEWAL.stop :] == row[RENEWAL.stop :]:
            session = last.session
        else:
            session = _build(tenant, row)
        if last is None and len(self._readings) >= _REMEMBERED_SESSIONS:
            self._readings.clear()
        reading = self._readings[session_id] = Reading(tenant, marked, session, Renewal._make(row[RENEWAL]))
        return reading


def _build(tenant: TenantView, row: Row) -> LiveSession:
    id_, _, client_id, user_id, _ = row[KEYS]
    created_at, device, methods, authenticated_at = row[START]
    view = SessionView(id_, created_at, device, Authentication(tuple(methods.split()), authenticated_at))
    return LiveSession(Success(read_identity(tenant, row[IDENTITY]), view), view, client_id, user_id)
