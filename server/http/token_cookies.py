"""Tokens in cookies. A browser also sends what a parent domain or an earlier backend left under the same name."""

from collections.abc import Awaitable, Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from sanic import HTTPResponse, Request

from auth.adoption.credentials import Credential
from auth.clients import ClientConfig
from auth.sessions.lifecycle import Sessions
from auth.values import Failure, Purpose, Refused, Success
from profiles import protocol
from profiles.old_credentials import as_presented
from profiles.protocol import Call, Malformed, Operation, Profile, Setting
from server.http.cookies import MAX_COOKIES_TRIED, Cookies
from server.http.requests import address_of, for_profile, services_of
from server.http.sign_in_cookie import follow_login
from server.wiring.clients import ServedClient
from tenants.views import TenantView

_DEAD = (Failure.MISSING_TOKEN, Failure.INVALID_TOKEN)


def _next_reading(reading: protocol.Request) -> protocol.Request | None:
    """A profile sees a request once, and again for each further cookie of a name that it asked for."""
    cookies = reading.cookies
    return (
        replace(reading, cookies=cookies.later()) if type(cookies) is Cookies and cookies.has_more else None
    )


def each_reading(
    request: Request, clients: Collection[ServedClient]
) -> Iterator[tuple[ServedClient, protocol.Request]]:
    reading: protocol.Request | None = for_profile(request)
    while reading:
        for served in clients:
            yield served, reading
        reading = _next_reading(reading)


def parse_calls(profile: Profile, setting: Setting) -> list[Call]:
    """At least one. Several differ only in the cookies that they took."""
    calls: list[Call] = []
    mistakes, reading = [], setting.request
    while reading:
        try:
            call = profile.parse(reading, setting)
        except Malformed as malformed:
            mistakes.append(malformed)
        else:
            if not calls or (call.credentials is None and call not in calls):  # a password is tried once
                calls.append(call)
        reading = _next_reading(reading)
    if not calls:
        raise mistakes[0]
    return calls


async def decide_among(
    calls: Sequence[Call],
    decide: Callable[[Call], Awaitable[Success]],
    sessions: Sessions,
    config: ClientConfig,
) -> Success:
    """The first call with a live token counts. A logout ends every session, or the next cookie would sign in."""
    operation = calls[0].operation
    if operation is Operation.REFRESH:
        # A replaced token would end its session as stolen, although its successor is in the same request.
        current = [it for it in calls if it.refresh and await sessions.is_current(config, it.refresh.token)]
        calls = current or calls
    success, refusal = None, Refused(Failure.MISSING_TOKEN)
    for call in calls:
        try:
            success = await decide(call)
        except Refused as refused:
            if refused.failure is not Failure.MISSING_TOKEN and refusal.failure in _DEAD:
                refusal = refused
        if success and operation is not Operation.LOGOUT:
            return success
    if success is None or refusal.failure not in _DEAD:
        raise refusal
    return success


async def end_replaced_sessions(request: Request, tenant: TenantView, response: HTTPResponse) -> None:
    """After a login, those whose cookies its reply overwrites: their user could no longer sign out of them."""
    names = [str(header).partition("=")[0].strip() for header in response.headers.getall("set-cookie", ())]
    await follow_login(request, tenant, response)
    replaced = {
        name: values[:MAX_COOKIES_TRIED] for name in names if (values := dict.get(request.cookies, name))
    }
    if not replaced:
        return
    for served in services_of(request).clients.of(tenant).by_client.values():
        for name, values in replaced.items():
            for value in values:
                await _end_session_of(request, served, name, value)


async def _end_session_of(request: Request, served: ServedClient, name: str, value: str) -> None:
    services, config = services_of(request), served.config
    # A plug-in's cookie may hold more than the bare token. As a GET, it needs no CSRF value.
    presented = served.profile.access_token(protocol.Request("GET", request.path, {}, {name: value}))
    purpose: Purpose = "access" if presented else "refresh"
    token = presented.token if presented else as_presented(served.profile, purpose, value)
    if config.client.has_old_credentials:
        credential = Credential(config.tenant.id, purpose, token, True)
        token = await services.adoption.recorded(config, credential) or token
    access, refresh = (token, None) if presented else (None, token)
    with suppress(Refused):
        await services.sessions.log_out(config, access, refresh, address_of(request))
