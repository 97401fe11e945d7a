"""Which routes a profile may have, whether it is written in YAML or in Python."""

import re

from profiles.own_routes import is_own_route

METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE")
MAX_PATH = 200

# No escapes and no dot segments, so that a path has one spelling and can't stand for another.
_PATH = re.compile(r"/|(/(?!\.\.?(/|$))[A-Za-z0-9._~:@!$&'()*+,;=-]+)+/?")


def route_problem(method: str, path: str) -> str | None:
    if method not in METHODS:
        return f"`{method}` is not a method; choose from: {', '.join(METHODS)}"
    if len(path) > MAX_PATH or not _PATH.fullmatch(path):
        return f"`{path}` is not a plain path such as /api/login; leave out the host, the query and escapes"
    if is_own_route(method, path):
        return f"{method} {path} is one of Polylogin's own routes; choose another path"
    return None
