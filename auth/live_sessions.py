"""Reading a session with everything that must still hold. Each request asks the database anew."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from auth.identities import JOINS, identity_columns, read_identity
from auth.values import SessionView, Success
from storage.batches import Batcher
from storage.database import Database
from tenants.views import TenantView

_REMEMBERED_SESSIONS = 5_000


@dataclass(frozen=True, slots=True, eq=False)
class LiveSession:
    """`success` is the same object for as long as nothing about the session changes."""

    success: Success
    view: SessionView
    client_id: str | None
    user_id: int
    expires_at: float
    last_used_at: float
    rotation: int
    # When the refresh token was last replaced, and the times before, newest first.
    rotated_at: tuple[float, ...]


class LiveSessions:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._statement = f"""
            SELECT s.id, s.tenant_id, s.client_id, s.user_id, s.created_at, s.device_name, s.expires_at,
                   s.last_used_at, s.rotation, s.rotated_at, {identity_columns(database.is_sqlite)}
            FROM sessions s JOIN tenants t ON t.id = s.tenant_id LEFT JOIN clients c ON c.id = s.client_id
            JOIN users u ON u.id = s.user_id JOIN memberships m ON m.id = s.membership_id {JOINS}
            WHERE s.id = {"$1" if database.is_sqlite else "ANY($1)"}
              AND t.active AND u.active AND o.active AND (c.id IS NULL OR c.active)
        """
        self._lookups: Batcher[str, Sequence[Any] | None] = Batcher(self._read_together)
        # Building the values costs more than reading the row, so an unchanged row gets them again.
        self._built: dict[str, tuple[Sequence[Any], TenantView, LiveSession]] = {}

    async def find(self, tenant: TenantView, session_id: str) -> LiveSession | None:
        """None unless the session is this tenant's, and tenant, client, organization and user are active."""
        if self._database.is_sqlite:
            rows = await self._database.read(self._statement, session_id)
            row = rows[0] if rows else None
        else:
            row = await self._lookups.submit(session_id)
        if row is None or row[1] != tenant.id:
            return None
        built = self._built.get(session_id)
        if built is None or built[0] != row or built[1] is not tenant:
            if len(self._built) >= _REMEMBERED_SESSIONS:
                self._built.clear()
            built = self._built[session_id] = (row, tenant, _build(tenant, row))
        return built[2]

    async def _read_together(self, ids: list[str]) -> list[Sequence[Any] | None]:
        rows = {row[0]: tuple(row) for row in await self._database.read(self._statement, ids)}
        return [rows.get(id_) for id_ in ids]


def _build(tenant: TenantView, row: Sequence[Any]) -> LiveSession:
    id_, _, client_id, user_id, created_at, device, expires_at, last_used_at, rotation, rotated_at = row[:10]
    view = SessionView(id_, created_at, device)
    success = Success(read_identity(tenant, row[10:]), view)
    times = tuple(map(float, rotated_at.split()))
    return LiveSession(success, view, client_id, user_id, expires_at, last_used_at, rotation, times)
