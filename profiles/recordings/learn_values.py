"""Turning a recorded success, or a token's claims, into a template.

A value stays as it is only under a key that holds the backend's own words. Any other is taken for the
user's: it becomes a placeholder, or failing that a custom attribute. So `is_admin: true` is never a constant.
"""

import re
from collections.abc import Mapping
from typing import Any

from auth.values import Purpose
from profiles.engine.placeholders import PLACEHOLDERS
from profiles.engine.templates import escape
from profiles.recordings import words
from profiles.recordings.draft_yaml import Todo, bare
from profiles.recordings.har import Exchange
from profiles.recordings.issued import issued_tokens, server_time
from profiles.recordings.privacy import HIDDEN, Privacy
from profiles.recordings.times import EXPIRY_KEY, TOLERANCE, Moment, read_moment
from reading.yaml_files import KeyPath

_GROUPS = {
    "role": "roles?",
    "organization": "org(ani[sz]ation)?|company|team",
    "tenant": "tenant",
    "session": "session",
}
_USER_KEYS = {
    "id": "(account|member|customer)?(id|uid|uuid|guid)|sub|pk|nameid",
    "email": "e?mail(address)?",
    "username": "(preferred)?username|login|handle|uniquename",
    "first_name": "(first|given)name",
    "last_name": "(last|family|sur)name",
    "name": "(full|display)?name",
    "email_verified": "(is)?(email)?(verified|confirmed)",
}
_USER_PARENT = re.compile(
    "|data|results?|payload|response|body|(current)?user(info|data)?|account|profile|me|member|customer|auth"
)
_PERMISSIONS = re.compile("permissions|perms|privileges|grants")
_PERMISSION_KEYS = {"resource": "resource|subject|entity", "action": "action|verb", "scope": "scope"}
_TYPES = {"string": str, "integer": int, "boolean": bool}
_ATTRIBUTE_NOTE = "not recognised; give each user this attribute, or write a constant"


class ValueLearner:
    """For one exchange, in which a placeholder stands for one value.

    `typed` is what the user logged in with, and `issues` says whether the reply may show tokens.
    """

    def __init__(
        self,
        exchange: Exchange,
        typed: Mapping[str, str],
        lifetimes: Mapping[Purpose, int],
        privacy: Privacy,
        *,
        issues: bool,
    ) -> None:
        self._has_session = bool(lifetimes)
        self._time = server_time(exchange)
        self._typed = dict(typed)
        self._lifetimes = lifetimes if issues else {}
        self._privacy = privacy
        self._tokens = {
            token.value: purpose
            for purpose, token in issued_tokens(exchange).items()
            if purpose in self._lifetimes
        }
        self._bound: dict[str, Any] = {}
        self._in_claims = False

    def body(self, data: Any) -> Any:
        # Twice: a message may greet the user by a name that only a later key explains.
        self._learn(data, ())
        return self._learn(data, ())

    def claims(self, data: dict[str, Any]) -> Any:
        self._in_claims = True
        learned = self.body(data)
        self._in_claims = False
        return learned

    def _learn(self, value: Any, path: KeyPath) -> Any:
        key = words.last_key(path)
        if isinstance(value, dict):
            if path and any(
                name.isdigit() or (self._privacy.knows(name) and not words.meaning_of(name)) for name in value
            ):
                return self._attribute(path, value)
            public = {name: child for name, child in value.items() if self._privacy.is_public_name(name)}
            learned = {escape(name): self._learn(child, (*path, name)) for name, child in public.items()}
            return learned if public == value else Todo(learned, "keys that looked personal were left out")
        if isinstance(value, list):
            return self._list(value, path)
        if isinstance(value, str) and (purpose := self._tokens.get(value.rpartition(" ")[2])):
            before = self._wording("".join(value.rpartition(" ")[:2]))
            text = f"{bare(before)}{{{purpose}.token}}".replace(HIDDEN, "...")
            return Todo(text, "a value that looked personal was left out") if before != bare(before) else text
        if (moment := read_moment(key, value, self._time)) and (
            spelled := self._time_slot(key, value, moment)
        ):
            return (
                spelled if moment.is_exact else Todo(spelled, "the recorded time is spelled in another way")
            )
        return self._scalar(value, path)

    def _scalar(self, value: Any, path: KeyPath) -> Any:
        key = words.last_key(path)
        if self._in_claims and key == "jti":
            return "{token.id}"
        if not self._in_claims and re.fullmatch("(request|trace|correlation)id", key):
            return "{request.id}"
        if slot := self._slot(value, path):
            return slot
        is_sentence = not path and isinstance(value, str) and " " in value
        if words.is_constant(path, value) or is_sentence:
            return self._wording(value) if isinstance(value, str) else value
        return self._attribute(path, value)

    def _list(self, items: list[Any], path: KeyPath) -> Any:
        key = words.last_key(path)
        if _PERMISSIONS.fullmatch(key):
            return self._permissions(items, path)
        if (
            key in ("roles", "authorities")
            and items
            and (role := self._learn(items[0], (*path[:-1], "role")))
        ):
            return [role] if len(items) == 1 else Todo([role], "a user has one role here, and had several")
        if words.is_wording(key) or not path:
            return [self._learn(item, (*path, index)) for index, item in enumerate(items)]
        return self._attribute(path, items)

    def _permissions(self, items: list[Any], path: KeyPath) -> Any:
        if not items:
            return Todo(
                ["{permission.resource}:{permission.action}"], "was empty; check the shape of an item"
            )
        if isinstance(items[0], str) and (mark := re.fullmatch(r"[\w*-]+([:./])[\w*-]+", items[0])):
            return [f"{{permission.resource}}{mark[1]}{{permission.action}}"]
        if isinstance(items[0], dict):
            parts = {name: _match(_PERMISSION_KEYS, words.plain(name)) for name in items[0]}
            if parts and all(parts.values()):
                return [{name: f"{{permission.{part}}}" for name, part in parts.items()}]
        return self._attribute(path, items)

    def _time_slot(self, key: str, value: Any, moment: Moment) -> str | None:
        left = moment.time - self._time
        if self._in_claims:
            if EXPIRY_KEY.fullmatch(key):
                return None if "left" in moment.forms else f"{{token.expires_at{moment.forms}}}"
            return f"{{token.issued_at{moment.forms}}}" if abs(left) <= TOLERANCE else None
        if EXPIRY_KEY.fullmatch(key) or left > TOLERANCE:
            for purpose, lifetime in sorted(
                self._lifetimes.items(), key=lambda it: ("refresh" in key) != (it[0] == "refresh")
            ):
                if abs(left - lifetime) <= TOLERANCE:
                    return f"{{{purpose}.expires_at{moment.forms}}}"
                if "left" in moment.forms and abs(int(value) / 1000 - lifetime) <= TOLERANCE:
                    return f"{{{purpose}.expires_at{moment.forms.replace('seconds', 'ms')}}}"
            return None
        if re.search("created|joined|registered|since", key):
            return f"{{user.created_at{moment.forms}}}"
        if re.search("log(ged)?in|signedin", key) and "last" not in key and self._has_session:
            return f"{{session.created_at{moment.forms}}}"
        return f"{{now{moment.forms}}}" if abs(left) <= TOLERANCE else None

    def _slot(self, value: Any, path: KeyPath) -> str | None:
        named = _name_for(path)
        text = value.strip().lower() if isinstance(value, str) else None
        # A `sub` holds whatever the backend chose; a first name that equals the username is chance.
        if (
            named in (None, "user.id", "user.username") and not words.is_wording(words.last_key(path))
        ) or not path:
            typed = [name for name, identifier in self._typed.items() if identifier.strip().lower() == text]
            named = typed[0] if typed else named
        if named == "user.id" and re.fullmatch("[0-9]{1,18}", str(value)):
            return self._bind("user.number", int(value), "|text" if isinstance(value, str) else "")
        if named is None or (named.startswith("session.") and not self._has_session):
            return None
        placeholder = PLACEHOLDERS[named]
        fits = type(value) is _TYPES[placeholder.kind] or (value is None and placeholder.nullable)
        return self._bind(named, value) if fits else None

    def _bind(self, name: str, value: Any, forms: str = "") -> str | None:
        return f"{{{name}{forms}}}" if self._bound.setdefault(name, value) == value else None

    def _attribute(self, path: KeyPath, value: Any) -> Todo:
        keys = [re.sub(r"\W", "_", str(key)) for key in path] or ["value"]
        slot = self._bind(f"user.attributes.{keys[-1]}", value) or f"{{user.attributes.{'_'.join(keys)}}}"
        return Todo(slot, _ATTRIBUTE_NOTE)

    def _wording(self, text: str) -> Any:
        known = {value: name for name, value in (self._typed | self._bound).items() if isinstance(value, str)}
        personal = sorted(
            (it for it in known if it and not self._privacy.is_public(it)), key=len, reverse=True
        )
        rest = self._privacy.hide_around(text, personal)
        pieces = (
            re.split(rf"(?<!\w)({'|'.join(map(re.escape, personal))})(?!\w)", rest) if personal else [rest]
        )
        spelled = "".join(
            f"{{{known[it]}}}" if index % 2 else escape(self._privacy.hide(it))
            for index, it in enumerate(pieces)
        )
        return (
            Todo(spelled, f"{HIDDEN} stands for a value that looked personal")
            if HIDDEN in spelled and HIDDEN not in text
            else spelled
        )


def _match(patterns: Mapping[str, str], word: str) -> str | None:
    return next((name for name, pattern in patterns.items() if re.fullmatch(pattern, word)), None)


def _name_for(path: KeyPath) -> str | None:
    """The placeholder that a key's name suggests, as in `role.id`, `roleId` and `user_role`."""
    key, parent = words.last_key(path), words.last_key(path[:-1])
    short = key if key == "username" and "_" not in str(path[-1]) else key.removeprefix("user")
    if group := _match(_GROUPS, parent):
        name = f"{group}.{key}"
        if name in PLACEHOLDERS:
            return name
        if group != "session":
            return None
    for group, pattern in _GROUPS.items():
        if found := re.fullmatch(f"(?:{pattern})(?P<part>id|slug|name|description)?", short):
            name = f"{group}.{found['part'] or ('id' if group in ('tenant', 'session') else 'name')}"
            return name if name in PLACEHOLDERS else None
    if not (_USER_PARENT.fullmatch(parent) or short != key):
        return None
    part = _match(_USER_KEYS, short)
    return f"user.{part}" if part else None
