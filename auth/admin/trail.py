"""Reading the audit trail."""

import hmac
from datetime import UTC, datetime
from typing import Annotated

from pydantic import BeforeValidator, Field

from auth.admin.administrator import Administrator
from auth.admin.paging import Order, Page, PageQuery, equal
from auth.admin.views import EventView
from auth.models import AuditEvent
from reading.specs import PRINTABLE, Name
from tenants.models import Tenant

_NEWEST_FIRST = Order(("id",), descending=True)


def _moment(text: object) -> datetime:
    try:
        moment = datetime.fromisoformat(str(text).upper())
    except ValueError:
        raise ValueError(
            "must be a date or time such as 2026-01-05 or 2026-01-05T15:30:00Z; in a URL, write + as %2B"
        ) from None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


Moment = Annotated[datetime, BeforeValidator(_moment)]


class EventQuery(PageQuery):
    kind: Annotated[str, Field(max_length=64), PRINTABLE] | None = None
    user: Annotated[Name | None, Field(description="A user's id.")] = None
    actor: Name | None = None
    client: Annotated[str, Field(max_length=63), PRINTABLE] | None = None
    address: Annotated[str, Field(max_length=64), PRINTABLE] | None = None
    since: Annotated[Moment | None, Field(description="From this time on.")] = None
    until: Annotated[Moment | None, Field(description="Before this time.")] = None


async def list_events(admin: Administrator, tenant: Tenant | None, query: EventQuery) -> Page[EventView]:
    """Without a tenant, the installation's own: operators' keys and deleted tenants."""
    if tenant is None:
        admin.require_operator()
    events = AuditEvent.filter(tenant_id=tenant.id) if tenant else AuditEvent.filter(tenant_id__isnull=True)
    # There is an index for each, and a user has fewer events than a kind.
    user, kind = equal(user_public_id=query.user), equal(kind=query.kind)
    filters = equal(
        actor=query.actor,
        client=query.client,
        address=query.address,
        at__gte=query.since and query.since.timestamp(),
        at__lt=query.until and query.until.timestamp(),
    )
    rows, cursor = await _NEWEST_FIRST.page(
        admin, events.filter(*(user or kind)), query, [*filters, *(kind if user else ())]
    )
    key = admin.parts.secrets.derive("event ids").current
    return Page[EventView](items=[_view(row, key) for row in rows], next_cursor=cursor)


async def list_installation_events(admin: Administrator, query: EventQuery) -> Page[EventView]:
    return await list_events(admin, None, query)


def _view(event: AuditEvent, key: bytes) -> EventView:
    """The row's number is disguised: its gaps would count the events of other tenants."""
    id_ = hmac.digest(key, str(event.id).encode(), "sha256")[:16].hex()
    return EventView.model_validate(vars(event) | {"id": id_, "user": event.user_public_id})
