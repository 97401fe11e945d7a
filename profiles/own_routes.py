"""Polylogin's own routes: those that no profile may take, and those that yield to a profile."""

import re

# Profiles may sit on any other path, so the kept ones never grow. A new route goes into _YIELDING.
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

# In a tenant where a client's profile serves one of these paths, the profile gets every request to it.
_YIELDING = (
    "/account/export",
    "/account/options",
    "/account/organization",
    "/account/invitation",
    "/account/invitation/accept",
    "/account/invitation/details",
    "/account/invitation/password",
    "/account/invitation/provider",
    "/.well-known/jwks.json",
    "/.well-known/openid-configuration",
    "/account/consents",
    "/account/consents/{id}",
    "/auth/forward",
    "/console",
    "/oauth/revoke",
    "/oidc/authorize",
    "/oidc/authorize/answer",
    "/oidc/interrupted",
    "/oidc/introspect",
    "/oidc/logout",
    "/oidc/logout/confirm",
    "/oidc/revoke",
    "/oidc/token",
    "/oidc/userinfo",
    "/account/mfa",
    "/account/mfa/browsers",
    "/account/mfa/enrol",
    "/account/mfa/passkeys",
    "/account/mfa/passkeys/options",
    "/account/mfa/passkeys/{id}",
    "/account/mfa/recovery-codes",
    "/account/mfa/totp",
    "/account/mfa/totp/confirm",
    "/account/providers",
    "/account/providers/{slug}",
    "/login/challenge",
    "/login/passkey",
    "/login/providers",
    "/login/providers/{slug}",
    "/login/providers/{slug}/callback",
    "/login/username",
)
_YIELDING_PATTERN = re.compile("|".join(re.sub(r"\\{\w+\\}", "[^/]+", re.escape(path)) for path in _YIELDING))
_TREE_PREFIXES = tuple(f"{tree}/" for tree in _TREES)


def is_own_route(method: str, path: str) -> bool:
    path = "/" + path.strip("/")
    if path in _PAGES:
        return method in {"GET", "HEAD"}
    return path in _PATHS or f"{path}/".startswith(_TREE_PREFIXES)


def is_yielding_path(path: str) -> bool:
    return _YIELDING_PATTERN.fullmatch("/" + path.strip("/")) is not None
