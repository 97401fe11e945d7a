"""The Sanic application and its route table."""

from typing import Any

from sanic import HTTPResponse, Request, Sanic
from sanic.handlers import ErrorHandler
from sanic.http import Http

from reading.json_bodies import MAX_BODY_BYTES
from server import account, admin, console, federation, mfa, openapi, pages
from server.http.cors import allow_tenant_origins
from server.http.problems import problem_for
from server.http.request_heads import LeanRequest
from server.http.routing import Route, add_routes, is_ours
from server.monitoring import metrics, probes
from server.monitoring.access_log import AccessLog
from server.oidc import routes as oidc
from server.profile_routes import exchanges
from server.wiring.services import Services

# Browsers send every cookie of a domain. Sanic's own ceiling is 16 KiB.
MAX_HEADER_BYTES = 32 * 1024


def route_table(*, demo: bool = False) -> tuple[Route, ...]:
    always = tuple(
        route
        for part in (probes, metrics, account, mfa, oidc, federation, admin, console, pages, openapi)
        for route in part.ROUTES
    )
    if not demo:
        return always
    from server.pages.demo.routes import DEMO_ROUTES  # a real server does not even load them

    return (*always, *DEMO_ROUTES)


class _Errors(ErrorHandler):
    """Sanic's own handler would log the URL with its query, and answer in its own format."""

    def response(self, request: Request, exception: BaseException) -> HTTPResponse:
        if is_ours(request):
            return allow_tenant_origins(request, problem_for(exception))
        try:
            return exchanges.answer_error(request, exception)
        except Exception as error:
            return problem_for(error)


def create_app(services: Services, access_log: AccessLog) -> Sanic[Any, Any]:
    Http.HEADER_CEILING = MAX_HEADER_BYTES
    app: Sanic[Any, Any] = Sanic(
        "polylogin",
        env_prefix=None,
        configure_logging=False,
        error_handler=_Errors(),
        request_class=LeanRequest,
    )
    Sanic.unregister_app(app)
    app.config.update(
        ACCESS_LOG=False,
        AUTO_EXTEND=False,
        MOTD=False,
        REQUEST_MAX_SIZE=MAX_BODY_BYTES,
        REQUEST_MAX_HEADER_SIZE=MAX_HEADER_BYTES,
        # Sanic recompiles its own hot paths from their source, which works once in a process.
        TOUCHUP=Http.read.__code__.co_filename.endswith(".py"),
    )
    app.ctx.services = services
    app.ctx.access_log = access_log
    app.ctx.routes = route_table(demo=services.settings.demo)
    add_routes(app, app.ctx.routes)
    return app
