"""The cookie that forward auth sets on an application's own host. Only that client's check takes it."""

from contextlib import suppress
from math import inf

from sanic import Request

from auth.oidc.applications import Application
from auth.sessions.lookup import LiveSession
from auth.values import Refused
from server.http.requests import services_of
from server.http.sign_in_cookie import HostCookie
from tenants.views import TenantView


def session_cookie(application: Application, is_secure: bool) -> HostCookie:
    return HostCookie(f"polylogin_session_{application.client_id}", is_secure)


async def application_session(
    request: Request, tenant: TenantView, client_id: str, asked_at: float = inf
) -> LiveSession | None:
    services = services_of(request)
    if application := services.clients.of(tenant).applications.get(client_id):
        for is_secure in {uri.startswith("https:") for uri in application.settings.redirect_uris}:
            for value in session_cookie(application, is_secure).values(request):
                with suppress(Refused):
                    return await services.sessions.authenticate(application.cookie_config, value, asked_at)
    return None


def may_use(request: Request, tenant: TenantView, client_id: str, session: LiveSession) -> bool:
    """For another client's session, which was admitted without regard to this one's `organization`."""
    application = services_of(request).clients.of(tenant).applications.get(client_id)
    only = application and application.config.client.organization_id
    return only in (None, session.success.identity.organization.id)
