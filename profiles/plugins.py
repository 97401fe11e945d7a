"""Python profiles, from the entry-point group `polylogin.profiles`. Each is tried out as it loads."""

from collections.abc import Iterator
from importlib.metadata import EntryPoint, entry_points

import orjson

from auth.values import RESERVED_CLAIMS, Failure
from profiles import samples
from profiles.engine.read_profile import PROFILE_NAME
from profiles.engine.read_replies import HTTP_TOKEN
from profiles.protocol import Operation, Profile, Reply, Traits
from profiles.routes import route_problem
from reading.durations import MAX_SECONDS
from reading.errors import PolyloginError

GROUP = "polylogin.profiles"

_METHODS = ("parse", "access_token", "claims", "render", "refuse")


class BrokenPlugin(PolyloginError):
    def __init__(self, entry: EntryPoint, problem: str) -> None:
        package = f"the package {entry.dist.name}" if entry.dist else "its package"
        super().__init__(
            f"the profile plug-in `{entry.name}` ({entry.value}) {problem}; mend or uninstall {package}"
        )


def load_plugins(taken: set[str]) -> dict[str, Profile]:
    profiles: dict[str, Profile] = {}
    for entry in sorted(entry_points(group=GROUP), key=lambda entry: entry.name):
        if entry.name in taken or entry.name in profiles:
            raise BrokenPlugin(entry, "has the name of another profile")
        profiles[entry.name] = load_plugin(entry)
    return profiles


def load_plugin(entry: EntryPoint) -> Profile:
    """The entry point names a profile, or a class that makes one without arguments."""
    try:
        loaded = entry.load()
        profile: Profile = loaded() if isinstance(loaded, type) else loaded
        problem = next(_problems(profile, entry.name), None)
    except Exception as error:
        raise BrokenPlugin(entry, f"can't be loaded: {type(error).__name__}: {error}") from error
    if problem:
        raise BrokenPlugin(entry, f"can't be used: {problem}")
    return profile


def _problems(profile: Profile, name: str) -> Iterator[str]:
    """Each check may rely on those before it, since only the first problem is asked for."""
    for method in _METHODS:
        if not callable(getattr(profile, method, None)):
            yield f"it has no method `{method}`"
    if getattr(profile, "name", None) != name or not PROFILE_NAME.fullmatch(name):
        yield "its `name` must equal the entry point's, in lower-case letters, digits and hyphens"
    if not isinstance(getattr(profile, "traits", None), Traits):
        yield "its `traits` must be a profiles.protocol.Traits"
    yield from _trait_problems(profile.traits)
    for purpose in samples.purposes(profile.traits):
        claims = dict(profile.claims(samples.draft(purpose, profile.traits)))
        orjson.dumps(claims)
        for claim in sorted(RESERVED_CLAIMS & claims.keys()):
            yield f"Polylogin writes the claim `{claim}` itself"
    setting = samples.setting(next(iter(profile.traits.routes)))
    yield from _reply_problems(
        profile.render(Operation.LOGIN, samples.success(profile), setting), profile.traits
    )
    for failure in Failure:
        for operation in (None, Operation.LOGIN):
            yield from _reply_problems(profile.refuse(operation, failure, setting, None), profile.traits)


def _trait_problems(traits: Traits) -> Iterator[str]:
    if not traits.routes or not all(traits.routes.values()):
        yield "it needs a route, and a method for each"
    for path, methods in traits.routes.items():
        yield from filter(None, (route_problem(method, path) for method in sorted(methods)))
    if traits.refresh_ttl is not None and traits.access_ttl is None:
        yield "a `refresh_ttl` needs an `access_ttl`"
    for lifetime in (traits.access_ttl, traits.refresh_ttl):
        if lifetime is not None and not (type(lifetime) is int and 1 <= lifetime <= MAX_SECONDS):
            yield "a lifetime must be whole seconds, from 1 second to 10 years"
    if traits.reports_inactive not in ("never", "after_password", "before_password"):
        yield "`reports_inactive` must be never, after_password or before_password"
    if not all(HTTP_TOKEN.fullmatch(name) for name in traits.exposed_headers):
        yield "`exposed_headers` must be names of headers"


def _reply_problems(reply: Reply, traits: Traits) -> Iterator[str]:
    if not isinstance(reply, Reply) or not isinstance(reply.body, bytes) or not 200 <= reply.status <= 599:
        yield "`render` and `refuse` must return a Reply with a status from 200 to 599 and a body of bytes"
    if reply.cookies and not traits.sets_cookies:
        yield "it sets cookies, so its traits need `sets_cookies=True`"
    if any(name.lower() == "set-cookie" for name, _ in reply.headers):
        yield "cookies belong in `Reply.cookies`, not in its headers"
