"""A live session's row, read in the way that is quickest on each database."""

from collections.abc import Awaitable, Sequence
from math import inf
from time import monotonic
from typing import Any, NamedTuple

from auth.users.identities import JOINS, identity_columns
from storage.batches import Batcher
from storage.database import Database

Row = Sequence[Any]


class MarkedRow(NamedTuple):
    """The row is None for a session that does not live. The mark tells the database's state when it was read."""

    row: Row | None
    mark: Any


UNREAD = MarkedRow(None, None)

_SESSION_COLUMNS = """
    s.expires_at, s.last_used_at, s.rotation, s.rotated_at,
    s.id, s.tenant_id, s.client_id, s.user_id, s.membership_id,
    s.created_at, s.device_name, s.methods, s.authenticated_at
"""
# The parts of a row.
RENEWAL, KEYS, START, IDENTITY = slice(4), slice(4, 9), slice(9, 13), slice(13, None)


def whole_rows(ids: str, *, is_sqlite: bool, columns: str = "", join: str = "") -> str:
    return f"""
        SELECT {_SESSION_COLUMNS}, {identity_columns(is_sqlite)} {columns}
        FROM sessions s JOIN tenants t ON t.id = s.tenant_id LEFT JOIN clients c ON c.id = s.client_id
        JOIN users u ON u.id = s.user_id JOIN memberships m ON m.id = s.membership_id {JOINS} {join}
        WHERE s.id = {ids} AND t.active AND u.active AND o.active AND (c.id IS NULL OR c.active)
    """


# A backup that is written over the open file runs no trigger, but raises the schema's version.
_REVISION = "sessions, identities, schema_version"
_REVISION_JOIN = "CROSS JOIN pragma_schema_version LEFT JOIN access_revision"
_REVISION_ALONE = f"SELECT {_REVISION} FROM access_revision, pragma_schema_version"
_WHOLE_ROW = whole_rows("$1", is_sqlite=True, columns=f", {_REVISION}", join=_REVISION_JOIN)
_OWN_PART = f"""
    SELECT {_SESSION_COLUMNS}, {_REVISION} FROM sessions s, access_revision, pragma_schema_version WHERE s.id = $1
"""
_REVISION_COLUMNS = 3


class SqliteRows:
    """A mark is the row of `access_revision`. Triggers raise it, whichever process or program writes."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._marks: list[Row] = []
        self._marked_at = -inf

    def is_unchanged(self, last: MarkedRow, asked_at: float) -> bool:
        """Apart from renewals. Requests that arrived together share one look, which is later than all of them."""
        if self._marked_at <= asked_at:
            before = monotonic()
            self._marks = self._database.read_at_once(_REVISION_ALONE)
            self._marked_at = before
        return last.mark in self._marks

    async def read(self, session_id: str, last: MarkedRow) -> MarkedRow:
        if row := last.row:
            for own, mark in map(_with_mark, await self._database.read(_OWN_PART, session_id)):
                if own and own[KEYS] == row[KEYS] and mark[1:] == last.mark[1:]:  # only sessions have changed
                    return MarkedRow((*own, *row[IDENTITY]), mark)
        return next(map(_with_mark, await self._database.read(_WHOLE_ROW, session_id)), UNREAD)


def _with_mark(row: Row) -> MarkedRow:
    return MarkedRow(row[:-_REVISION_COLUMNS], row[-_REVISION_COLUMNS:])


# Two statements with the same snapshot see the same commits. That holds within one run of a primary server:
# after a failover transaction ids are given out again, and a standby's snapshot lists no open transactions.
_MARK = "CASE WHEN NOT pg_is_in_recovery() THEN pg_postmaster_start_time()::text || txid_current_snapshot()::text END"
# The planner can't see into this array, so one plan serves any number of ids.
_OUTDATED = f"""
    ANY(ARRAY(SELECT id FROM unnest($1::text[], $2::text[]) asked (id, mark) WHERE (mark = {_MARK}) IS NOT TRUE))
"""
# The mark is the last column, and has a row of its own if no session is read.
_OUTDATED_ROWS = f"""
    SELECT found.*, {_MARK} FROM (SELECT) one LEFT JOIN ({whole_rows(_OUTDATED, is_sqlite=False)}) found ON true
"""


class PostgresRows:
    """Look-ups that wait at the same time go as one query. A mark stays only while nobody commits anything."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._lookups: Batcher[tuple[str, MarkedRow], MarkedRow] = Batcher(self._read_together)

    def is_unchanged(self, last: MarkedRow, asked_at: float) -> bool:
        """Only `read` can tell."""
        return False

    def read(self, session_id: str, last: MarkedRow) -> Awaitable[MarkedRow]:
        return self._lookups.submit((session_id, last))

    async def _read_together(self, asked: list[tuple[str, MarkedRow]]) -> list[MarkedRow]:
        ids, marks = [id_ for id_, _ in asked], [last.mark for _, last in asked]
        found = await self._database.read(_OUTDATED_ROWS, ids, marks)
        mark, rows = found[0][-1], {row[KEYS.start]: row[:-1] for row in found}
        return [last if mark and last.mark == mark else MarkedRow(rows.get(id_), mark) for id_, last in asked]
