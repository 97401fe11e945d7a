"""What happens to every reply: it gets its request's id, is counted, and may be logged."""

import logging
from collections.abc import Sized
from contextlib import suppress
from typing import Any

from sanic import Request
from sanic.constants import HTTP_METHODS

from profiles.protocol import AccountOperation, AnyOperation, Operation
from profiles.routes import matching_path
from server.http.requests import address_of, tenant_of
from server.http.routing import is_ours
from server.monitoring.counters import MetricCounters
from server.wiring.services import Services
from tenants.context import NoContext

log = logging.getLogger("polylogin")

# nginx's status for a caller who hung up before the reply.
ABANDONED = 499
# These come by the thousand a second, and their successes tell nothing that the counts don't.
_QUIET = frozenset({Operation.ME.value, "check", "probe", "asset"})
# By the first segments of an own route, where the first match counts. Every other one is a page.
_OWN_KINDS = {
    "_polylogin/console/static": "asset",
    "_polylogin/console": "admin",
    "_polylogin": "asset",
    "account": "account",
    "admin": "admin",
    "auth": "check",
    "healthz": "probe",
    "metrics": "probe",
    "readyz": "probe",
}
_OPERATION_KINDS: dict[AnyOperation | None, str] = {operation: operation.value for operation in Operation}
_OPERATION_KINDS |= {it: "account" for it in AccountOperation if it is not AccountOperation.CONSTANT}


class AccessLog:
    def __init__(self, services: Services, counters: MetricCounters, connections: Sized) -> None:
        self.counters = counters
        self._services = services
        self._connections = connections
        self._kinds = {None: "other", "polylogin.profiles": "other"}

    def record(self, request: Request, status: int, seconds: float) -> None:
        """This runs for every request: a quiet success must cost next to nothing."""
        notes, route = request.ctx, request.route
        kind = (
            _OPERATION_KINDS.get(getattr(notes, "operation", None))
            or self._kinds.get(route and route.name)  # type: ignore[arg-type]
            or self._learn_kind(route)
        )
        self.counters.count_request(kind, status, seconds)
        if status >= 300 or kind not in _QUIET:
            self._report(request, kind, status, seconds)

    async def publish(self) -> None:
        self.counters.publish(
            hash_queue=self._services.login_queue.waiting, connections=len(self._connections)
        )

    def _learn_kind(self, route: Any) -> str:
        matches = (kind for tree, kind in _OWN_KINDS.items() if f"{route.path}/".startswith(f"{tree}/"))
        kind = self._kinds[route.name] = next(matches, "page")
        return kind

    def _report(self, request: Request, kind: str, status: int, seconds: float) -> None:
        failure = getattr(request.ctx, "failure", None)
        outcome = "abandoned" if status == ABANDONED else failure and failure.value
        if kind == Operation.LOGIN:
            outcome = outcome or "success"
            self.counters.count_login(outcome)
        if log.isEnabledFor(logging.INFO):
            details = {
                "method": request.method if request.method in HTTP_METHODS else None,
                "kind": kind,
                "status": status,
                "outcome": outcome,
                "ms": round(seconds * 1000, 1),
                "request_id": request._id,
                **self._whereabouts(request),
            }
            # As `log.info`, without its search of the stack for the caller.
            log.handle(
                log.makeRecord(log.name, logging.INFO, "", 0, "request", (), None, extra={"details": details})
            )

    def _whereabouts(self, request: Request) -> dict[str, str | None]:
        """Never the path as it was sent, unless a profile has that very path: a mangled link may hold a token."""
        path = slug = None
        if request.route and "<path:" not in request.route.path and is_ours(request):
            path = "/" + request.route.path.replace("<", "{").replace(":str>", "}")
        with suppress(NoContext):
            tenant = tenant_of(request)
            slug = tenant.slug
            for profile in () if path else self._services.clients.of(tenant).profiles.values():
                path = path or matching_path(profile.traits.routes, request.path)
        return {"route": path, "tenant": slug, "address": address_of(request) if request.conn_info else None}
