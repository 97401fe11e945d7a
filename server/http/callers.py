"""Who is signed in, by whatever credential the caller's profile issued."""

from dataclasses import dataclass
from math import inf

from sanic import Request

from auth.sessions.lookup import LiveSession
from auth.values import Failure, Refused
from server.http.old_credentials import adopt_caller, recall_token
from server.http.requests import check_origin, services_of, tenant_of
from server.http.routing import Guard
from server.http.token_cookies import each_reading
from server.wiring.clients import ServedClient
from tenants.views import TenantView


@dataclass(slots=True)
class SignedIn:
    served: ServedClient
    session: LiveSession
    from_cookie: bool


async def find_signed_in(request: Request, tenant: TenantView, asked_at: float = inf) -> SignedIn:
    """A token is fixed to its client, so each of the tenant's is asked, and no header need name one."""
    services = services_of(request)
    failure = Failure.MISSING_TOKEN
    for served, wire in each_reading(request, services.clients.of(tenant).by_client.values()):
        if presented := served.profile.access_token(wire):
            if served.config.client.has_old_credentials:
                recall_token(request, served.config, presented)
            try:
                session = await services.sessions.authenticate(served.config, presented.token, asked_at)
            except Refused:
                failure = Failure.INVALID_TOKEN
            else:
                return SignedIn(served, session, presented.from_cookie)
    if failure is Failure.INVALID_TOKEN and (adopted := await adopt_caller(request, tenant)):
        served, presented = adopted
        session = await services.sessions.authenticate(served.config, presented.token)
        return SignedIn(served, session, presented.from_cookie)
    raise Refused(failure)


async def _signed_in(request: Request) -> SignedIn:
    caller = await find_signed_in(request, tenant_of(request))
    # Reading too: another client's origin may read this route, but not with this client's cookie.
    if caller.from_cookie:
        check_origin(request, caller.served.config.client)
    return caller


async def _tenant(request: Request) -> TenantView:
    return tenant_of(request)


SIGNED_IN = Guard(_signed_in, credential="session")
ANYONE_IN_TENANT = Guard(_tenant)
