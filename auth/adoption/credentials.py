"""A credential as a request presents it, and the digests by which it is known."""

import base64
import hashlib
import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any
from urllib.parse import unquote

import orjson

from auth.tokens.signing import is_own
from auth.values import Purpose

# Browsers keep no longer cookie, and proxies pass no much longer header.
MAX_LENGTH = 8192
# Without a space, comma or semicolon. A backend may read only what stands before one, and ignore the rest.
ONE_WORD = re.compile(rf"[!-+\--:<-~]{{1,{MAX_LENGTH}}}")
_JWT = re.compile(r"[\w-]+\.[\w-]+\.[\w-]+", re.ASCII)
_SEPARATORS = re.compile(r"[^\w.-]+", re.ASCII)
_SHORTEST_CLAIMS = 10
# 128 bits. A shorter ending is a counter or a word rather than a signature.
_SHORTEST_SIGNATURE = 22


@dataclass(frozen=True)
class Credential:
    tenant_id: str
    purpose: Purpose
    token: str = field(repr=False)
    from_cookie: bool = False

    @property
    def may_be_old(self) -> bool:
        """Never one of Polylogin's own, in any spelling: the old backend would vouch for it after its logout."""
        return ONE_WORD.fullmatch(self.token) is not None and not any(map(is_own, self._payloads.values()))

    @cached_property
    def digest(self) -> str:
        return digest_of(self.tenant_id, self.token)

    @cached_property
    def fingerprint(self) -> str:
        """The same for every spelling that a backend may take for this credential. It admits nobody."""
        return digest_of(self.tenant_id, next(iter(self._payloads), None) or _loosened(self.token))

    @property
    def holds_jwt(self) -> bool:
        return bool(self._payloads)

    @property
    def unverified_claims(self) -> dict[str, Any]:
        """Empty unless it is one JWT and nothing else, so that whoever vouches for it vouches for these."""
        return next(iter(self._payloads.values()), {}) if _JWT.fullmatch(self.token) else {}

    @cached_property
    def _payloads(self) -> dict[str, dict[str, Any]]:
        """The claims of each JWT in it, by their text. What surrounds them can be changed without the key."""
        words = _SEPARATORS.split(_unescaped(self.token))
        parts = (part for word in words for part in word.split(".")[1:-1] if len(part) >= _SHORTEST_CLAIMS)
        return {part: claims for part in parts if (claims := _decoded(part))}


def is_plainly_own(token: str) -> bool:
    """One of Polylogin's own as it was issued, which is quicker to see than that it may not be old."""
    return _JWT.fullmatch(token) is not None and is_own(_decoded(token.split(".")[1]) or {})


def digest_of(tenant_id: str, text: str) -> str:
    return hashlib.sha256(f"{tenant_id} {text}".encode(errors="replace")).hexdigest()


def _unescaped(token: str) -> str:
    """Twice: a cookie parser decodes once, and the code behind it often does so again."""
    return unquote(unquote(token)).replace("=", "")


def _decoded(part: str) -> dict[str, Any] | None:
    try:
        claims = orjson.loads(base64.urlsafe_b64decode(part + "=="))
    except ValueError:
        return None
    return claims if isinstance(claims, dict) else None


def _loosened(token: str) -> str:
    """Without what lenient readers skip: escapes, punctuation, letter case, and a base64 digit with spare bits."""
    text = _SEPARATORS.sub("", _unescaped(token).replace("+", "-").replace("/", "_"))
    length = len(text.rpartition(".")[2])
    has_spare_bits = length >= _SHORTEST_SIGNATURE and length % 4 > 1
    return re.sub("[_.-]", "", text[:-1] if has_spare_bits else text).lower()
