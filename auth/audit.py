"""Writing the audit trail. An event holds no secret, and no name that a stranger typed."""

from typing import Any

import orjson

from auth.clock import Clock
from storage.database import Database

_RECORD = """
    INSERT INTO audit_events (tenant_id, at, kind, user_public_id, actor, client, address, details)
    VALUES ($1, $2, $3, $4, $5, $6, $7, $8)
"""


class Audit:
    def __init__(self, database: Database, clock: Clock) -> None:
        self._database = database
        self._clock = clock

    async def record(
        self,
        tenant_id: str | None,
        kind: str,
        *,
        user: str | None = None,
        actor: str | None = None,
        client: str | None = None,
        address: str | None = None,
        **details: Any,
    ) -> None:
        """Inside the transaction of what it records. `user` is a public id; `actor` is who did it to them."""
        await self._database.execute(
            _RECORD,
            tenant_id,
            self._clock(),
            kind,
            user,
            actor,
            client,
            address,
            orjson.dumps(details).decode(),
        )
