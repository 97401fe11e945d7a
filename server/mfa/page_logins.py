"""The hosted pages' second step, and their sign-in with a passkey. Both end in the pages' own cookies."""

from collections.abc import Iterator
from contextlib import contextmanager

from sanic import HTTPResponse, Request

from auth.clients import ClientConfig
from auth.mfa.browsers import remember_browser
from auth.mfa.ceremonies import Ceremony
from auth.mfa.logins import SecondStep
from auth.mfa.passkeys import BadPasskey
from auth.values import Credentials, Failure, Refused, Success
from profiles.protocol import Cookie, Operation, Setting
from reading.errors import Invalid
from server.http.requests import BROWSER_COOKIE, CHALLENGE_HEADER, services_of, visitor_of
from server.http.token_cookies import end_replaced_sessions
from server.mfa.bodies import (
    IssuedChallenge,
    NextStep,
    PasskeyLoginBody,
    PasskeyOptions,
    SecondStepBody,
    UsernameLoginBody,
)
from server.mfa.callers import ceremony_of, pages_client, passkey_host

_WITHOUT_PASSWORD = "login"


async def next_step(request: Request, config: ClientConfig) -> NextStep:
    mfa = services_of(request).mfa
    challenge, account = await mfa.challenges.open(config.tenant, request.headers.get(CHALLENGE_HEADER, ""))
    options = None
    if account.has_passkey and passkey_host(request):
        options = await mfa.passkeys.request_options(_after(request, challenge.digest), account.user_id)
    return NextStep(
        step="verify" if account.has_factor else "enrol",
        has_totp=account.has_totp,
        passkey_options=options if options and options["allowCredentials"] else None,
        remember_for=config.tenant.policy.mfa_remember,
    )


async def finish_login(request: Request, step: SecondStep, body: SecondStepBody) -> HTTPResponse:
    services, tenant = services_of(request), step.config.tenant
    with _noting_refusal(request):
        success, cookies = await _pass_second_step(request, step, body), []
    if body.remember and tenant.policy.mfa_remember:
        token = await remember_browser(tenant, step.account, services.clock())
        secure = services.settings.production
        cookies.append(Cookie(BROWSER_COOKIE, token, max_age=tenant.policy.mfa_remember, secure=secure))
    return await _signed_in_here(request, success, *cookies)


async def _pass_second_step(request: Request, step: SecondStep, body: SecondStepBody) -> Success:
    logins = services_of(request).mfa.logins
    if body.code is not None and body.passkey is not None:
        raise Invalid("code", "can't be sent together with a passkey")
    if body.code is not None:
        return await logins.with_code(step, body.code)
    if body.passkey is not None:
        return await logins.with_passkey(step, _after(request, step.challenge.digest), body.passkey)
    return await logins.finish(step, step.proved)


async def passkey_login_options(request: Request, config: ClientConfig) -> PasskeyOptions:
    ceremony = ceremony_of(request, _WITHOUT_PASSWORD)
    return PasskeyOptions(options=await services_of(request).mfa.passkeys.request_options(ceremony))


async def log_in_with_passkey(request: Request, config: ClientConfig, body: PasskeyLoginBody) -> HTTPResponse:
    ceremony, logins = ceremony_of(request, _WITHOUT_PASSWORD), services_of(request).mfa.logins
    with _noting_refusal(request):
        success = await logins.without_password(
            config, visitor_of(request), ceremony, body.passkey, body.device_name
        )
    return await _signed_in_here(request, success)


async def log_in_by_username(
    request: Request, config: ClientConfig, body: UsernameLoginBody
) -> HTTPResponse | IssuedChallenge:
    """The pages' profile takes only an email address. A user without one must still be able to enrol."""
    credentials = Credentials(body.username, "username", body.password)
    try:
        with _noting_refusal(request):
            success = await services_of(request).login.log_in(config, visitor_of(request), credentials)
    except Refused as refused:
        if refused.challenge is None:
            raise
        return IssuedChallenge(challenge=refused.challenge)
    return await _signed_in_here(request, success)


def note_login(request: Request, failure: Failure | None = None) -> None:
    """For the log and the metrics."""
    request.ctx.operation, request.ctx.failure = Operation.LOGIN, failure


@contextmanager
def _noting_refusal(request: Request) -> Iterator[None]:
    try:
        yield
    except (Refused, BadPasskey) as error:
        note_login(request, error.failure if isinstance(error, Refused) else Failure.INVALID_CREDENTIALS)
        raise


def signed_in(request: Request, success: Success, *cookies: Cookie) -> HTTPResponse:
    """A reply with the cookies that a password login on the pages would have set."""
    services, served = services_of(request), pages_client(request)
    tenant, now = served.config.tenant, success.issued_at or services.clock()
    setting = Setting(now, services.settings.production, request.path, tenant.id, tenant.slug, request.method)
    response = HTTPResponse(status=204, headers={"cache-control": "no-store"})
    for cookie in (*served.profile.render(Operation.LOGIN, success, setting).cookies, *cookies):
        response.add_cookie(
            cookie.name,
            cookie.value,
            path=cookie.path,
            secure=cookie.secure,
            max_age=cookie.max_age,
            httponly=cookie.http_only,
            samesite=cookie.same_site,
        )
    note_login(request)
    return response


async def _signed_in_here(request: Request, success: Success, *cookies: Cookie) -> HTTPResponse:
    response = signed_in(request, success, *cookies)
    await end_replaced_sessions(request, pages_client(request).config.tenant, response)
    return response


def _after(request: Request, challenge_digest: str) -> Ceremony:
    return ceremony_of(request, f"second step {challenge_digest}")
