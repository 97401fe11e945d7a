"""Where profiles come from: the package, installed plug-ins, and an operator's own YAML."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from types import MappingProxyType

from profiles.engine.nodes import Node, merge
from profiles.engine.read_profile import read_name, read_profile
from profiles.engine.yaml_profile import YamlProfile
from profiles.plugins import load_plugins
from profiles.protocol import Profile
from reading.errors import FileError, Missing
from reading.yaml_files import parse_yaml, suggest

# Every server compiles every stored profile, so each is kept small.
MAX_PROFILE_CHARACTERS = 256 * 1024
MAX_ANCESTORS = 10


@dataclass(frozen=True)
class ProfileSource:
    file: str
    text: str


def source_name(source: ProfileSource) -> str:
    return read_name(_parse(source))


def source_parent(source: ProfileSource) -> str | None:
    """The name of the profile that it extends."""
    return _parse(source)["extends"].text("") or None


@cache
def builtin_sources() -> Mapping[str, ProfileSource]:
    paths = sorted((files("profiles") / "builtin").iterdir(), key=lambda path: path.name)
    sources = [
        ProfileSource(path.name, path.read_text("utf-8")) for path in paths if path.name.endswith(".yaml")
    ]
    return MappingProxyType({source.file.removesuffix(".yaml"): source for source in sources})


@cache
def shipped_profiles() -> Mapping[str, Profile]:
    """The built-in profiles and the installed plug-ins."""
    builtin = {name: YamlProfile(read_profile(_parse(source))) for name, source in builtin_sources().items()}
    return MappingProxyType({**builtin, **load_plugins(set(builtin))})


def compile_profile(name: str, sources: Mapping[str, ProfileSource]) -> Profile:
    """One own profile. It may extend another of `sources`, or a built-in one."""
    if name not in sources:
        raise Missing(f"there is no profile `{name}`; {suggest(name, [*sources, *shipped_profiles()])}")
    if name in shipped_profiles():
        raise _parse(sources[name])["name"].error(
            f"`{name}` is a shipped profile; choose another name, and build on it with `extends`"
        )
    lineage = _lineage(name, {**sources, **builtin_sources()})
    merged = lineage.pop()
    spec = read_profile(merged)
    # From the oldest down, so that a mistake is laid at the door of the file that brings it in.
    for root in reversed(lineage):
        merged = merge(merged, root)
        try:
            spec = read_profile(merged)
        except FileError as error:
            if error.file == root.document.file:
                raise
            raise root["extends"].error(f"an inherited part no longer fits: {error}") from None
    return YamlProfile(spec)


def _parse(source: ProfileSource) -> Node:
    if len(source.text) > MAX_PROFILE_CHARACTERS:
        raise FileError(
            source.file, None, f"is larger than a profile may be, {MAX_PROFILE_CHARACTERS // 1024} KiB"
        )
    root = Node.of(parse_yaml(source.text, source.file))
    read_name(root)
    return root


def _lineage(name: str, sources: Mapping[str, ProfileSource]) -> list[Node]:
    """The profile, its parent, and so on."""
    roots = {name: _parse(sources[name])}
    while (extends := roots[name]["extends"]).given:
        child, name = name, extends.text()
        if name in roots:
            raise extends.error(f"goes in a circle: {' extends '.join([*roots, name])}")
        if name in shipped_profiles() and name not in builtin_sources():
            raise extends.error(f"`{name}` is written in Python; only YAML profiles can be extended")
        if name not in sources:
            raise extends.error(f"there is no profile `{name}`; {suggest(name, sources.keys() - {child})}")
        if len(roots) > MAX_ANCESTORS:
            raise extends.error(f"a chain may be at most {MAX_ANCESTORS} profiles long")
        roots[name] = _parse(sources[name])
    return list(roots.values())
