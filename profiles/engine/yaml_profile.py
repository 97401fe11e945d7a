"""A compiled YAML profile."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from auth.values import Failure, Success, TokenDraft
from profiles.engine.parsing import Mistaken, route_parser, token_finder
from profiles.engine.placeholders import Scene
from profiles.engine.rendering import compile_reply, compile_template
from profiles.engine.spec import Meaning, OperationSpec, Route, Spec
from profiles.protocol import Call, Cookie, Malformed, Operation, Presented, Reply, Request, Setting, Traits

_TOKEN_FAILURES = (Failure.MISSING_TOKEN, Failure.INVALID_TOKEN)


class YamlProfile:
    """Implements `Profile`. `spec` is for what describes it, or uses it in reverse."""

    def __init__(self, spec: Spec) -> None:
        self.spec = spec
        self.name = spec.name
        self.routes: dict[Route, list[OperationSpec]] = {}
        for operation in spec.operations.values():
            for route in operation.routes:
                self.routes.setdefault(route, []).append(operation)
        self.traits = _traits(spec, self.routes)
        self._parsers = {route: route_parser(spec, candidates) for route, candidates in self.routes.items()}
        self._find_access = token_finder(spec.access)
        self._claims = {purpose: compile_template(token.claims) for purpose, token in spec.tokens.items()}
        self._cookies = spec.cookies
        self._replies = {key: compile_reply(operation.reply) for key, operation in spec.operations.items()}
        errors = [(None, spec.errors), *((key, it.errors) for key, it in spec.operations.items())]
        self._errors = {
            key: {outcome: compile_reply(reply) for outcome, reply in replies.items()}
            for key, replies in errors
        }

    def parse(self, request: Request, setting: Setting) -> Call:
        parser = self._parsers.get((request.method, request.path))
        if parser is None:
            failure = Failure.METHOD_NOT_ALLOWED if request.path in self.traits.routes else Failure.NOT_FOUND
            raise Malformed(self.refuse(None, failure, setting, None))
        try:
            return parser(request, setting)
        except Mistaken as mistaken:
            scene = Scene(None, setting, None, mistaken.problems, mistaken.problems[0])
            raise Malformed(self._errors[mistaken.operation][mistaken.mistake](scene, ())) from None

    def access_token(self, request: Request) -> Presented | None:
        return self._find_access(request)

    def claims(self, draft: TokenDraft) -> Mapping[str, Any]:
        claims: dict[str, Any] = self._claims[draft.purpose](Scene(draft, None))
        return claims

    def render(self, operation: Operation, success: Success, setting: Setting) -> Reply:
        cookies: tuple[Cookie, ...] = ()
        if self._cookies and operation is not Operation.ME:
            cookies = (
                self._cleared(setting) if operation is Operation.LOGOUT else self._issued(success, setting)
            )
        return self._replies[operation](Scene(success, setting), cookies)

    def refuse(
        self, operation: Operation | None, failure: Failure, setting: Setting, retry_after: int | None
    ) -> Reply:
        # An expired access cookie is gone from the browser; its refresh cookie must not stay behind.
        clears = operation is Operation.LOGOUT and failure in _TOKEN_FAILURES
        reply = self._errors.get(operation, self._errors[None])[failure]
        return reply(Scene(None, setting, retry_after), self._cleared(setting) if clears else ())

    def _issued(self, success: Success, setting: Setting) -> tuple[Cookie, ...]:
        cookies = []
        for purpose, spec in self._cookies.items():
            if token := getattr(success, purpose):
                max_age = max(0, token.expires_at - int(setting.now)) if spec.persistent else None
                blank = spec.production if setting.production else spec.development
                cookies.append(replace(blank, value=token.value, max_age=max_age))
        return tuple(cookies)

    def _cleared(self, setting: Setting) -> tuple[Cookie, ...]:
        blanks = (
            spec.production if setting.production else spec.development for spec in self._cookies.values()
        )
        return tuple(replace(blank, max_age=0) for blank in blanks)


def _traits(spec: Spec, routes: Mapping[Route, object]) -> Traits:
    methods: dict[str, frozenset[str]] = {}
    for method, path in routes:
        methods[path] = methods.get(path, frozenset()) | {method}
    replies = [reply for it in spec.operations.values() for reply in (it.reply, *it.errors.values())]
    return Traits(
        routes=methods,
        access_ttl=spec.access.lifetime if spec.access else None,
        refresh_ttl=spec.refresh.lifetime if spec.refresh else None,
        lifetimes_from_environment=spec.lifetimes_from_environment,
        asks_for_code=spec.login.field(Meaning.CODE) is not None,
        reports_inactive=spec.reports_inactive,
        sets_cookies=bool(spec.cookies),
        exposed_headers=tuple(dict.fromkeys(name for reply in replies for name in reply.headers)),
        description=spec.description,
    )
