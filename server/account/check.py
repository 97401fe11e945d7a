"""`/auth/check`, which a proxy asks before every request. The headers are the visitor's; the query is the proxy's."""

from functools import lru_cache
from typing import Annotated, Any
from urllib.parse import quote

from pydantic import Field
from sanic import HTTPResponse, Request
from sanic.constants import HTTP_METHODS

from auth.sessions.lookup import LiveSession
from auth.users.permissions import Question, is_allowed
from reading.specs import Spec, matching
from server.account.step_up import answer_about_sign_in
from server.http.application_cookies import application_session, may_use
from server.http.callers import find_signed_in
from server.http.problems import Problem, problem, problem_for
from server.http.ready_responses import ReadyHeaders, ReadyResponse
from server.http.requests import asked_at, services_of
from server.http.routing import Guard, Route, read_query

_REMEMBERED_QUERIES = 1024
# An owner may come from the visitor's URL, so long queries must not fill the memory.
_MAX_REMEMBERED_QUERY = 512
_REMEMBERED_SESSIONS = 2048

_Given = Annotated[str, Field(min_length=1)]
_Permission = Annotated[
    _Given, matching(r"(\*|[\w./-]+):(\*|[\w./-]+)", "must be resource:action, such as invoice:read")
]


class CheckQuery(Spec):
    """Any other parameter is refused: a misspelt `permission` must not let everyone in."""

    tenant: _Given = Field(description="The tenant's slug or id.")
    permission: _Permission | None = Field(None, description="Such as `invoice:read`.")
    organization: _Given | None = Field(None, description="A slug or id; the session's by default.")
    owner: _Given | None = Field(None, description="The id or number of the user who owns the resource.")
    client: _Given | None = Field(None, description="The client whose forward auth cookie counts too.")
    audience: _Given | None = Field(None, description="What the token's client must have in its `audience`.")
    mfa: bool | None = Field(None, description="Whether the sign-in must have passed a second factor.")
    max_age: Annotated[int, Field(ge=0)] | None = Field(
        None, description="The most seconds since the sign-in."
    )


def _parse(query: str) -> tuple[str, str | None, Question]:
    asked = read_query(query, CheckQuery)
    resource, _, action = (asked.permission or "").partition(":")
    permission = None if asked.permission is None else (resource, action)
    organization = asked.organization and asked.organization.lower()
    return (
        asked.tenant.lower(),
        asked.client,
        Question(permission, organization, asked.owner, asked.mfa, asked.max_age, asked.audience),
    )


_parse_once = lru_cache(maxsize=_REMEMBERED_QUERIES)(_parse)


async def _admit(request: Request) -> tuple[LiveSession, Question]:
    """Origin is not checked: the host that the visitor's page called is not known here, and nothing is changed."""
    query = request.query_string
    name, client, question = _parse_once(query) if len(query) <= _MAX_REMEMBERED_QUERY else _parse(query)
    tenant = services_of(request).directory.find(name)
    if tenant is None:
        raise Problem(401, "The parameter `tenant` names no active tenant.")
    if client and (session := await application_session(request, tenant, client, asked_at(request))):
        return session, question
    caller = await find_signed_in(request, tenant, asked_at(request))
    session, issued_to = caller.session, caller.served.config.client
    if question.audience and question.audience not in (issued_to.audience or (issued_to.slug,)):
        raise Problem(401, "The token is not meant for this audience.")
    if client and not may_use(request, tenant, client, session):
        raise Problem(401, "The session is not in the organization that this client is limited to.")
    return session, question


async def _answer(request: Request, caller: tuple[LiveSession, Question]) -> HTTPResponse:
    session, question = caller
    if not await is_allowed(services_of(request).database, session.success.identity, question):
        return problem(403, "The session does not have this permission.")
    if question.mfa is None and question.max_age is None:
        return ReadyResponse(b"", 200, _identity_headers(session))
    return answer_about_sign_in(
        session.view, question, services_of(request).clock(), dict(_identity_headers(session).pairs)
    )


@lru_cache(maxsize=_REMEMBERED_SESSIONS)
def _identity_headers(session: LiveSession) -> ReadyHeaders:
    """An empty one is sent too, so that a proxy which copies headers overwrites the visitor's."""
    identity = session.success.identity
    user = identity.user
    values = {
        "x-auth-user": user.id,
        "x-auth-user-number": str(user.number),
        "x-auth-username": user.username or "",
        "x-auth-email": user.email if user.email and user.email_verified else "",
        "x-auth-tenant": identity.tenant.slug,
        "x-auth-organization": identity.organization.slug,
        "x-auth-role": identity.role.name,
    }
    quoted = {name: quote(text, safe="@+:/|") for name, text in values.items()}
    return ReadyHeaders((quoted | {"cache-control": "no-store"}).items(), "text/plain")


async def run_check(request: Request) -> HTTPResponse:
    try:
        return await _answer(request, await _admit(request))
    except Exception as error:
        return problem_for(error)


class _CheckRoute(Route):
    """Its guard reads the query, once for each spelling. `query` only describes it."""

    async def run(self, request: Request, parameters: dict[str, Any]) -> HTTPResponse:
        return await run_check(request)


# Some proxies repeat the visitor's method. GET serves HEAD too, and stands for all in the OpenAPI document.
CHECK_ROUTES = tuple(
    _CheckRoute(
        method,
        "/auth/check",
        Guard(_admit, credential="session"),
        _answer,
        "Check a credential, and optionally a permission, for a proxy or service" if method == "GET" else "",
        query=CheckQuery,
        interruptible=True,
        any_method=True,
    )
    for method in HTTP_METHODS
    if method != "HEAD"
)
