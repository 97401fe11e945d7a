"""A request to a profile's route: context, then the profile parses, the core decides, the profile renders."""

from collections.abc import Awaitable
from dataclasses import replace
from math import inf

from sanic import HTTPResponse, Request

from auth.values import Failure, Refused, Success
from profiles.engine.yaml_profile import YamlProfile
from profiles.protocol import AccountOperation, Call, Malformed, Operation, Profile, Reply, Setting
from profiles.routes import matching_path
from server.http.cookies import warn_if_oversized
from server.http.cors import allow_origin, allow_tenant_origins, is_preflight, preflight
from server.http.failures import as_refusal, is_broken_http
from server.http.old_credentials import adopt_tokens
from server.http.problems import problem_for
from server.http.ready_responses import ReadyResponse
from server.http.requests import (
    CHALLENGE_HEADER,
    PAGE_HEADER,
    asked_at,
    check_origin,
    for_profile,
    public_host_of,
    services_of,
    tenant_of,
    visitor_of,
)
from server.http.token_cookies import decide_among, end_replaced_sessions, parse_calls
from server.profile_routes.account_operations import REJECTIONS, AccountCall, as_mistake
from server.profile_routes.client_secrets import claimed_client, refuse_wrong_secret
from server.profile_routes.responses import USUAL_HEADERS, UntypedResponse, own_headers, usual_headers
from server.profile_routes.session_operations import change_session, own_session, token_of
from server.wiring.applications import PASSWORD_GRANT_PATH
from server.wiring.clients import ServedClient
from tenants.context import implied_client, named_client
from tenants.views import ClientView

_ME = Operation.ME
_READING = (_ME, AccountOperation.CONSTANT)


async def answer(request: Request, **_: str) -> HTTPResponse:
    if is_preflight(request):
        return preflight(request)
    try:
        exchange = Exchange(request)
    except Exception as error:
        return allow_tenant_origins(request, problem_for(error))
    if request.method == "GET":
        return await exchange.run()
    return await exchange.services.finish(exchange.run())


def answer_error(request: Request, error: BaseException) -> HTTPResponse:
    """For what Sanic refuses before any handler: a body too large, an unknown method, broken framing."""
    try:
        exchange = Exchange(request)
    except Exception:
        return allow_tenant_origins(request, problem_for(error))
    if is_broken_http(error):
        return exchange.refuse_unread(error)
    return exchange.refuse(as_refusal(error))


class Exchange:
    __slots__ = (
        "_call",
        "_client",
        "_clients",
        "_method",
        "_methods",
        "_path",
        "_profile",
        "_request",
        "_tenant",
        "services",
    )

    def __init__(self, request: Request) -> None:
        self._request, self._path = request, request.path
        self.services = services_of(request)
        self._tenant = tenant_of(request)
        self._clients = self.services.clients.of(self._tenant)
        self._client = self._find_client()
        if self._client not in self._clients.profiles:
            raise Refused(Failure.SERVER_ERROR)
        self._profile: Profile = self._clients.profiles[self._client]
        self._call: Call | None = None
        routes = self._profile.traits.routes
        self._methods = routes.get(self._path) or routes.get(
            matching_path(routes, self._path) or "", frozenset()
        )
        self._method = request.method
        if self._method == "HEAD" and "HEAD" not in self._methods:
            self._method = "GET"

    def _find_client(self) -> ClientView:
        headers, clients = self._request.headers, self._clients
        if named := headers.get("x-client-id"):
            return named_client(clients.nameable, named)
        if self._path == PASSWORD_GRANT_PATH and (
            claimed := claimed_client(self._request, clients.serving_path(self._path))
        ):
            return claimed
        bound = (
            clients.bound_to(self.services.resolver.host(headers.get("host", "")))
            if clients.binds_hosts
            else ()
        )
        return implied_client(bound, clients.serving_path(self._path), headers.get("origin"))

    async def run(self) -> HTTPResponse:
        try:
            if self._method not in self._methods:
                raise Refused(Failure.METHOD_NOT_ALLOWED if self._methods else Failure.NOT_FOUND)
            needs_secret = self._client.secret_digest and self._path == PASSWORD_GRANT_PATH
            if needs_secret and (refusal := refuse_wrong_secret(self._request, self._client)):
                return refusal
            setting = self._setting(self.services.clock())
            calls = parse_calls(self._profile, setting)
            call = self._call = calls[0]
            operation = self._request.ctx.operation = call.operation
            if operation is _ME and len(calls) == 1:  # by far the most frequent request
                success = await self._identify(call)
                return self._respond(self._profile.render(_ME, success, self._after(setting, success)))
            if self._method != "GET" or operation in _READING:
                return await self._answer(calls, setting)
            if self._request.method == "HEAD":
                raise Refused(Failure.METHOD_NOT_ALLOWED)  # a link checker's HEAD must change nothing
            return await self.services.finish(self._answer(calls, setting))  # hanging up escapes no count
        except Malformed as malformed:
            if malformed.credentials and (served := self._clients.by_client.get(self._client)):
                counting = self.services.login.count_malformed_code(
                    served.config, visitor_of(self._request), malformed.credentials
                )
                await self.services.finish(counting)
            return self._respond(malformed.reply)
        except Exception as error:
            return self.refuse(as_refusal(error))

    async def _answer(self, calls: list[Call], setting: Setting) -> HTTPResponse:
        call, profile = calls[0], self._profile
        if isinstance(call.operation, AccountOperation):
            assert isinstance(profile, YamlProfile)
            return await self._answer_account(profile, calls, setting)
        success = await self._decide_among(calls)
        return await self._succeed(
            profile.render(call.operation, success, self._after(setting, success)), success
        )

    async def _answer_account(
        self, profile: YamlProfile, calls: list[Call], setting: Setting
    ) -> HTTPResponse:
        call = calls[0]
        try:
            # Several calls differ only in their tokens.
            success = await (self._decide_among(calls) if call.notes.spec.takes else self._run_account(call))
        except REJECTIONS as error:
            return self._respond(profile.reject(call, *as_mistake(error), self._after(setting, None)))
        return await self._succeed(
            profile.render(call.operation, success, self._after(setting, success)), success
        )

    async def _succeed(self, reply: Reply, success: Success | None) -> HTTPResponse:
        response, operation = self._respond(reply), self._request.ctx.operation
        if operation is Operation.LOGIN or (
            success and success.access and isinstance(operation, AccountOperation)
        ):
            await end_replaced_sessions(self._request, self._tenant, response)
        return response

    def _decide_among(self, calls: list[Call]) -> Awaitable[Success]:
        if len(calls) == 1:
            return self._decide(calls[0])
        return decide_among(calls, self._decide, self.services.sessions, self._served().config)

    async def _decide(self, call: Call) -> Success:
        served, self._call = self._served(), call
        if call.operation is _ME:
            return await self._identify(call)
        if self._client.has_old_credentials:
            await adopt_tokens(self._request, served, call)
        if isinstance(call.operation, AccountOperation):
            success = await self._run_account(call)
            assert success is not None  # whatever takes a token shows its user
            return success
        self._check_origin(call)
        return await change_session(self._request, served, call)

    async def _identify(self, call: Call) -> Success:
        served, sessions, since = self._served(), self.services.sessions, asked_at(self._request)
        if self._client.has_old_credentials and not sessions.has_verified(token_of(call.access)):
            await adopt_tokens(self._request, served, call)
            since = inf
        session = await sessions.authenticate(served.config, token_of(call.access), since)
        return own_session(session, call).success

    async def _run_account(self, call: Call) -> Success | None:
        if call.operation is not AccountOperation.CONSTANT:
            self._check_origin(call)
        return await AccountCall(self._request, self._served(), call, call.notes).run()

    def _check_origin(self, call: Call) -> None:
        by_cookie = any(token and token.from_cookie for token in (call.access, call.refresh))
        if by_cookie or self._profile.traits.sets_cookies:
            check_origin(self._request, self._client)

    def _served(self) -> ServedClient:
        served = self._clients.by_client.get(self._client)
        if served is None:
            raise Refused(Failure.SERVER_ERROR)
        return served

    def _after(self, setting: Setting, success: Success | None) -> Setting:
        """The setting of a success's reply."""
        if success and success.issued_at is not None:  # lifetimes are stated from that instant
            setting.now = success.issued_at
        setting.call = self._checked_call()
        return setting

    def _checked_call(self) -> Call | None:
        if (call := self._call) and call.next:
            from server.pages.destinations import destination  # the pages' routes import this module

            alone = replace(self._tenant, clients=(self._client,))
            call.next = destination(call.next, public_host_of(self._request), alone)
        return call

    def refuse(self, refusal: Refused) -> HTTPResponse:
        self._request.ctx.failure = refusal.failure  # for the log and the metrics
        setting = self._setting(self.services.clock())
        setting.call = call = self._checked_call()
        setting.challenge = refusal.challenge if self._profile.traits.has_second_step else None
        # A YAML profile finds an account operation in the call.
        operation = call.operation if call and isinstance(call.operation, Operation) else None
        response = self._respond(
            self._profile.refuse(operation, refusal.failure, setting, refusal.retry_after)
        )
        if refusal.retry_after is not None:
            response.headers["retry-after"] = str(refusal.retry_after)
        if refusal.challenge and PAGE_HEADER in self._request.headers:
            response.headers[CHALLENGE_HEADER] = refusal.challenge
        if refusal.failure is Failure.METHOD_NOT_ALLOWED:
            response.headers["allow"] = ", ".join(sorted(self._methods))
        return response

    def refuse_unread(self, error: BaseException) -> HTTPResponse:
        """A body that could not be received gets the profile's answer to one that it can't read."""
        request = for_profile(self._request)
        request.body = b"\xff"
        try:
            self._profile.parse(request, self._setting(self.services.clock()))
        except Malformed as malformed:
            return self._respond(malformed.reply)
        return problem_for(error)

    def _setting(self, now: float) -> Setting:
        production, tenant = self.services.settings.production, self._tenant
        return Setting(
            now,
            production,
            self._path,
            tenant.id,
            tenant.slug,
            self._method,
            for_profile(self._request, self._method),
        )

    def _respond(self, reply: Reply) -> HTTPResponse:
        if reply.headers or reply.cookies or not reply.content_type:
            response = self._with_own_headers(reply)
        else:
            response = ReadyResponse(reply.body, reply.status, usual_headers(reply.content_type))
        origin = self._request.headers.get("origin")
        if origin is not None and origin in self._client.origins:
            allow_origin(response, origin, self._profile.traits.exposed_headers)
        return response

    def _with_own_headers(self, reply: Reply) -> HTTPResponse:
        headers = [*USUAL_HEADERS, *own_headers(self._profile, reply)]
        for value in (value for name, value in headers if name.lower() == "set-cookie"):
            warn_if_oversized(value, self._tenant.slug, self._client.slug, self.services.clock())
        kind = HTTPResponse if reply.content_type else UntypedResponse
        return kind(reply.body, reply.status, headers, reply.content_type)  # type: ignore[arg-type]
