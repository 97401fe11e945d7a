"""A setup file, read and checked as far as that takes no database."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from auth.mfa.totp_keys import read_totp_key
from auth.users.specs import RoleSpec, UserSpec
from profiles.catalog import ProfileSource, source_name
from reading.errors import Invalid
from reading.specs import InvalidAt, Name, Spec, must
from reading.text_files import read_text
from reading.yaml_files import KeyPath, YamlDocument, parse_yaml, split_path
from tenants.providers import Provider
from tenants.specs import ClientSpec, OrganizationSpec, TenantSpec


class UserSetup(UserSpec):
    """Like the password, `totp_secret` counts only for a new user."""

    totp_secret: Annotated[str, must(read_totp_key, "")] | None = Field(default=None, repr=False)


class TenantSetup(TenantSpec):
    organizations: list[OrganizationSpec] = []
    roles: list[RoleSpec] = []
    clients: list[ClientSpec] = []
    providers: list[Provider] = []
    users: list[UserSetup] = []


class Setup(Spec):
    profiles: list[Name] = []
    tenants: list[TenantSetup] = []


@dataclass(frozen=True)
class SetupFile:
    document: YamlDocument
    setup: Setup
    profiles: dict[str, ProfileSource]

    @contextmanager
    def at(self, *path: str | int) -> Iterator[None]:
        """Gives a mistake inside the block its place in the file."""
        try:
            yield
        except Invalid as error:
            raise self.document.error((*path, *split_path(error.field)), error.message) from None


def read_setup(path: Path) -> SetupFile:
    document = parse_yaml(read_text(path), str(path))
    if document.data is None:
        raise document.error((), "is empty; a setup file has `tenants:`, `profiles:` or both")
    try:
        setup = Setup.parse(document.data)
    except InvalidAt as error:
        raise document.error(error.path, error.message) from None
    _refuse_repeats(document, ("tenants",), setup.tenants, "slug")
    for index, tenant in enumerate(setup.tenants):
        for key, *names in (
            ("organizations", "slug"),
            ("roles", "name"),
            ("clients", "slug"),
            ("providers", "slug"),
            ("users", "id", "number", "username", "email"),
        ):
            _refuse_repeats(document, ("tenants", index, key), getattr(tenant, key), *names)
    profiles: dict[str, ProfileSource] = {}
    for index, name in enumerate(setup.profiles):
        file = path.parent / name.replace("\\", "/")
        if not file.is_file():
            raise document.error(("profiles", index), f"there is no file {file}")
        source = ProfileSource(str(file), read_text(file))
        if profiles.setdefault(source_name(source), source) is not source:
            raise document.error(("profiles", index), "an earlier file has a profile of the same name")
    return SetupFile(document, setup, profiles)


def _refuse_repeats(document: YamlDocument, path: KeyPath, specs: Sequence[Spec], *names: str) -> None:
    for name in names:
        first: dict[Any, int] = {}
        for index, spec in enumerate(specs):
            value = getattr(spec, name)
            if value is not None and first.setdefault(value, index) != index:
                line = document.line((*path, first[value]))
                raise document.error((*path, index, name), f"is the same as that of the entry on line {line}")
