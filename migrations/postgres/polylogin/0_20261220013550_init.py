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
    "username_digest" VARCHAR(64),
    "email_digest" VARCHAR(64),
    "tenant_id" VARCHAR(36) NOT NULL REFERENCES "tenants" ("id") ON DELETE CASCADE,
    CONSTRAINT "uid_retired_ids_tenant__278214" UNIQUE ("tenant_id", "public_id"),
    CONSTRAINT "uid_retired_ids_tenant__850e6d" UNIQUE ("tenant_id", "number")
);
CREATE INDEX "idx_retired_ids_usernam_82643b" ON "retired_ids" ("username_digest");
CREATE INDEX "idx_retired_ids_email_d_74583f" ON "retired_ids" ("email_digest");
COMMENT ON TABLE "retired_ids" IS 'A deleted user''s ids, which nobody gets again, and digests of names, which no upstream brings back.';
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
    "eJztXf9v2zYW/1cI/9IO8ILOSdrc4XCAk2Vb7tK4SN27DUXh0BJt6yKLmijZ9e36vx9Jyf"
    "pKyaIj2bRGoEBj8j1K/pB+fN/4+EfPxfbGxnPLObuxLeT4vb+CP3oOXCL6R7GzD3rQdTNd"
    "rM2HU5szGJyMcLop8T1osAFn0CaINpmIGJ7l+hZ2aKsT2DZrxAYltJx50hQ41u8Bmvh4jv"
    "wF8mjH5889HzkwfANiB/Pely/0L8sx0VdEGAH76D5PZhayzcx3sEzGw9sn/sblbTcL6P3E"
    "KdkLTCcGtoOlk1C7G3+BnZicvh9rnSMHedBHZuorsTeOvvy2KXx72uB7AYpf0kwaTDSDgc"
    "2A6f1tFjgGwwMQH3twjs7CVyFnDlpPLPPv0QumWCaTh9F48vF2PJn0JDA1sMPmw2Kzw+BZ"
    "wq8TGzlzf0E/nr/9Fj4ngSmkYg/81/Dx5pfh4+vzt9+xB9LXNMLJfoh6BrzrGx8C+jAchE"
    "9KMgt8ziTmYUvfzExsG5KpSJbkFtgtdK2D/fa8Bthvz0vBZl0M7NTP1MMzi5JJ4Jti6SDE"
    "P7x5UwNjSlUKMu/LoYyJxV+rAPOd45egnGLJwWyFsuzUYJ6zl/h+8MPFu4ur87cXV5SEv2"
    "jc8q4C+LuHcQ5Tuj9YK8HCvcbYRtARo5ow5TCdUq62QN3K7hZArUDsejS6ZyMvCfnd5g13"
    "49yS/fT++pauZb6SKZHlIzHU2LPobk2KWP/j4+hBDHSKJYe0aRk++B+wLdLaKk7tjdPAsn"
    "36Imfsea1tiRXTwCDKTMNWULx+P/w1L0Nu7kfXHDJM/LnHR+EDXOcmZEH7paYjZtCT0fhk"
    "QMNAhEwIMjzkT5CzktlMhcx7bauRlFFG3Le/q3poRqdlsSfyYm4NfS3oo2Xr+7aESpNl2k"
    "upUQ3phnWa7ZqUwzXHpYEtAkt/4uy7T6BfxPUnG8MSZLNsOWBnjO8EFfEK4H4cfbq+vwUf"
    "Hm9v7j7eRXvlJtorw86srvh4O7wvKItz6Fj/hey1JnIeFAFrS/K44E45mDhuyl+SAB56ty"
    "ShzjB10IxvBmbmGZw9C71SiU8xJ02wh6y580+04cDf0XeEjiEyORMP6Tge68Qw/7ZdVtvW"
    "5KflwXXsUc2uNgqBiWwUCpCb4ceb4Y+3vVIR0gzCo9yIJyVA6qIsEJ8ZrB9GYHgzZmKdL+"
    "wpNJ7X0DMnmRXOevAA51pi2mLXcrDMt0AHzjlK7Puwt08m4hdqTPXEcQLe1d8RJYgN2Z0x"
    "gt4QhMvuFQEmXlLcCICOCSyfgCjW8Arw4QCmywcs6bLqA4KBv4A+cOj/axyNwBigtaR06K"
    "yXm7IWHyOIZdSNXPD/JbaDLf2hohcH2wcGl3Vc5pSqdCfgfdURCnV34FPXc05wA1ZxZ6ix"
    "/x5tR8hszeKdIb97V+4Q6V1QR5N1NFlHkw8XTRarHWP0tcS/0qzaoYYxJAJzfPvruDruEH"
    "tZ7kcPP2/J88EIHQA9UgBUuw8P5j5UV5fW3iztzVJem35EK4uUa9Jx9y4t2ksT7nS1jBwE"
    "PLzuAwobQSaYbgBaIW8DjAV05ij0dRDk0TYClgFhjg/fMgTelBeN9AKHiUjelAbchHJmz6"
    "ys4/pKGgmzlSvbK2gHIg3FmpdiG7N0KentL4PB+fm7wZvzt1eXF+/eXV69iZEudlVBfn33"
    "M0M9I+bDaSgI96OJoI/UgETmhyhLVCyHsjS7hFGUcVrT7zteIIBdtkqw94oAvHZANEAfQM"
    "Ids+wDWNMPa8/yqTg/A7dcyISSHSzhBgQEUdKigGp8dO3lVSrHpVyYifOky43bTiVJH9q4"
    "9SmsMmBv6TXYNcFWZ7+I7AXxRpEYE5U7RBRAa97dq527qlmxVSL6uM5dhTZE7do9OYGsXb"
    "tHce1GORtFrMsPU6RY9HGK6rW/x3EKusFbxkZmPhIONaaDPbYz0zH1oGOyF5KYkDSPnpLG"
    "pyRw6dMRXMpMSZrnRVOi2EGBQ2NvQ+JPnGA5RZ6cXzPHeDjv5pu2FM6DuTazJ2SSuER98N"
    "NcbSFfUPa7BbwOgbcaAlfHHTM0lxYL+PbEDpm4u7/DJQMZ4eQZbWq67f9t0bUR+ABu/eQW"
    "/UeAn/G3F/3x9dm0d+fEvTvquyB6R1AxW3FAmNYcEYGkL1/0CUf3nGkXdZxpF+XOtIu8M0"
    "1vpgfLJ+N6d0Dkwc4z7gn36dhLTaBNFW38LI91lk0jrW6epFonI/8MWZJqId6FHMlhYFr+"
    "7aq8YmWKoL/LymGkE7SqXbqyzGCBU9bIzBaLLR86/YzhDNz5gHbY1gqFyUV0R/JqW0HSg+"
    "62kdLnn+js0t50yzOlFPewR0zcYGpbRrQqGI2UxVXl4ambkhmtVXU1zwM6d8otLcntu219"
    "9AgCrq1te/sDqbtjb+k7EUZv26wqypi6MBc5u1cIbHB5Weso/GXFUfjLYiEwHwsiIVUF7y"
    "IGDXAtgI24enZdhBOO7kHcfF4TNE0PEUH+R8USTlg6iHDjUtlEPrRsuQybhEXnD1Q7d/eI"
    "YSvrOtAnLA/uO9AHLCWdBzfYRD2x24B39Xddc0GJZA4yOQgsqSxEJmCc4flHyA12fpBoAV"
    "eCU5RSnMIiJ4zsZaVNtLV+KGv9+ME6pUR5K+E6k6rUFrQn7Nyx3EUOYuYunW5trEovfRoS"
    "6Iml0Mb0Gk0BmoSuOtlAXIpHh5fr+PPQV9eiqrYszlk27TlVN+CpGMhtF5PmjlBZdS7F1C"
    "VJfIyqDeqX5DnRaHN+kTcD7KdopBNb4HVxTf2wlTPDA8fnxqrYEg97+zuNcU5X0x7/Ba8B"
    "ntG1Bp5YWO6JmtCuSyfeBD4GTySY/gcZ/lMfEERJZh5egifXhgZ64gF3/iwCZthjJYsWdH"
    "rCgtChKmAWjfj2H7ejvOk29hg9iv8Q2AO0X0CdDaRf4RfQseZEURrUUZQG5YrSIK8opX4U"
    "dfFN/466B/FVnRI8V+UVeK6Kt2ZyYSMBcMzQQXhb8GqxHULGkbWl75KO39wNU1yVkE/pz7"
    "Bpn4v2uaiEtLo+Fx0q1sV4lY8V31vOc09sofKu/g7z1KZEtS87imK9jOcMsDK6zPSDgNAV"
    "833gUuORsNuGePh3gwSFLfcaQS5fHLEnVCR9Hz+Q2cFTh+X2oRt4LiZyGnbC0kHJPqhjwg"
    "zKTZhBwYQJV7wEwDFDB+E9r4XveQXA50WETzo233KJkMaMG53CqVgKpzaBtAl08ibQ0ePO"
    "ah2t1VFnVRZ7V8LOaq3v0w86v0esfB9ZWG5PbNWnCPo7bPtlTFrbwmfAvGLXS3jEBwl/XO"
    "6KWuxry1/wDzZeU8MYWIK48ksGKs8V7+eu7dYxYmXEfb/CByC4M7yukiNg1Rl2uzUdD9tI"
    "EukUi0Z4N8LqquxdQllnimqdXZ3V3hWVXbUF3pjSnkYV5+5zfzm6+Rviu7l4BRpXBuyHER"
    "jejJmjq6BxNAPzYzRSN+FNqVllsB7N9BwF/hR/fc+CQ2LTM0XQ32F6Yk5a1+pcLygs1Eok"
    "hL5cHyDH8DYunfo+CBzfsqNKY+zgGOC5xtRidObIA2vsUROStrObIERWaHMDN1zZWVufh7"
    "I+CYI2Es6AA71NSRZtzJO/5mjjh6dBT3OLFaIahYPi2BHVx6/vHoaPv4mLO18LwkfXv41v"
    "h/miN76Plq4vc9Y2zaIDpIUAKRU/krG4hEXH4U4/6VMVidHtkOep+0+0Ed/5nM8PyFtahI"
    "TfXKSopwh2KepuTNrCzbafY7uQykcceOGagsbWhCYGdvVRvxNRpNNTWDuqkOLpYI5Kg3fC"
    "Zy9mFfmsKuuditMKNcYlGIeCRwLimKGDCDefkqxm/LFTyWxagW4LZa1AHyMKpmIAQckoWF"
    "kE4fhmySPyWdmPu6zSLurv7zBKvJCSfs3aiWshEOY274xy9sF6YRkL4OApNjeAWiUEwDlF"
    "tg+gY4LwWBcBeAbYq6bIwfYiYzBlM0YAQ0gUXTjIM3cUUEkuFPiSvQwlugdYG1cnYVztda"
    "PEyy+TUE0IHuCyg30u1j7GndodWfLZPBf290T+CK6AtXM3yzVffIWf89wD7Tyfhnon1Opa"
    "Yydv9J6gOaak3aByQIObbCVGQ2TNVdsLlKiV8EVKnWZv9iJlWl/mrsZl7uXzcPjL3E/bi5"
    "5+swLMY/S1LCsly3Y4tHttLewKaMe3v3LNuPxofia7akueP6+v73bXiSrqSBOt2WnNrp5m"
    "9xFV5alse3fpdwRJZKj0fmTfnxWjZmeLPbwGyDHDU8fROGcgucs6vMkySgRnp5LxjJMuMG"
    "GuXZd+M/Kq6Pxt6Rlytc5S8lzulmutih5aFTXRyjLQRKyRVqlKGbZObCWHVpaOcPuqapC3"
    "7f7ysF9y0K7UpZ5m0bn+eV85R6dEwS+XFlmuTqxcbVkpiX0TlpUNiT8JiDzYeUYNdwcOt3"
    "ToGFGo7ku6DDJMnYu4NZ//mJSUki4QUmBtS//oahqL9o7pOjgdXuDaL3mUDOBwB2wG25t4"
    "rJPaNOsim1EWTrPCkIqwShUYWmbqcL4c2mxdz24CXNC8FItW8OUtDlVsV35lnIItoJpBii"
    "fLfAIOWiEP2AiuEAEf4meBoevalsH9YwQ8O3gNYHgnynQDnuKs3ydWs+YpzE19KoYoWnnC"
    "S7PRs63bvM58e+oSl5LQxwKSBV1vRDbyoTPamzUFdEa7zmhXAeWjZrTLrPA0T0tuniOu78"
    "s6WWaX5Ulml8e+3UhpdFu53CjM9qdagkUHFe2YGFP1wak6KpBmzhdMo9xtyZPtnnrgemmj"
    "0X0m7HR9l48rfXp/ffv4+ofvsp7iovxgdRtWAulRCXnCpKGuD7ULCVljaiIwxbGIeHlMtc"
    "DYBbFy6Khqoq1LCPIMUxdQb/2ybX1NXalm2FhmBr/QRDqPK8ulM96lJQiP+cuinmHSoEuD"
    "Lou3hnr/JEWfvs80iKoLZwEvvwAzy6XvwKyelj3uwNTpYIdNB+Pe6b3ywdKcewKumLqoDz"
    "adauqGTiDo/sGmIfIsY9ETBwujzv6OcCFMyBo9t/6SU+p/lujYCw3C8rhXqeldLlXLDe4u"
    "yNRWYl7sdyWBcETeQXRbOdhPn+gLc7HKTZEUy+HtkONoYY1ZHAV94ZC72rf/Az9PHz0="
)
