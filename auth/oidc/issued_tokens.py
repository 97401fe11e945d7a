"""Tokens that come back: userinfo, introspection (RFC 7662) and revocation (RFC 7009)."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from auth.audit import Audit
from auth.clients import ClientConfig
from auth.clock import Clock
from auth.oidc import service_tokens
from auth.oidc.applications import Application
from auth.oidc.claims import organization_claims, user_claims
from auth.oidc.errors import OAuthError
from auth.oidc.jwts import ClaimsCache, unverified_text, verified_claims
from auth.sessions.lifecycle import Sessions
from auth.values import Refused
from storage.database import Database

_INACTIVE = {"active": False}


@dataclass(frozen=True)
class IssuedTokens:
    database: Database
    clock: Clock
    sessions: Sessions
    audit: Audit
    _cache: ClaimsCache = field(default_factory=ClaimsCache)

    async def userinfo(self, applications: Mapping[str, Application], token: str) -> dict[str, Any]:
        if application := applications.get(unverified_text(token, "client_id")):
            with suppress(Refused):
                session = await self.sessions.authenticate(application.config, token)
                scopes = unverified_text(token, "scope").split()  # verified just now
                if "openid" not in scopes:
                    raise OAuthError("insufficient_scope", "The access token lacks the scope openid.")
                return user_claims(session.success.identity, scopes)
        raise OAuthError("invalid_token", "The access token is invalid, expired or revoked.")

    async def introspect(
        self,
        caller: Application,
        applications: Mapping[str, Application],
        profile_clients: Iterable[ClientConfig],
        token: str,
    ) -> dict[str, Any]:
        """Active only for the client that it was issued to, and for its audience."""
        owner = applications.get(unverified_text(token, "client_id"))
        if owner and (claims := self._cache.verified(owner.config.access_keys, token)):
            if owner is not caller and not _is_audience(caller, claims):
                return _INACTIVE
            if service_tokens.is_service_token(claims):
                is_live = await service_tokens.is_live(self.database, owner, claims, self.clock())
                return {"active": True, "token_type": "Bearer", **claims} if is_live else _INACTIVE
            if (answer := await self._access_token(owner.config, token, claims))["active"]:
                return answer
        if owner is caller and (claims := verified_claims(caller.config.refresh_keys, token)):
            return await self._refresh_token(caller, claims)
        for config in profile_clients:
            claims = self._cache.verified(config.access_keys, token)
            if (
                _is_audience(caller, claims)
                and (answer := await self._access_token(config, token, claims))["active"]
            ):
                return answer
        return _INACTIVE

    async def revoke(self, application: Application, token: str, address: str) -> None:
        """Either token of a session ends the session. Another client's token is left alone, without a word."""
        config = application.config
        claims = verified_claims(config.access_keys, token)
        if not service_tokens.is_service_token(claims):
            with suppress(Refused):
                await self.sessions.log_out(config, token, token, address)
        elif claims["client_id"] == application.client_id:
            async with self.database.transaction():
                if await service_tokens.revoke(self.database, application, claims):
                    await self.audit.record(
                        config.tenant.id, "token.revoked", client=application.client_id, address=address
                    )

    async def _access_token(self, config: ClientConfig, token: str, claims: dict[str, Any]) -> dict[str, Any]:
        """The role and its permissions are those of now."""
        try:
            identity = (await self.sessions.authenticate(config, token)).success.identity
        except Refused:
            return _INACTIVE
        now = organization_claims(identity, str(claims.get("scope", "")).split())
        own = {
            "active": True,
            "token_type": "Bearer",
            "sub": identity.user.id,
            "client_id": config.client.slug,
        }
        return claims | now | own

    async def _refresh_token(self, caller: Application, claims: dict[str, Any]) -> dict[str, Any]:
        try:
            reading = await self.sessions.read(caller.config, claims["sid"])
        except Refused:
            return _INACTIVE
        if claims["rot"] != reading.renewal.rotation or claims["exp"] <= self.clock():
            return _INACTIVE
        shown = {name: claims[name] for name in ("client_id", "scope", "iat", "exp", "sid")}
        return {
            "active": True,
            "iss": caller.issuer,
            "sub": reading.session.success.identity.user.id,
            **shown,
        }


def _is_audience(caller: Application, claims: Mapping[str, Any]) -> bool:
    audience = claims.get("aud")
    return caller.client_id in (audience if isinstance(audience, list) else [audience])
