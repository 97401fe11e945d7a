"""Switching organization. The reply is that of a login through the caller's profile."""

from contextlib import suppress
from dataclasses import replace

from sanic import HTTPResponse, Request

from auth.login.admission import Denial
from auth.self_service.organization_switch import OrganizationSwitch, SwitchDenied, lets_user_choose
from auth.values import Refused, Success
from profiles.engine.yaml_profile import YamlProfile
from profiles.protocol import Operation, Setting
from reading.errors import Invalid
from server.account.bodies import SwitchBody
from server.account.signed_in import actor_of
from server.http.callers import SignedIn
from server.http.cookies import Cookies
from server.http.problems import Problem
from server.http.requests import check_origin, for_profile, services_of, visitor_of
from server.http.sign_in_cookie import follow_login
from server.profile_routes.responses import own_headers
from server.wiring.applications import BearerTokens
from server.wiring.clients import ServedClient

# An organization that doesn't exist gets the first answer too.
_DENIALS = {
    Denial.NOT_A_MEMBER: "You are not a member of this organization.",
    Denial.ACCOUNT_INACTIVE: "This organization is inactive.",
    Denial.EMAIL_NOT_VERIFIED: "Verify your email address first.",
}


def why_organization_is_fixed(served: ServedClient) -> str | None:
    if isinstance(served.profile, BearerTokens):
        return "An application changes organization with a new authorization request."
    return (
        None if lets_user_choose(served.config) else "This client does not let users choose an organization."
    )


async def switch_organization(request: Request, caller: SignedIn, body: SwitchBody) -> HTTPResponse:
    services, served = services_of(request), caller.served
    if reason := why_organization_is_fixed(served):
        raise Problem(403, reason)
    if served.profile.traits.sets_cookies:
        check_origin(request, served.config.client)
    if served.config.refresh_ttl:
        await _check_refresh_token(request, caller, body.refresh_token)
    switch = OrganizationSwitch(services.clock, services.accounts, services.admission, services.audit)
    visitor = replace(visitor_of(request), organization=body.organization.strip().lower())
    is_renewable = bool(served.config.refresh_ttl) or served.profile.traits.renews_access
    try:
        success = await switch.switch(actor_of(request, caller), visitor, is_renewable=is_renewable)
    except SwitchDenied as denied:
        raise Problem(403, _DENIALS.get(denied.denial, "Sign in again to switch organization.")) from None
    response = _as_login(request, served, success)
    await follow_login(request, served.config.tenant, response)
    return response


async def _check_refresh_token(request: Request, caller: SignedIn, token: str | None) -> None:
    """The reply holds a refresh token, which a stolen access token must not buy."""
    profile = caller.served.profile
    spec = profile.spec.refresh if isinstance(profile, YamlProfile) else None
    if spec and spec.cookie:
        settings = services_of(request).settings
        cookie = spec.cookie.production if settings.production else spec.cookie.development
        if caller.from_cookie and not request.path.startswith(cookie.path):
            return  # no browser could send it here
        token = token or Cookies(request).get(cookie.name)
    elif spec is None and caller.from_cookie:
        return  # a plug-in does not say where its refresh cookie goes
    with suppress(Refused):
        bare = (token or "").removeprefix(spec.prefix if spec else "")
        if await services_of(request).sessions.is_refresh_token_of(
            caller.served.config, caller.session, bare
        ):
            return
    raise Invalid("refresh_token", "must be this session's newest refresh token")


def _as_login(request: Request, served: ServedClient, success: Success) -> HTTPResponse:
    services, tenant = services_of(request), served.config.tenant
    now, production = success.issued_at or services.clock(), services.settings.production
    setting = Setting(
        now, production, request.path, tenant.id, tenant.slug, request.method, for_profile(request)
    )
    reply = served.profile.render(Operation.LOGIN, success, setting)
    headers = [("cache-control", "no-store"), *own_headers(served.profile, reply)]
    if exposed := served.profile.traits.exposed_headers:
        headers.append(("access-control-expose-headers", ", ".join(exposed)))
    return HTTPResponse(reply.body, reply.status, headers, reply.content_type or "text/plain")  # type: ignore[arg-type]
