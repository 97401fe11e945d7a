"""Filling a Polylogin database: users in bulk with one real hash, and sessions as a login starts them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from auth import hashes
from auth.accounts import Member
from auth.models import Membership, Permission, Role, Session, User
from auth.terms import Terms
from auth.values import Credentials
from bench.errors import CannotRun
from bench.processes import LOOPBACK
from server.services import Services
from storage.columns import new_id
from tenants.models import Client, Organization, Tenant

PASSWORD = "a passphrase for every sample account"
# Both of its tokens travel in the body, where wrk's script can read them.
PROFILE = "problem-json"
RESOURCE, ACTION = "invoice", "read"
_OTHER_PERMISSIONS = (("invoice", "write"), ("report", "read"))
_BATCH = 5000


@dataclass(frozen=True)
class Size:
    """`users` are shared out evenly among the tenants."""

    users: int
    tenants: int = 1

    def __str__(self) -> str:
        return f"{self.tenants:,} tenants" if self.tenants > 1 else f"{self.users:,} users"


class Person(NamedTuple):
    tenant: str
    id: str
    email: str


class SignedIn(NamedTuple):
    person: Person
    session_id: str
    access_token: str
    refresh_token: str


class _Home(NamedTuple):
    tenant: Tenant
    organization: Organization
    role: Role


async def seed(services: Services, size: Size) -> list[Person]:
    """Each user is a member of one organization, in a role with three permissions. Policy is the default."""
    stored = hashes.new_hash(PASSWORD, "argon2id", hashes.STANDARD)
    each = size.users // size.tenants
    async with services.change() as change:
        homes = await _create_tenants(size.tenants, each, change.revision, change.now)
        places = [(home, number) for number in range(1, each + 1) for home in homes]
        people = []
        for start in range(0, len(places), _BATCH):
            people += await _create_users(places[start : start + _BATCH], stored, change.now)
    if not services.database.is_sqlite:  # as autovacuum would, at a moment of its own choosing
        for model in (Tenant, Client, Organization, Role, Permission, User, Membership):
            await services.database.execute(f"ANALYZE {model._meta.db_table}")
    return people


async def _create_tenants(count: int, users_each: int, revision: int, now: float) -> list[_Home]:
    homes, clients, permissions = [], [], []
    for slug in (f"tenant-{number}" for number in range(1, count + 1)):
        tenant = Tenant(slug=slug, name=slug, last_number=users_each, revision=revision, created_at=now)
        organization = Organization(tenant_id=tenant.id, slug="hq", name="Head office", created_at=now)
        role = Role(tenant_id=tenant.id, name="clerk", created_at=now)
        homes.append(_Home(tenant, organization, role))
        clients.append(Client(tenant_id=tenant.id, slug="app", profile=PROFILE, position=0, created_at=now))
        permissions += [
            Permission(tenant_id=tenant.id, role_id=role.id, resource=what, action=how, scope="organization")
            for what, how in (*_OTHER_PERMISSIONS, (RESOURCE, ACTION))
        ]
    await Tenant.bulk_create([home.tenant for home in homes], _BATCH)
    await Organization.bulk_create([home.organization for home in homes], _BATCH)
    await Role.bulk_create([home.role for home in homes], _BATCH)
    await Client.bulk_create(clients, _BATCH)
    await Permission.bulk_create(permissions, _BATCH)
    return homes


async def _create_users(places: Sequence[tuple[_Home, int]], stored: str, now: float) -> list[Person]:
    cost = hashes.cost_class(stored)
    people = [
        Person(home.tenant.slug, new_id(), f"user-{number}@{home.tenant.slug}.example.com")
        for home, number in places
    ]
    await User.bulk_create(
        User(
            tenant_id=home.tenant.id,
            public_id=person.id,
            number=number,
            email=person.email,
            name="Sample User",
            password_hash=stored,
            hash_cost=cost,
            created_at=now,
        )
        for person, (home, number) in zip(people, places, strict=True)
    )
    keys = dict(await User.all().order_by("-id").limit(len(people)).values_list("public_id", "id"))
    await Membership.bulk_create(
        Membership(
            tenant_id=home.tenant.id,
            user_id=keys[person.id],
            organization_id=home.organization.id,
            role_id=home.role.id,
        )
        for person, (home, _) in zip(people, places, strict=True)
    )
    return people


async def start_sessions(services: Services, people: Sequence[Person]) -> list[SignedIn]:
    """The last step of a login, without the hashing that would take half a minute for a thousand."""
    found = [await _find(services, person) for person in people]
    sessions = []
    async with services.database.transaction():
        for person, (terms, user_id, member) in zip(people, found, strict=True):
            success = await services.sessions.start(terms, user_id, member, "wrk", LOOPBACK)
            if not (success.session and success.access and success.refresh):
                raise CannotRun(f"The profile {PROFILE} did not issue both tokens.")
            sessions.append(SignedIn(person, success.session.id, success.access.value, success.refresh.value))
    return sessions


async def _find(services: Services, person: Person) -> tuple[Terms, int, Member]:
    tenant = services.directory.by_slug[person.tenant]
    account = await services.accounts.find(tenant, Credentials(person.email, "email", PASSWORD), None)
    if account is None or account.member is None:
        raise CannotRun(f"The seeded user {person.email} can't sign in.")
    return services.doors.of(tenant).by_client[tenant.clients[0]].terms, account.user_id, account.member


async def stored_rotations(sessions: Sequence[SignedIn]) -> list[int | None]:
    """How often each session's refresh token was replaced; None for a session that has ended."""
    ids = [session.session_id for session in sessions]
    stored: dict[str, int] = {}
    for start in range(0, len(ids), _BATCH):
        stored.update(await Session.filter(id__in=ids[start : start + _BATCH]).values_list("id", "rotation"))
    return [stored.get(id_) for id_ in ids]
