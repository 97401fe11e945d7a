"""The `tokens` section: lifetimes, claims, and the headers and cookies that carry tokens."""

import re
from dataclasses import replace
from typing import Literal

from auth.values import RESERVED_CLAIMS
from profiles.engine.nodes import Node
from profiles.engine.placeholders import IDENTITY_GROUPS
from profiles.engine.read_replies import HTTP_TOKEN
from profiles.engine.spec import CookieSpec, TokenSpec
from profiles.engine.templates import Object, Vocabulary, read_template
from profiles.protocol import Cookie
from reading.durations import parse_duration

_CLAIM_WORDS = Vocabulary("a token's claims", IDENTITY_GROUPS | {"session", "token"})
_SAME_SITE: dict[str, Literal["Strict", "Lax", "None"] | None] = {
    "Strict": "Strict",
    "Lax": "Lax",
    "None": "None",
    "unset": None,
}
_COOKIE_KEYS = (
    "name",
    "path",
    "domain",
    "http_only",
    "secure",
    "same_site",
    "production_same_site",
    "persistent",
)
_COOKIE_PATH = re.compile(r"/[!-:<-~]{0,200}")
_DOMAIN = re.compile(r"\.?[a-z0-9-]{1,63}(\.[a-z0-9-]{1,63})*", re.IGNORECASE)
# A token read from `Cookie` as a plain header would pass by the Origin guard.
_TAKEN_HEADERS = frozenset({"cookie", "host", "origin", "x-tenant-id", "x-client-id", "x-organization-id"})


def read_tokens(node: Node) -> tuple[TokenSpec | None, TokenSpec | None]:
    node.only(("access", "refresh"))
    if node["refresh"].given and not node["access"].given:
        raise node["refresh"].error("a refresh token needs an access token; add `tokens.access`")
    access = _read_token(node["access"], "Authorization") if node["access"].given else None
    refresh = _read_token(node["refresh"], None) if node["refresh"].given else None
    if access and refresh and access.cookie and refresh.cookie and access.cookie.name == refresh.cookie.name:
        raise node["refresh"]["cookie"].error("the two cookies need different names")
    return access, refresh


def _read_token(node: Node, usual_header: str | None) -> TokenSpec:
    node.only(("lifetime", "claims", "header", "scheme", "cookie"))
    cookie = _read_cookie(node["cookie"]) if node["cookie"].given else None
    if node["scheme"].given:
        usual_header = "Authorization"
    elif cookie:
        usual_header = None
    header = _name(node["header"], "a header") if node["header"].given else usual_header
    if header and header.lower() in _TAKEN_HEADERS:
        raise node["header"].error("this header can't carry a token; for a cookie, use the key `cookie`")
    schemes = tuple(_name(item, "a scheme") for item in node["scheme"].items())
    if header and header.lower() == "authorization" and not node["scheme"].given:
        schemes = ("Bearer",)
    return TokenSpec(_read_lifetime(node["lifetime"]), _read_claims(node["claims"]), header, schemes, cookie)


def _name(node: Node, kind: str) -> str:
    if not HTTP_TOKEN.fullmatch(node.text()):
        raise node.error(f"is not the name of {kind}; use letters, digits, hyphens and underscores")
    return node.text()


def _read_lifetime(node: Node) -> int:
    try:
        seconds = parse_duration(node.value)
    except ValueError as error:
        raise node.error(str(error)) from None
    if seconds < 1:
        raise node.error("must be at least 1s")
    return seconds


def _read_claims(node: Node) -> Object:
    claims = node.given_entries()
    template = read_template(replace(node, value=claims), _CLAIM_WORDS)
    assert isinstance(template, Object)
    for name in sorted(RESERVED_CLAIMS & claims.keys()):
        raise claims[name].error("Polylogin writes this claim itself; leave it out")
    return template


def _read_cookie(node: Node) -> CookieSpec:
    if isinstance(node.value, str):
        node = replace(node, value={"name": node})
    node.only(_COOKIE_KEYS)
    if isinstance(node["secure"].value, bool):
        raise node["secure"].error("must be `always`, or `production` for Secure in production only")
    name, path, domain = _name(node["name"], "a cookie"), node["path"].text("/"), node["domain"].text("")
    if not _COOKIE_PATH.fullmatch(path):
        raise node["path"].error("must be a path such as /api, with no space or semicolon")
    if domain and not _DOMAIN.fullmatch(domain):
        raise node["domain"].error("must be a domain such as example.com")
    if name.lower().startswith("__host-") and (path != "/" or domain):
        raise node["name"].error("browsers take a __Host- cookie only with the path / and no domain")
    same_site = node["same_site"].choice(_SAME_SITE, "Lax")
    # Browsers drop these cookies unless they are Secure.
    must_be_secure = same_site == "None" or name.lower().startswith(("__host-", "__secure-"))
    development = Cookie(
        name,
        "",
        path=path,
        domain=domain or None,
        http_only=node["http_only"].flag(True),
        secure=node["secure"].choice(("production", "always"), "production") == "always" or must_be_secure,
        same_site=_SAME_SITE[same_site],
    )
    in_production = _SAME_SITE[node["production_same_site"].choice(_SAME_SITE, same_site)]
    production = replace(development, secure=True, same_site=in_production)
    return CookieSpec(development, production, node["persistent"].flag(True))
