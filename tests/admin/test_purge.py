import asyncio
from collections import Counter
from unittest.mock import ANY

import pytest

from auth import purge as purging
from auth.clock import DAY
from auth.models import AuditEvent
from auth.purge import purge
from tenants.models import Tenant
from tests.harness.samples import EMAIL


@pytest.fixture(autouse=True)
def _small_batches(monkeypatch):
    monkeypatch.setattr(purging, "BATCH", 4)


async def test_what_has_expired_goes_and_nothing_sooner(server):
    await server.login()
    for _ in range(5):
        await server.login("envelope-otp", password="wrong")
    await server.login("envelope-otp")
    await server.post("/account/password/forgot", {"email": EMAIL})
    await server.services.settle()
    database, now, events = server.services.database, server.clock(), await AuditEvent.all().count()

    assert await purge(database, now + 1) == {}
    assert await purge(database, now + 600) == {"codes": 1, "outbox": 1}
    assert await purge(database, now + 6 * DAY) == {"links": 1, "outbox": 1, "counters": ANY}
    assert await purge(database, now + 13 * DAY) == {}
    assert await purge(database, now + 14 * DAY) == {"sessions": 1}
    assert await purge(database, now + 90 * DAY) == {"counters": 1}
    assert await purge(database, now + 90 * DAY + 1) == {"audit_events": events}


async def test_a_flood_keeps_its_newest_and_pushes_out_no_other_kind_or_tenant(server):
    await AuditEvent.all().delete()
    tenants = await Tenant.all().values_list("id", flat=True)
    sizes = {"a.few": 2, "b.full": 5, "c.one_more": 6, "login.failed": 23, "user.deleted": 1, "z.last": 6}
    await AuditEvent.bulk_create(
        AuditEvent(tenant_id=tenant, kind=kind, at=server.clock(), details={"number": number})
        for number in range(23)
        for kind, size in sizes.items()
        for tenant in tenants
        if number < size
    )
    await asyncio.gather(*(purge(server.services.database, server.clock(), events_kept=5) for _ in range(2)))
    left = Counter((event.kind, event.details["number"]) for event in await AuditEvent.all())
    assert left == {(kind, number): 2 for kind, size in sizes.items() for number in range(size)[-5:]}


async def test_no_statement_removes_more_than_a_batch(server, monkeypatch):
    await AuditEvent.bulk_create(AuditEvent(kind="old", at=0) for _ in range(10))
    database, execute, removed = server.services.database, server.services.database.execute, []

    async def watch(*statement):
        removed.append(len(rows := await execute(*statement)))
        return rows

    monkeypatch.setattr(database, "execute", watch)
    await purge(database, server.clock())
    assert [count for count in removed if count] == [4, 4, 2]
