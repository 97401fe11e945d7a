"""The tables that say who gets in. A copy of them holds no usable token, code, link or key."""

from typing import Any

from tortoise import fields
from tortoise.models import Model

from storage.columns import owner, reference, survivor_of, uuid_key


class TenantRow(Model):
    tenant = owner("Tenant")
    tenant_id: str

    class Meta:
        abstract = True


class User(TenantRow):
    """`id` never leaves Polylogin. Applications know a user by `public_id` or `number`."""

    id = fields.BigIntField(primary_key=True)
    public_id = fields.CharField(max_length=255)
    number = fields.BigIntField()
    username = fields.CharField(max_length=50, null=True)
    email = fields.CharField(max_length=320, null=True)
    email_verified = fields.BooleanField(default=True)
    active = fields.BooleanField(default=True)
    password_hash = fields.TextField(null=True)
    # Hashes of one cost class take the same time to verify.
    hash_cost = fields.CharField(max_length=64, null=True)
    # Raised by a change of password or email. It voids codes, links and logins under way.
    credential_version = fields.IntField(default=0)
    # Whether all sessions were ever ended at once. A replaced backend's credentials are then not adopted.
    was_signed_out = fields.BooleanField(null=True)
    # Whether the user came with an adopted credential. Until there is a hash, the upstream checks the password.
    password_is_upstream = fields.BooleanField(null=True)
    first_name = fields.TextField(default="")
    last_name = fields.TextField(default="")
    name = fields.TextField(default="")
    attributes: dict[str, Any] = fields.JSONField(default=dict)
    created_at = fields.FloatField()
    last_login_at = fields.FloatField(null=True)

    class Meta:
        table = "users"
        unique_together = (
            ("tenant", "public_id"),
            ("tenant", "number"),
            ("tenant", "username"),
            ("tenant", "email"),
        )
        indexes = (("tenant", "hash_cost"),)


class RetiredId(TenantRow):
    """A deleted user's ids, which nobody gets again, and digests of names, which no upstream brings back."""

    id = fields.BigIntField(primary_key=True)
    public_id = fields.CharField(max_length=255)
    number = fields.BigIntField()
    username_digest = fields.CharField(max_length=64, null=True, db_index=True)
    email_digest = fields.CharField(max_length=64, null=True, db_index=True)

    class Meta:
        table = "retired_ids"
        unique_together = (("tenant", "public_id"), ("tenant", "number"))


class PastName(TenantRow):
    """The digest of a name that a user gave up, or had while inactive. It outlives the user."""

    id = fields.BigIntField(primary_key=True)
    user = survivor_of("User")
    user_id: int | None
    digest = fields.CharField(max_length=64)

    class Meta:
        table = "past_names"
        unique_together = (("user", "digest"),)
        indexes = (("tenant", "digest"),)


class Role(TenantRow):
    id = uuid_key()
    name = fields.CharField(max_length=100)
    description = fields.TextField(default="")
    requires_mfa = fields.BooleanField(default=False)
    # What its holders administer: `tenant`, or the `organization` in which they hold it.
    admin = fields.CharField(max_length=20, null=True)
    created_at = fields.FloatField()

    class Meta:
        table = "roles"
        unique_together = (("tenant", "name"),)


class Permission(Model):
    id = fields.BigIntField(primary_key=True)
    tenant = owner("Tenant", indexed=True)
    role = owner("Role")
    role_id: str
    resource = fields.CharField(max_length=100)
    action = fields.CharField(max_length=100)
    scope = fields.CharField(max_length=20)

    class Meta:
        table = "permissions"
        unique_together = (("role", "resource", "action", "scope"),)


class Membership(Model):
    """A user's first membership is the one with the lowest id."""

    id = fields.BigIntField(primary_key=True)
    tenant = owner("Tenant", indexed=True)
    tenant_id: str
    user = owner("User")
    user_id: int
    organization = reference("Organization")
    organization_id: str
    role = reference("Role")
    role_id: str

    class Meta:
        table = "memberships"
        unique_together = (("user", "organization"),)


class Session(TenantRow):
    """Deleting the row ends the session. Without a client it is one of the hosted pages'."""

    id = uuid_key()
    client = owner("Client", indexed=True, null=True)
    client_id: str | None
    user = owner("User", indexed=True)
    user_id: int
    membership = owner("Membership", indexed=True)
    membership_id: int
    # For an application's session: the browser's sign-in that it came from, and ends with.
    parent = owner("Session", indexed=True, null=True)
    parent_id: str | None
    device_name = fields.TextField()
    address = fields.CharField(max_length=64)
    # How the user proved who they are, in words of RFC 8176 with spaces between, and when, if not at the start.
    methods = fields.CharField(max_length=100, default="pwd")
    authenticated_at = fields.FloatField(null=True)
    # How often the refresh token was replaced, and the recent times at which it was, newest first.
    rotation = fields.IntField(default=0)
    rotated_at = fields.TextField()
    created_at = fields.FloatField()
    last_used_at = fields.FloatField()
    expires_at = fields.FloatField(db_index=True)

    class Meta:
        table = "sessions"
        indexes = (("tenant", "created_at"),)


class AccessRevision(Model):
    """One row on SQLite, where triggers raise it. While it stands, no session has ended or lost anything."""

    id = fields.IntField(primary_key=True, generated=False)
    # Raised when a session ends, or changes by more than a renewal.
    sessions = fields.BigIntField()
    # Raised when a user, membership, role, permission, organization, client or tenant does.
    identities = fields.BigIntField()

    class Meta:
        table = "access_revision"


class Counter(TenantRow):
    """How often `kind` happened to `subject`, seen from `place`. It counts for nothing once expired."""

    id = fields.BigIntField(primary_key=True)
    kind = fields.CharField(max_length=32)
    subject = fields.CharField(max_length=80)
    place = fields.CharField(max_length=64)
    count = fields.IntField()
    counted_at = fields.FloatField()
    expires_at = fields.FloatField(db_index=True)

    class Meta:
        table = "counters"
        unique_together = (("tenant", "kind", "subject", "place"),)


class Code(Model):
    """The one mailed code that a user may have."""

    id = fields.BigIntField(primary_key=True)
    tenant = owner("Tenant", indexed=True)
    user = owner("User")
    digest = fields.CharField(max_length=64)
    credential_version = fields.IntField()
    tries = fields.IntField()
    sent_at = fields.FloatField()
    expires_at = fields.FloatField(db_index=True)

    class Meta:
        table = "codes"
        unique_together = (("user",),)


class Link(TenantRow):
    """A mailed link. One for a sign-up has no user yet."""

    digest = fields.CharField(max_length=64, primary_key=True)
    purpose = fields.CharField(max_length=20)
    user = owner("User", indexed=True, null=True)
    user_id: int | None
    email = fields.CharField(max_length=320)
    credential_version = fields.IntField(default=0)
    details: dict[str, Any] = fields.JSONField(default=dict)
    expires_at = fields.FloatField(db_index=True)

    class Meta:
        table = "links"
        indexes = (("tenant", "email"),)


class OutboxMail(Model):
    """A whole message, encrypted, until it is sent or no longer worth sending."""

    id = fields.BigIntField(primary_key=True)
    tenant = owner("Tenant", indexed=True)
    sealed = fields.BinaryField()
    attempts = fields.IntField(default=0)
    due_at = fields.FloatField(db_index=True)
    expires_at = fields.FloatField()

    class Meta:
        table = "outbox"


class AdminKey(Model):
    """Without a tenant it is the operator's."""

    id = uuid_key()
    tenant = owner("Tenant", indexed=True, null=True)
    tenant_id: str | None
    name = fields.TextField(default="")
    digest = fields.CharField(max_length=64, unique=True)
    # No foreign key, which SQLite can't add to a table. A key whose organization is gone opens nothing.
    organization_id = fields.CharField(max_length=36, null=True)
    read_only = fields.BooleanField(null=True)
    expires_at = fields.FloatField(null=True)
    created_at = fields.FloatField()
    last_used_at = fields.FloatField(null=True)
    revoked_at = fields.FloatField(null=True)

    class Meta:
        table = "admin_keys"


class AuditEvent(Model):
    """Without a tenant it is about the installation. It outlives its user."""

    id = fields.BigIntField(primary_key=True)
    tenant = owner("Tenant", null=True)
    tenant_id: str | None
    at = fields.FloatField(db_index=True)
    kind = fields.CharField(max_length=64)
    user_public_id = fields.CharField(max_length=255, null=True)
    actor = fields.CharField(max_length=255, null=True)
    client = fields.CharField(max_length=63, null=True)
    address = fields.CharField(max_length=64, null=True)
    details: dict[str, Any] = fields.JSONField(default=dict)

    class Meta:
        table = "audit_events"
        indexes = (("tenant", "id"), ("tenant", "kind", "id"), ("tenant", "user_public_id", "id"))
