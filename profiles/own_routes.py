"""The routes that Polylogin keeps for itself, and no profile may take."""

_PATHS = frozenset({"/account", "/auth/check", "/docs", "/healthz", "/metrics", "/openapi.json", "/readyz"})
_TREES = (
    "/_polylogin",
    "/account/email",
    "/account/overview",
    "/account/password",
    "/account/sessions",
    "/account/signup",
    "/admin/v1",
)
# Only reading these is taken: many backends log in with `POST /login`.
_PAGES = frozenset({"/", "/login"})


def is_own_route(method: str, path: str) -> bool:
    path = "/" + path.strip("/")
    if path in _PAGES:
        return method in {"GET", "HEAD"}
    return path in _PATHS or any(path == tree or path.startswith(tree + "/") for tree in _TREES)
