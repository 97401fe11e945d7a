from tortoise import BaseDBAsyncClient

RUN_IN_TRANSACTION = True


async def upgrade(db: BaseDBAsyncClient) -> str:
    return """
        CREATE TABLE "revision" (
    "id" INT NOT NULL PRIMARY KEY,
    "value" BIGINT NOT NULL
);
COMMENT ON TABLE "revision" IS 'One row, raised by every change that servers must notice.';
CREATE TABLE "profiles" (
    "name" VARCHAR(100) NOT NULL PRIMARY KEY,
    "file" TEXT NOT NULL,
    "text" TEXT NOT NULL
);
COMMENT ON TABLE "profiles" IS 'The operator''s own profile, as its file was written. Every tenant may use it.';
CREATE TABLE "tenants" (
    "id" VARCHAR(36) NOT NULL PRIMARY KEY,
    "slug" VARCHAR(63) NOT NULL UNIQUE,
    "name" TEXT NOT NULL,
    "active" BOOL NOT NULL,
    "domains" JSONB NOT NULL,
    "policy" JSONB NOT NULL,
    "branding" JSONB NOT NULL,
    "upstream" JSONB,
    "last_number" BIGINT NOT NULL,
    "revision" BIGINT NOT NULL,
    "created_at" DOUBLE PRECISION NOT NULL
);
CREATE INDEX "idx_tenants_revisio_56f8b6" ON "tenants" ("revision");
CREATE TABLE "hosts" (
    "name" VARCHAR(253) NOT NULL PRIMARY KEY,
    "tenant_id" VARCHAR(36) NOT NULL REFERENCES "tenants" ("id") ON DELETE CASCADE
);
CREATE INDEX "idx_hosts_tenant__16fe29" ON "hosts" ("tenant_id");
COMMENT ON TABLE "hosts" IS 'A tenant''s domains and its clients'' hosts once more, so that no two tenants claim one.';
CREATE TABLE "organizations" (
    "id" VARCHAR(36) NOT NULL PRIMARY KEY,
    "slug" VARCHAR(63) NOT NULL,
    "name" TEXT NOT NULL,
    "active" BOOL NOT NULL,
    "created_at" DOUBLE PRECISION NOT NULL,
    "tenant_id" VARCHAR(36) NOT NULL REFERENCES "tenants" ("id") ON DELETE CASCADE,
    CONSTRAINT "uid_organizatio_tenant__301905" UNIQUE ("tenant_id", "slug")
);
CREATE TABLE "clients" (
    "id" VARCHAR(36) NOT NULL PRIMARY KEY,
    "slug" VARCHAR(63) NOT NULL,
    "profile" VARCHAR(100) NOT NULL,
    "position" INT NOT NULL,
    "active" BOOL NOT NULL,
    "origins" JSONB NOT NULL,
    "hosts" JSONB NOT NULL,
    "access_secret_env" VARCHAR(100),
    "refresh_secret_env" VARCHAR(100),
    "access_ttl" INT,
    "refresh_ttl" INT,
    "created_at" DOUBLE PRECISION NOT NULL,
    "organization_id" VARCHAR(36) REFERENCES "organizations" ("id") ON DELETE NO ACTION,
    "tenant_id" VARCHAR(36) NOT NULL REFERENCES "tenants" ("id") ON DELETE CASCADE,
    CONSTRAINT "uid_clients_tenant__08e4d1" UNIQUE ("tenant_id", "slug")
);
CREATE INDEX "idx_clients_organiz_4c4b39" ON "clients" ("organization_id");
CREATE TABLE "admin_keys" (
    "id" VARCHAR(36) NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "digest" VARCHAR(64) NOT NULL UNIQUE,
    "created_at" DOUBLE PRECISION NOT NULL,
    "last_used_at" DOUBLE PRECISION,
    "revoked_at" DOUBLE PRECISION,
    "tenant_id" VARCHAR(36) REFERENCES "tenants" ("id") ON DELETE CASCADE
);
CREATE INDEX "idx_admin_keys_tenant__97d0fd" ON "admin_keys" ("tenant_id");
COMMENT ON TABLE "admin_keys" IS 'Without a tenant it is the operator''s.';
CREATE TABLE "audit_events" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "at" DOUBLE PRECISION NOT NULL,
    "kind" VARCHAR(64) NOT NULL,
    "user_public_id" VARCHAR(255),
    "actor" VARCHAR(255),
    "client" VARCHAR(63),
    "address" VARCHAR(64),
    "details" JSONB NOT NULL,
    "tenant_id" VARCHAR(36) REFERENCES "tenants" ("id") ON DELETE CASCADE
);
CREATE INDEX "idx_audit_event_at_d387df" ON "audit_events" ("at");
CREATE INDEX "idx_audit_event_tenant__2367e7" ON "audit_events" ("tenant_id", "id");
CREATE INDEX "idx_audit_event_tenant__67fcba" ON "audit_events" ("tenant_id", "kind", "id");
CREATE INDEX "idx_audit_event_tenant__d3a996" ON "audit_events" ("tenant_id", "user_public_id", "id");
COMMENT ON TABLE "audit_events" IS 'Without a tenant it is about the installation. It outlives its user.';
CREATE TABLE "counters" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "kind" VARCHAR(32) NOT NULL,
    "subject" VARCHAR(80) NOT NULL,
    "place" VARCHAR(64) NOT NULL,
    "count" INT NOT NULL,
    "counted_at" DOUBLE PRECISION NOT NULL,
    "expires_at" DOUBLE PRECISION NOT NULL,
    "tenant_id" VARCHAR(36) NOT NULL REFERENCES "tenants" ("id") ON DELETE CASCADE,
    CONSTRAINT "uid_counters_tenant__ba2d47" UNIQUE ("tenant_id", "kind", "subject", "place")
);
CREATE INDEX "idx_counters_expires_be2577" ON "counters" ("expires_at");
COMMENT ON TABLE "counters" IS 'How often `kind` happened to `subject`, seen from `place`. It counts for nothing once expired.';
CREATE TABLE "outbox" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "sealed" BYTEA NOT NULL,
    "attempts" INT NOT NULL,
    "due_at" DOUBLE PRECISION NOT NULL,
    "expires_at" DOUBLE PRECISION NOT NULL,
    "tenant_id" VARCHAR(36) NOT NULL REFERENCES "tenants" ("id") ON DELETE CASCADE
);
CREATE INDEX "idx_outbox_due_at_398050" ON "outbox" ("due_at");
CREATE INDEX "idx_outbox_tenant__bd156e" ON "outbox" ("tenant_id");
COMMENT ON TABLE "outbox" IS 'A whole message, encrypted, until it is sent or no longer worth sending.';
CREATE TABLE "retired_ids" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "public_id" VARCHAR(255) NOT NULL,
    "number" BIGINT NOT NULL,
    "tenant_id" VARCHAR(36) NOT NULL REFERENCES "tenants" ("id") ON DELETE CASCADE,
    CONSTRAINT "uid_retired_ids_tenant__278214" UNIQUE ("tenant_id", "public_id"),
    CONSTRAINT "uid_retired_ids_tenant__850e6d" UNIQUE ("tenant_id", "number")
);
COMMENT ON TABLE "retired_ids" IS 'A deleted user''s ids, which nobody gets again.';
CREATE TABLE "roles" (
    "id" VARCHAR(36) NOT NULL PRIMARY KEY,
    "name" VARCHAR(100) NOT NULL,
    "description" TEXT NOT NULL,
    "created_at" DOUBLE PRECISION NOT NULL,
    "tenant_id" VARCHAR(36) NOT NULL REFERENCES "tenants" ("id") ON DELETE CASCADE,
    CONSTRAINT "uid_roles_tenant__0f1d78" UNIQUE ("tenant_id", "name")
);
CREATE TABLE "permissions" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "resource" VARCHAR(100) NOT NULL,
    "action" VARCHAR(100) NOT NULL,
    "scope" VARCHAR(20) NOT NULL,
    "role_id" VARCHAR(36) NOT NULL REFERENCES "roles" ("id") ON DELETE CASCADE,
    "tenant_id" VARCHAR(36) NOT NULL REFERENCES "tenants" ("id") ON DELETE CASCADE,
    CONSTRAINT "uid_permissions_role_id_42c5de" UNIQUE ("role_id", "resource", "action", "scope")
);
CREATE INDEX "idx_permissions_tenant__1273b7" ON "permissions" ("tenant_id");
CREATE TABLE "users" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "public_id" VARCHAR(255) NOT NULL,
    "number" BIGINT NOT NULL,
    "username" VARCHAR(50),
    "email" VARCHAR(320),
    "email_verified" BOOL NOT NULL,
    "active" BOOL NOT NULL,
    "password_hash" TEXT,
    "hash_cost" VARCHAR(64),
    "credential_version" INT NOT NULL,
    "first_name" TEXT NOT NULL,
    "last_name" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "attributes" JSONB NOT NULL,
    "created_at" DOUBLE PRECISION NOT NULL,
    "last_login_at" DOUBLE PRECISION,
    "tenant_id" VARCHAR(36) NOT NULL REFERENCES "tenants" ("id") ON DELETE CASCADE,
    CONSTRAINT "uid_users_tenant__67915c" UNIQUE ("tenant_id", "public_id"),
    CONSTRAINT "uid_users_tenant__eba509" UNIQUE ("tenant_id", "number"),
    CONSTRAINT "uid_users_tenant__15b2d7" UNIQUE ("tenant_id", "username"),
    CONSTRAINT "uid_users_tenant__2db383" UNIQUE ("tenant_id", "email")
);
CREATE INDEX "idx_users_tenant__49508a" ON "users" ("tenant_id", "hash_cost");
COMMENT ON TABLE "users" IS '`id` never leaves Polylogin. Applications know a user by `public_id` or `number`.';
CREATE TABLE "codes" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "digest" VARCHAR(64) NOT NULL,
    "credential_version" INT NOT NULL,
    "tries" INT NOT NULL,
    "sent_at" DOUBLE PRECISION NOT NULL,
    "expires_at" DOUBLE PRECISION NOT NULL,
    "tenant_id" VARCHAR(36) NOT NULL REFERENCES "tenants" ("id") ON DELETE CASCADE,
    "user_id" BIGINT NOT NULL REFERENCES "users" ("id") ON DELETE CASCADE,
    CONSTRAINT "uid_codes_user_id_4c982a" UNIQUE ("user_id")
);
CREATE INDEX "idx_codes_expires_a426e4" ON "codes" ("expires_at");
CREATE INDEX "idx_codes_tenant__cac022" ON "codes" ("tenant_id");
COMMENT ON TABLE "codes" IS 'The one mailed code that a user may have.';
CREATE TABLE "links" (
    "digest" VARCHAR(64) NOT NULL PRIMARY KEY,
    "purpose" VARCHAR(20) NOT NULL,
    "email" VARCHAR(320) NOT NULL,
    "credential_version" INT NOT NULL,
    "details" JSONB NOT NULL,
    "expires_at" DOUBLE PRECISION NOT NULL,
    "tenant_id" VARCHAR(36) NOT NULL REFERENCES "tenants" ("id") ON DELETE CASCADE,
    "user_id" BIGINT REFERENCES "users" ("id") ON DELETE CASCADE
);
CREATE INDEX "idx_links_expires_736287" ON "links" ("expires_at");
CREATE INDEX "idx_links_user_id_dd3bf6" ON "links" ("user_id");
CREATE INDEX "idx_links_tenant__5fe5f1" ON "links" ("tenant_id", "email");
COMMENT ON TABLE "links" IS 'A mailed link. One for a sign-up has no user yet.';
CREATE TABLE "memberships" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "organization_id" VARCHAR(36) NOT NULL REFERENCES "organizations" ("id") ON DELETE NO ACTION,
    "role_id" VARCHAR(36) NOT NULL REFERENCES "roles" ("id") ON DELETE NO ACTION,
    "tenant_id" VARCHAR(36) NOT NULL REFERENCES "tenants" ("id") ON DELETE CASCADE,
    "user_id" BIGINT NOT NULL REFERENCES "users" ("id") ON DELETE CASCADE,
    CONSTRAINT "uid_memberships_user_id_1030f0" UNIQUE ("user_id", "organization_id")
);
CREATE INDEX "idx_memberships_organiz_e7107d" ON "memberships" ("organization_id");
CREATE INDEX "idx_memberships_role_id_d0fae3" ON "memberships" ("role_id");
CREATE INDEX "idx_memberships_tenant__dc07ab" ON "memberships" ("tenant_id");
COMMENT ON TABLE "memberships" IS 'A user''s first membership is the one with the lowest id.';
CREATE TABLE "sessions" (
    "id" VARCHAR(36) NOT NULL PRIMARY KEY,
    "device_name" TEXT NOT NULL,
    "address" VARCHAR(64) NOT NULL,
    "rotation" INT NOT NULL,
    "rotated_at" TEXT NOT NULL,
    "created_at" DOUBLE PRECISION NOT NULL,
    "last_used_at" DOUBLE PRECISION NOT NULL,
    "expires_at" DOUBLE PRECISION NOT NULL,
    "client_id" VARCHAR(36) REFERENCES "clients" ("id") ON DELETE CASCADE,
    "membership_id" BIGINT NOT NULL REFERENCES "memberships" ("id") ON DELETE CASCADE,
    "tenant_id" VARCHAR(36) NOT NULL REFERENCES "tenants" ("id") ON DELETE CASCADE,
    "user_id" BIGINT NOT NULL REFERENCES "users" ("id") ON DELETE CASCADE
);
CREATE INDEX "idx_sessions_expires_6bcc94" ON "sessions" ("expires_at");
CREATE INDEX "idx_sessions_client__17d7d7" ON "sessions" ("client_id");
CREATE INDEX "idx_sessions_members_6d36dc" ON "sessions" ("membership_id");
CREATE INDEX "idx_sessions_user_id_80072d" ON "sessions" ("user_id");
CREATE INDEX "idx_sessions_tenant__d72d23" ON "sessions" ("tenant_id", "created_at");
COMMENT ON TABLE "sessions" IS 'Deleting the row ends the session. Without a client it is one of the hosted pages''.';
CREATE TABLE "aerich" (
    "id" SERIAL NOT NULL PRIMARY KEY,
    "version" VARCHAR(255) NOT NULL,
    "app" VARCHAR(100) NOT NULL,
    "content" JSONB NOT NULL
);"""


async def downgrade(db: BaseDBAsyncClient) -> str:
    return """
        """


MODELS_STATE = (
    "eJztXf9v2zYW/1cI/9IO8ILWSdrc4XCAk2Vb7tK4SNO7DcXg0BJj6yKLmijZ9e36vx9Jyf"
    "pKyaIj2ZRGoEBq8j1K/pB+fN/I98fAxfbGxnPLObmyLeT4g7+CPwYOXCL6n2LnEAyg62a6"
    "WJsPZzZnMDgZ4XQz4nvQYAM+QZsg2mQiYniW61vYoa1OYNusERuU0HLmSVPgWL8HaOrjOf"
    "IXyKMdX74MfOTA8A2IHcwHv/1G/2c5JvqKCCNgH93n6ZOFbDPzHSyT8fD2qb9xedvVAno/"
    "ckr2ArOpge1g6STU7sZfYCcmp+/HWufIQR70kZn6SuyNoy+/bQrfnjb4XoDilzSTBhM9wc"
    "BmwAz+9hQ4BsMDEB97cI5OwlchJw5aTy3z79ELplim07vJw/TT9cN0OpDA1MAOmw+LzQ6D"
    "Zwm/Tm3kzP0F/Xj67lv4nASmkIo98F/j+6ufx/evT999xx5IX9MIJ/su6hnxrm98COjDcB"
    "A+Kcks8DmTmIctfTMzsW1IpiJZkltgt9C1Dva70xpgvzstBZt1MbBTP1MPP1mUTALfFEsP"
    "IX775k0NjClVKci8L4cyJhZ/rQLMN45fgnKKJQezFcqyrsE8Zy/x/ejt2fuzi9N3ZxeUhL"
    "9o3PK+Avibu4ccpnR/sFaChXuJsY2gI0Y1YcphOqNcbYG6ld0tgFqB2OVkcstGXhLyu80b"
    "bh5yS/bzh8trupb5SqZElo/EUGPPors1KWL9j0+TOzHQKZYc0qZl+OB/wLZIa6s4tTfOAs"
    "v26YucsOe1tiVWTAODKDMNW0Hx+sP4l7wMubqdXHLIMPHnHh+FD3CZm5AF7ZeajphBT0bj"
    "kwENAxEyJcjwkD9FzkpmMxUy77WtRlJGGXHf/q7qoSc6LYs9kRdza+hrQR8tW9+3JVSaLN"
    "NeSo1qSDes02zXpByuOS4NbBFY+hNn330K/SKuP9oYliCbZcsB+8T4OqiIVwD3w+Tz5e01"
    "+Hh/fXXz6SbaKzfRXhl2ZnXF++vxbUFZnEPH+i9krzWV86AIWFuSxwV3ysHEcVP+kgTw0L"
    "slCXWGqYdmfDMwM8/g07PQK5X4FHPSBHvImjv/RBsO/A19R+gYIpMz8ZA+xGN1DPNv22W1"
    "bU1+Wh5cxx7V7GqjEJjIRqEAuRp/uhr/cD0oFSHNIDzJjdgpAVIXZYH4zGB9NwHjqwcm1v"
    "nCnkHjeQ09c5pZ4awHj3CuJaYtdi1Hy3wLdOCco8S+D3v7ZCJ+psbUQBwn4F3DHVGC2JDd"
    "GSMYjEG47F4RYOIlxY0A6JjA8gmIYg2vAB8OYLp8wJIuqyEgGPgL6AOH/l3jaATGAK0lpU"
    "Mng9yUtfgYQSyjbuSC/5XYDrb0h4peHGwfGJ3XcZlTqtKdgPdVRyjU3YG7rud0cANWcWeo"
    "sf8ebUfIbM3inSG/e1fuEOldUEeTdTRZR5MPF00Wqx0P6GuJf6VZtUMNY0gE5sP1Lw/VcY"
    "fYy3I7uftpS54PRugA6JECoNp9eDD3obq6tPZmaW+W8tr0PVpZpFyTjrt3adFemnCnq2Xi"
    "IODh9RBQ2AgywWwD0Ap5G2AsoDNHoa+DII+2EbAMCHN8+JYh8Ka8aKQXOExE8qY04CaUM3"
    "tmZR3XV9JImK1c2V5BOxBpKNa8FNuYpU9Jb38ZjU5P34/enL67OD97//784k2MdLGrCvLL"
    "m58Y6hkxH05DQbgfTQR9ogYkMj9GWaJiOZSl2SWMoozTmn7fhwUC2GWrBHuvCMBrB0QDDA"
    "Ek3DHLPoA1/bD2LJ+K8xNwzYVMKNnBEm5AQBAlLQqoxkfXXl6lclzKhZk4T7rcuO1VkvSh"
    "jVufwioD9pZeg10TbHX2i8heEG8UiTFRuUNEAbTm3b3auauaFVsloo/r3FVoQ9Su3c4JZO"
    "3aPYprN8rZKGJdfpgixaKPU1Sv/T2OU9AN3jI2MvORcKgxHeyxvZmOmQcdk72QxISkefSU"
    "ND4lgUufjuBSZkrSPC+aEsUOChwaexsSf+oEyxny5PyaOcbDeTfftKVwHsy1mT0hk8Ql6o"
    "Of5moL+YKy3y/gdQi81RC4Ou6Ysbm0WMB3IHbIxN3DHS4ZyAinz2hT023/b4uujcAHcOsn"
    "t+g/AvyMv73oj6/Ppr07HffuqO+CGBxBxWzFAWFac0QEkr580Scc/XOmndVxpp2VO9PO8s"
    "40vZkeLJ+M690BkQc7z7gn3N2xl5pAmyra+Fke6yybRlrdPEm1Tkb+GbIk1UK8DzmS48C0"
    "/OtV+Y2VKYLhLiuHkU7RqvbVlWUGC5yxRma2WGz50OlnDCfgxge0w7ZWKEwuojuSV9sKkh"
    "50t42UPv9EZ5f2plueKaW4hz1i6gYz2zKiVcFopCyuKg9P3ZTMaK2qq3ke0LlTbmlJbt9t"
    "66NHEHBtbdvbH0jdHXtL34swettmVVHG1IW5yNm/i8BG5+e1jsKfVxyFPy9eBOZjQSSk6s"
    "K7iEEDXAtgI749uy7CCUf/IG4+rwmapoeIIP+jYgknLD1EuHGpbCIfWrZchk3CovMHqp27"
    "e8SwlXUd6BOWB/cd6AOWks6DK2yigdhtwLuGu8pcUCKZg0wOAksqC5EJGGd4/hFyg50fJF"
    "rAleAUpRSn8JITRvayq020tX4oa/34wTqlRHkr4TqTqtQWtKfs3LFcIQcxc59OtzZ2Sy99"
    "GhLoiaXQxvQaTQGahK462UBcikeHl+v489BX16KqtizOWTbtOVU34KkYyG1fJs0dobLqXI"
    "qpT5L4GLc2qH8lT0ejzflF3gywn6OROrbA6+Ka+mErZ4YHjs+NVbElHvYOdxrjnK6mPf4z"
    "XgP8RNcaeGRhuUdqQrsunXgT+Bg8kmD2H2T4j0NAECV58vASPLo2NNAjD7jzZxHwhD12Zd"
    "GCTk94IXSoCphFI779x+243nQbe4wexX8I7AHaL6DOBjKs8AvoWHOiKI3qKEqjckVplFeU"
    "Uj+Kuvimf0f9g/iizhU8F+U38FwUq2ZyYSMBcMzQQ3hb8GqxHULGkbWl75OO31yFKa5KyK"
    "f0Z9i0z0X7XFRCWl2fiw4V68t4lY8V31rO80BsofKu4Q7z1KZEtYsdRbFexnMC2DW6zPSD"
    "gNAV833gUuORsGpDPPy7QYKLLfcaQS5fHLEnVCR9Hz+Q2cNTh+X2oRt4LiZyGnbC0kPJPq"
    "pjwozKTZhRwYQJV7wEwDFDD+E9rYXvaQXAp0WEOx2bb/mKkMaMG53CqVgKpzaBtAnUeRPo"
    "6HFntY7W6qizKou9L2FntdZ394POHxC7vo8sLHcgtupTBMMdtv0yJq1t4TNgXrHyEh7xQc"
    "IfX3dFLfa15S/4BxuvqWEMLEFc+SUDleeKD3Nlu3WMWBlxP6zwAQhqhtdVcgSsOsNut6bj"
    "YRtJIp1i0QjvRlhdlb1PKOtMUa2zq7Pa+6Kyq7bAG1Pa06jiXD33l6ObrxDfz8Ur0LgyYN"
    "9NwPjqgTm6ChpHMzDfRyP1E96UmlUG69FMz0ngz/DXDyw4JDY9UwTDHaYn5qR1rc71gsJC"
    "rURC6MsNAXIMb+PSqR+CwPEtO7ppjB0cAzzXmFqMzhx5YI09akLSdlYJQmSFNjdwwzc7a+"
    "vzUNYnQdBGwhlwoLcpyaKNefJljjZ+eBq0m1usENUoHBTHjqg+fnlzN77/VXy586UgfHT5"
    "68P1OH/pje+jpevLnLVNs+gAaSFASsWPZCwuYdFxuO4nfaoiMfod8uy6/0Qb8b3P+fyIvK"
    "VFSPjNRYp6imCXou7GpC1Utv0S24VUPuLAC9cUNLYmNDGwq4/6dUSRTk9h7ahCiqeHOSoN"
    "1oTPFmYV+awq7zsVpxVqjEswDgWPBMQxQw8Rbj4lWc34Y6+S2bQC3RbKWoE+RhRMxQCCkl"
    "GwsgjC8c2Se+Szaz9uskq7qH+4wyjxQkr6NWsnroVAmNu8M8o5BOuFZSyAg2fY3ABqlRAA"
    "5xRZUaBAln3HtSbJNf+/ZUuURNV5tcnTCZNnrzoPLy/xoJpoOkAJgn3KXR+j0nVPlnwX9M"
    "jOq+sdVCSV1HhUdsVyZbNE3Yn00GpNhxK14nhNqRzszV6kcOgy1GqUoS6fh8OXoe62/y/9"
    "ZgWYy6t959h00W/pot+6KrUOsWvNTmt26mt2n1BVhH3bu0u/I0gitj74gX1/do0uOxXp4T"
    "VAjhmel4zGOQFJFd6wBl+UwsrOU+InTrrAhHmyXPrNyKuir6ulZ8jd0pSS53L1ebUqemhV"
    "1EQry0BTsUZapSpl2HqxlRxaWTpC3UjVIG/7gloP+yVHhErdjmkWnaWc9ydydEoU/HJpke"
    "XqxcrVlpWS2DdhWdmQ+NOAyIOdZ9Rw9yAtv0cHIEJ1X9JlkGFqqWpv13OK0iAnl+FIX21Q"
    "YG1L/+hrqF97x/QNHj1e4NoveZTcxXAHbAbbq3isTm2adZHNKAvdvBtFRVilrkZZZm4QfD"
    "m02RsJ+wlwQfNSLFrBl7c4VLFd+ZVxCraAagYpHi3zEThohTxgI7hCBHyMnwXGrmtbBveP"
    "EfDs4DWAYTWH2QY8xpmRj+y2jccwf++xGKJo5QkvzdjNtrInhok12fZU+YmS0McCkgVdb0"
    "Q28qGzfps1BXTWr876VQHlo1i/sfiSWOFpnpbcPEdc3+d1sszOy5PMzo9dl0VpdFspy8Lx"
    "YkVVLDqoaMfEmKoPTgXYGeb8VU+Uuy15st1TD3zT02Rymwk7Xd7k40qfP1xe379++13WU1"
    "yUH+zE+UogPSohT5g01PWhdiEha0xNBKY4FhEvj6kWGPsgVg4dVU20dQlBnmHqA+qtlwnW"
    "BbZKNcPGMjN4KQbpPK4sl854l5YgPOYvi3qGSYMuDbos3hrq/ZMUffo+syC6FzULeHnpvi"
    "yXrt5XPS17VO/T6WCHTQfj3um98sHSnHsCrpi6qA82dTV1QycQ9P9g0xh5lrEYiIOFUedw"
    "R7gQJmSNnlt/ySn1P0t07IUGYXncq9T0Lpeq5QZ3H2RqKzEv9ruSQDgi7yG6rRzsp0/0hb"
    "lY5aZIiuXwdshxtLDGLI6CvnDIXe3b/wFTIw3i"
)
