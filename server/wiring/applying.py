"""`polylogin apply`: a setup file, stored in one transaction."""

import logging
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from auth.admin.sessions import end_sessions_in
from auth.federation.store import check_domains, save_provider, stored_provider
from auth.mfa.hosts import stranded_passkeys
from auth.mfa.totp_keys import read_totp_key
from auth.models import Role, User
from auth.passwords.hashes import Algorithm
from auth.users.roles import save_role
from auth.users.specs import UserSpec
from auth.users.store import create_user, update_user
from auth.users.usernames import follow_case_policy, ignores_case
from reading.errors import PolyloginError
from reading.specs import Spec
from reading.yaml_files import KeyPath
from server.wiring.notices import hidden_profiles, hidden_routes
from server.wiring.services import Services
from server.wiring.setup_files import SetupFile, TenantSetup, UserSetup
from server.wiring.stored_profiles import ProfileRegistry
from storage.database import patiently
from tenants.models import Client, Organization, StoredProfile, Tenant
from tenants.providers import Provider
from tenants.specs import Policy
from tenants.store import (
    Change,
    changing,
    check_upstream_organization,
    order_clients,
    save_client,
    save_organization,
    save_tenant,
)

log = logging.getLogger("polylogin")


class _DryRun(PolyloginError):
    """Rolls the transaction back."""


async def apply_setup(
    services: Services, file: SetupFile, *, dry_run: bool = False, notify: Callable[[str], None] = log.warning
) -> Counter[tuple[str, bool]]:
    """Counts what the file describes, by kind and by whether it was new. `notify` is told what to look out for."""
    run = _Application(services, file)
    await run.hash_new_passwords()
    with patiently(), suppress(_DryRun):
        async with changing(services.database) as revision:
            await run.store_profiles()
            change = await services.checks_for(revision)
            for index, tenant in enumerate(file.setup.tenants):
                await run.store_tenant(change, tenant, ("tenants", index))
            notices = [*run.notices, *await hidden_routes(), *await hidden_profiles()]
            if dry_run:
                raise _DryRun
    await services.clients.refresh()
    for notice in notices:
        notify(notice)
    return run.counts


class _Application:
    def __init__(self, services: Services, file: SetupFile) -> None:
        self._services = services
        self._file = file
        self._hashes: dict[tuple[str, int], str] = {}
        self.counts: Counter[tuple[str, bool]] = Counter()
        self.notices: list[str] = []

    async def hash_new_passwords(self) -> None:
        """Before the transaction, which would hold up every login on SQLite meanwhile."""
        for setup in self._file.setup.tenants:
            tenant = await Tenant.get_or_none(slug=setup.slug)
            for index, user in enumerate(setup.users):
                if user.password and not (tenant and await _existing_user(tenant, user)):
                    hashed = await self._services.passwords.hash(user.password, _algorithm(setup, tenant))
                    self._hashes[setup.slug, index] = hashed

    async def store_profiles(self) -> None:
        for name, source in self._file.profiles.items():
            self.counts["profiles", not await StoredProfile.filter(name=name).delete()] += 1
            await StoredProfile.create(name=name, file=source.file, text=source.text)
        if self._file.profiles:
            # All of them: one that is stored already may extend one that has just changed.
            stored = {profile.name: (profile.file, profile.text) for profile in await StoredProfile.all()}
            ProfileRegistry(stored).check()

    async def store_tenant(self, change: Change, setup: TenantSetup, path: KeyPath) -> None:
        known_tenant = await Tenant.get_or_none(slug=setup.slug)
        await _end_sessions_if_switched(known_tenant, setup)
        ignored_case = known_tenant is not None and ignores_case(known_tenant)
        with self._file.at(*path):
            tenant = await save_tenant(change, setup, self._count("tenants", known_tenant))
        self.notices += [
            f"In the tenant {tenant.slug}, these usernames differ only in letter case or outer spaces, "
            f"so each must be typed exactly: {', '.join(names)}"
            for names in await follow_case_policy(tenant, ignored_before=ignored_case)
        ]
        for organization in setup.organizations:
            known = await Organization.get_or_none(tenant=tenant, slug=organization.slug)
            await _end_sessions_if_switched(known, organization)
            await save_organization(tenant.id, organization, self._count("organizations", known), change.now)
        if setup.upstream:
            with self._file.at(*path):
                await check_upstream_organization(tenant)
        for role in setup.roles:
            known_role = await Role.get_or_none(tenant=tenant, name=role.name)
            await save_role(tenant.id, role, self._count("roles", known_role), change.now)
        clients = []
        for index, client in enumerate(setup.clients):
            known_client = self._count("clients", await Client.get_or_none(tenant=tenant, slug=client.slug))
            await _end_sessions_if_switched(known_client, client)
            with self._file.at(*path, "clients", index):
                clients.append(await save_client(change, tenant, client, known_client))
        await order_clients(clients)
        await self._store_providers(change, tenant, setup.providers, path)
        for index, user in enumerate(setup.users):
            with self._file.at(*path, "users", index):
                await self._store_user(tenant, user, self._hashes.get((setup.slug, index)), change.now)
        self.notices += await stranded_passkeys(
            tenant, change.base_domain, self._services.settings.default_tenant
        )
        await self._services.audit.record(tenant.id, "setup.applied", actor="command")

    async def _store_providers(
        self, change: Change, tenant: Tenant, specs: list[Provider], path: KeyPath
    ) -> None:
        for index, spec in enumerate(specs):
            self._count("providers", stored_provider(tenant, spec.slug))
            with self._file.at(*path, "providers", index):
                await save_provider(change, tenant, spec, self._services.settings.environment)
        with self._file.at(*path):
            check_domains(tenant)

    async def _store_user(self, tenant: Tenant, spec: UserSetup, hashed: str | None, now: float) -> None:
        if user := self._count("users", await _existing_user(tenant, spec)):
            await update_user(user, spec, now)
        else:
            user = await create_user(tenant.id, spec, hashed or spec.password_hash, now)
            if spec.totp_secret:
                await self._services.mfa.totp.row(
                    tenant.id, user.id, read_totp_key(spec.totp_secret), confirmed=True
                ).save()

    def _count(self, kind: str, existing: Any) -> Any:
        self.counts[kind, existing is None] += 1
        return existing


async def _end_sessions_if_switched(stored: Tenant | Organization | Client | None, spec: Spec) -> None:
    """On reactivating too: a login that was under way may have started a session in between."""
    if stored is not None and spec.given("active").get("active", stored.active) != stored.active:
        await end_sessions_in(stored)


def _algorithm(setup: TenantSetup, tenant: Tenant | None) -> Algorithm:
    return Policy.parse((tenant.policy if tenant else {}) | setup.policy.given("password_hash")).password_hash


async def _existing_user(tenant: Tenant, spec: UserSpec) -> User | None:
    """By id, else by email, else by username. A number alone could be one that another user was given."""
    for column, value in (("public_id", spec.id), ("email", spec.email), ("username", spec.username)):
        match: dict[str, Any] = {"tenant": tenant, column: value}
        if value is not None and (user := await User.get_or_none(**match)):
            return user
    return None
