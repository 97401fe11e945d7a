"""Sending a browser to a provider, and signing it in or linking the provider when it comes back."""

import logging
from dataclasses import replace
from typing import Annotated
from urllib.parse import urlencode

from pydantic import BaseModel, Field
from sanic import HTTPResponse, Request

from auth.clients import Visitor
from auth.federation.pending import Intent, Pending
from auth.federation.values import Declined, OutsideUser, ProviderDown, ProviderFault
from auth.values import Failure, Refused
from reading.names import MAX_EMAIL, is_printable, normalize_email
from reading.specs import Spec
from server.federation.browsers import browser_token, own_site, redirect_uri, with_browser_token
from server.federation.failure_pages import failure_page, login_query
from server.http.cookies import Cookies
from server.http.redirects import redirect
from server.http.requests import BROWSER_COOKIE, address_of, services_of
from server.http.token_cookies import end_replaced_sessions
from server.mfa.callers import pages_client
from server.mfa.page_logins import note_login, signed_in
from server.pages.hosted import destination_of, resumes
from tenants.providers import Provider, provider_for
from tenants.views import TenantView

log = logging.getLogger("polylogin")


class DomainQuery(Spec):
    domain: Annotated[str, Field(max_length=MAX_EMAIL)]


class DomainProvider(BaseModel):
    slug: str | None = None
    name: str | None = None
    enforced: bool = False


async def find_provider(request: Request, tenant: TenantView, query: DomainQuery) -> DomainProvider:
    """By domain alone, so that it tells nothing about accounts. No page lists a tenant's domains."""
    found = provider_for(tenant.providers, normalize_email(f"a@{query.domain}"))
    return (
        DomainProvider(slug=found.slug, name=found.label, enforced=found.enforce)
        if found
        else DomainProvider()
    )


async def leave(request: Request, tenant: TenantView, slug: str) -> HTTPResponse:
    services, provider = services_of(request), named_provider(tenant, slug)
    intent = Intent("", destination_of(request, tenant), is_fresh=not resumes(request))
    if provider is None:
        return await failure_page(request, tenant, None, intent, Declined("unknown_provider"))
    hint = request.args.get("login_hint", "")
    hint = hint if len(hint) <= MAX_EMAIL and is_printable(hint) else ""
    if own_site(request, tenant) is None and "moved" not in request.args:
        # Its cookie has to be on the callback's host. Only once: a proxy may hide which host was called.
        query = urlencode({**login_query(intent), "login_hint": hint, "moved": 1})
        return redirect(f"{services.public_address.of(tenant)}/login/providers/{slug}?{query}")
    intent, browser = (
        replace(intent, redirect_uri=redirect_uri(request, tenant, provider)),
        browser_token(request),
    )
    try:
        url = await services.federation.relying_party.authorization_url(
            tenant, provider, intent, browser, address_of(request), hint
        )
    except Exception as error:
        log_fault(tenant, provider, error)
        return await failure_page(request, tenant, provider, intent, error)
    return with_browser_token(request, redirect(url), browser)


async def come_back(request: Request, tenant: TenantView, slug: str) -> HTTPResponse:
    provider, intent = named_provider(tenant, slug), Intent("")
    try:
        if provider is None:
            raise Declined("unknown_provider")
        pending = Pending(provider, request.args.get("state", ""), browser_token(request))
        intent = await services_of(request).federation.pending.take(tenant, pending)
        return await _finish(request, tenant, pending, intent)
    except Exception as error:
        return await failure_page(request, tenant, provider, intent, error)


def named_provider(tenant: TenantView, slug: str) -> Provider | None:
    return next((provider for provider in tenant.providers if provider.slug == slug), None)


def log_fault(tenant: TenantView, provider: Provider, error: Exception) -> None:
    if isinstance(error, ProviderFault):
        log.warning("The provider %s of the tenant %s can't be used: %s", provider.slug, tenant.slug, error)


async def _finish(request: Request, tenant: TenantView, pending: Pending, intent: Intent) -> HTTPResponse:
    federation, provider, address = services_of(request).federation, pending.provider, address_of(request)
    try:
        answer = {name: values[0] for name, values in request.args.items()}
        outside = await federation.relying_party.identify(pending, intent, answer)
        await federation.pending.give_back(tenant, address)
        if intent.session is None:
            return await _log_in(request, tenant, provider, intent, outside)
        await federation.own_links.link(tenant, intent, provider, outside, address)
    except (Declined, ProviderFault) as error:
        log_fault(tenant, provider, error)
        await _record_failure(request, tenant, provider, intent, error)
        raise
    return redirect("/account/overview#providers")


async def _log_in(
    request: Request, tenant: TenantView, provider: Provider, intent: Intent, outside: OutsideUser
) -> HTTPResponse:
    remembered = None if intent.is_fresh else Cookies(request).get(BROWSER_COOKIE)
    visitor = Visitor(address_of(request), request.headers.get("user-agent", ""), None, True, remembered)
    logins = services_of(request).federation.logins
    try:
        success = await logins.log_in(pages_client(request).config, visitor, provider, outside, intent)
    except Refused as refused:
        note_login(request, refused.failure)
        if refused.challenge is None:
            raise
        return redirect(
            f"/login?{urlencode(login_query(intent) | {'prompt': 'login'})}#challenge={refused.challenge}"
        )
    response = redirect(intent.next or "/account/overview")
    for cookie in signed_in(request, success).headers.getall("set-cookie"):
        response.headers.add("set-cookie", str(cookie))
    await end_replaced_sessions(request, tenant, response)
    return response


async def _record_failure(
    request: Request, tenant: TenantView, provider: Provider, intent: Intent, error: Declined | ProviderFault
) -> None:
    fault = "provider_unavailable" if isinstance(error, ProviderDown) else "provider_invalid"
    reason, user = (error.reason, error.user) if isinstance(error, Declined) else (fault, None)
    details = {"address": address_of(request), "provider": provider.slug, "reason": reason}
    audit, client = services_of(request).audit, pages_client(request).config.client.slug
    if intent.session:
        await audit.record(tenant.id, "identity.link_failed", user=user, client=client, **details)
    else:
        note_login(
            request, Failure.INVALID_CREDENTIALS if isinstance(error, Declined) else Failure.UNAVAILABLE
        )
        await audit.record(tenant.id, "login.failed", user=user, client=client, **details)
