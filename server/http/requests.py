"""What a Sanic request says: its tenant, its visitor, its origin, its cookies."""

from sanic import Request

from auth.clients import Visitor
from auth.values import Failure, Refused
from profiles import protocol
from server.http.cookies import Cookies
from server.wiring.services import Services
from tenants.hosts import is_own_origin
from tenants.views import ClientView, TenantView

# The hosted pages' login sends this header. Its value is `remembered` where a remembered browser will do.
PAGE_HEADER = "x-hosted-page"
CHALLENGE_HEADER = "x-challenge"
BROWSER_COOKIE = "polylogin_browser"


def services_of(request: Request) -> Services:
    services: Services = request.app.ctx.services
    return services


def tenant_of(request: Request) -> TenantView:
    headers = request.headers
    return services_of(request).resolver.tenant(headers.get("host", ""), headers.get("x-tenant-id"))


def asked_at(request: Request) -> float:
    """For `Sessions.authenticate`, and only in a request that has written nothing: it would not see its own change."""
    return request.asked_at  # type: ignore[attr-defined,no-any-return]


def public_host_of(request: Request) -> str:
    """The host and port that the browser called."""
    host: str = getattr(request.ctx, "forwarded_host", None) or request.headers.get("host", "")
    return host


def address_of(request: Request) -> str:
    headers = request.headers
    return services_of(request).proxies.visitor(request.ip, headers.getall("x-forwarded-for", ()), headers)


def visitor_of(request: Request) -> Visitor:
    organization = request.headers.get("x-organization-id", "").strip().lower()
    page, user_agent = request.headers.get(PAGE_HEADER), request.headers.get("user-agent", "")
    browser = Cookies(request).get(BROWSER_COOKIE) if page == "remembered" else None
    return Visitor(address_of(request), user_agent, organization or None, page is not None, browser)


def check_origin(request: Request, client: ClientView) -> None:
    """Against CSRF, for a request that sets cookies or changes state by one. Browsers always send Origin there."""
    origin = request.headers.get("origin")
    if origin is None or origin in client.origins:
        return
    if not is_own_origin(origin, public_host_of(request)):
        raise Refused(Failure.FOREIGN_ORIGIN)


def for_profile(request: Request, method: str | None = None) -> protocol.Request:
    return protocol.Request(
        method or request.method,
        request.path,
        request.headers,
        Cookies(request),
        request.body,
        request.query_string,
    )
