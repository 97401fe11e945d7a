"""Where a request's old credentials are handed to adoption. Only for clients that have had any."""

from sanic import Request

from auth.adoption.credentials import Credential, is_plainly_own
from auth.clients import ClientConfig
from auth.values import Failure, Purpose, Refused
from profiles.protocol import Call, Presented
from server.http.requests import for_profile, services_of, visitor_of
from server.http.token_cookies import each_reading
from server.wiring.clients import ServedClient
from tenants.views import TenantView


async def adopt_tokens(request: Request, served: ServedClient, call: Call) -> None:
    """Afterwards the call's old tokens lead to their sessions, as Polylogin's own do."""
    if call.access:
        await _adopt_token(request, served.config, "access", call.access)
    if call.refresh and not is_plainly_own(call.refresh.token):
        beside = call.access or served.profile.access_token(for_profile(request))
        await _adopt_token(request, served.config, "refresh", call.refresh, beside.token if beside else None)


def recall_token(request: Request, config: ClientConfig, presented: Presented) -> None:
    """Spares an access token that this worker has seen before the way through `adopt_caller`."""
    presented.token = (
        services_of(request).adoption.known(config, "access", presented.token) or presented.token
    )


async def adopt_caller(request: Request, tenant: TenantView) -> tuple[ServedClient, Presented] | None:
    """For Polylogin's own routes, once no client has known the access token as its own."""
    services, outage = services_of(request), None
    clients = [
        it for it in services.clients.of(tenant).by_client.values() if it.config.client.has_old_credentials
    ]
    # Where several could adopt it, the session should be that of the client whose routes the caller uses.
    named, origin = request.headers.get("x-client-id"), request.headers.get("origin")
    clients.sort(
        key=lambda it: (
            named not in (it.config.client.slug, it.config.client.id),
            origin not in it.config.client.origins,
        )
    )
    for served, wire in each_reading(request, clients):
        presented = served.profile.access_token(wire)
        try:
            if presented and await _adopt_token(request, served.config, "access", presented):
                await services.sessions.authenticate(served.config, presented.token)
                return served, presented
        except Refused as refusal:
            outage = outage if refusal.failure is Failure.INVALID_TOKEN else refusal
    if outage:
        raise outage
    return None


async def _adopt_token(
    request: Request, config: ClientConfig, purpose: Purpose, presented: Presented, beside: str | None = None
) -> bool:
    """Whether it is an old credential that has, or had, a session."""
    services = services_of(request)
    if services.sessions.has_verified(presented.token):
        return False
    adopted = services.adoption.known(config, purpose, presented.token)
    if adopted is None:
        credential = Credential(config.tenant.id, purpose, presented.token, presented.from_cookie)
        if not credential.may_be_old:
            return False
        # To its end: hanging up must escape no count.
        adopted = await services.finish(
            services.adoption.recognise(config, visitor_of(request), credential, beside)
        )
    presented.token = adopted or presented.token
    return adopted is not None
