"""A made-up login, for trying a profile without a database."""

from auth.values import (
    Grant,
    Identity,
    Named,
    Purpose,
    RoleView,
    SessionView,
    Success,
    Token,
    TokenDraft,
    UserView,
)
from profiles.protocol import Profile, Setting, Traits

NOW = 1_767_627_000
IDENTITY = Identity(
    tenant=Named("3f0c1a52-6d1e-4c0b-9a57-1b2c3d4e5f60", "acme", "Acme"),
    organization=Named("7a1d9e04-2b6f-4f3a-8c11-0a9b8c7d6e5f", "hq", "Head office"),
    role=RoleView(
        "c2e8b7d1-5a4c-4e9f-b3d2-6f5e4d3c2b1a",
        "admin",
        "Runs the organization",
        (Grant("invoice", "read", "organization"),),
    ),
    user=UserView(
        id="9b2f6c3e-8d47-4a15-a6f0-2e1d0c9b8a77",
        number=42,
        username="first",
        email="first@example.com",
        email_verified=True,
        first_name="First",
        last_name="User",
        name="First User",
        attributes={},
        created_at=NOW - 86400,
    ),
)
SESSION = SessionView("5d4c3b2a-1f0e-4d9c-8b7a-695847362514", NOW, "Chrome on macOS")


def setting(path: str, *, production: bool = False) -> Setting:
    return Setting(NOW, production, path, IDENTITY.tenant.id, IDENTITY.tenant.slug)


def purposes(traits: Traits) -> dict[Purpose, int]:
    """The tokens that a profile issues, with their lifetimes."""
    lifetimes: dict[Purpose, int | None] = {"access": traits.access_ttl, "refresh": traits.refresh_ttl}
    return {purpose: lifetime for purpose, lifetime in lifetimes.items() if lifetime}


def draft(purpose: Purpose, traits: Traits) -> TokenDraft:
    return TokenDraft(
        purpose, "0123456789abcdef" * 2, IDENTITY, SESSION, NOW, NOW + purposes(traits)[purpose]
    )


def success(profile: Profile) -> Success:
    tokens = {
        key: Token(f"{key}-token", NOW + lifetime) for key, lifetime in purposes(profile.traits).items()
    }
    return Success(IDENTITY, SESSION if tokens else None, tokens.get("access"), tokens.get("refresh"))
