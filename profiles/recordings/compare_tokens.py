"""The part of a comparison that concerns a success's tokens: cookies, claims, lifetimes and carriage."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

from auth.values import RESERVED_CLAIMS
from profiles.engine.matching import Match, unverified_claims
from profiles.engine.spec import CookieSpec, Spec, TokenSpec
from profiles.engine.templates import Slot
from profiles.protocol import Call, Cookie, Operation
from profiles.recordings.differences import spell_mismatch
from profiles.recordings.har import Exchange
from profiles.recordings.issued import claimed_lifetime, server_time
from profiles.recordings.learn_tokens import STRIPPED, cookie_path, signing_note
from profiles.recordings.privacy import Privacy
from profiles.recordings.times import TOLERANCE, read_moment, tidy_lifetime
from profiles.set_cookie import SetCookie
from reading.durations import spell_duration
from reading.yaml_files import KeyPath, spell_path

# Placeholders that can't have two values in one reply.
_SINGLE = ("user.id", "user.number", "user.username", "user.email", "access.token", "refresh.token")


@dataclass
class TokenComparison:
    spec: Spec
    exchange: Exchange
    privacy: Privacy
    has_cookies: bool
    ignored_cookies: Collection[str]
    differences: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def compare(self, call: Call, reply: Match) -> None:
        filled = list(reply.filled)
        if call.operation is not Operation.LOGIN:
            self._carriage(call)
        if call.operation is Operation.LOGOUT:
            self._cleared_cookies()
        elif call.operation is not Operation.ME:
            self._foreign_cookies()
            for purpose, token in self.spec.tokens.items():
                filled += self._issued(purpose, token, reply, is_login=call.operation is Operation.LOGIN)
        self._consistency(filled)

    def _carriage(self, call: Call) -> None:
        if call.access or call.refresh:
            return
        headers, exchange = self.exchange.request_headers, self.exchange
        shown = [*exchange.fields.values(), *(value.rpartition(" ")[2] for value in headers.values())]
        is_visible = self.has_cookies or any(unverified_claims(value) is not None for value in shown)
        if call.operation is Operation.REFRESH and not self.has_cookies:
            is_visible = any(isinstance(value, str) for value in exchange.fields.values())
        elif "authorization" in headers:
            is_visible = True
        if is_visible:
            self.differences.append(
                "request: the old backend found a token in it, and the profile finds none"
            )
        else:
            self.notes.append(
                "requests were recorded without their tokens, so where they carry them is not compared"
            )

    def _recorded_cookie(self, name: str) -> SetCookie | None:
        return next((cookie for cookie in reversed(self.exchange.cookies) if cookie.name == name), None)

    def _foreign_cookies(self) -> None:
        known = {*self.ignored_cookies, *(cookie.name for cookie in self.spec.cookies.values())}
        for cookie in self.exchange.cookies:
            if cookie.name not in known and not cookie.clears(self.exchange.time):
                name = self.privacy.hide_name(cookie.name)
                self.differences.append(f"cookie {name}: only in the recording")

    def _cleared_cookies(self) -> None:
        """Clearing more than the old backend did is harmless; clearing less is not."""
        known = {*self.ignored_cookies, *(cookie.name for cookie in self.spec.cookies.values())}
        for cookie in self.exchange.cookies:
            if cookie.name not in known and cookie.name in self.exchange.request_cookies:
                self.differences.append(
                    f"cookie {self.privacy.hide(cookie.name)}: only the recording clears it"
                )

    def _issued(
        self, purpose: str, token: TokenSpec, reply: Match, *, is_login: bool
    ) -> list[tuple[KeyPath, Slot, Any]]:
        """Compares one token, and returns what its claims hold."""
        values = [value for _, slot, value in reply.filled if slot.name == f"{purpose}.token"]
        lifetimes: dict[str, float | None] = {}
        if token.cookie and token.cookie.name not in self.ignored_cookies:
            if cookie := self._recorded_cookie(token.cookie.name):
                self._attributes(token.cookie, cookie)
                values.append(cookie.value)
                lifetimes[f"cookie {cookie.name}"] = cookie.lifetime(self.exchange.time)
            elif self.has_cookies:
                self.differences.append(f"cookie {token.cookie.name}: only in the profile")
            else:
                self.notes.append(f"cookies are not compared: {STRIPPED}")
        for path, slot, value in reply.filled:
            if slot.name == f"{purpose}.expires_at":
                lifetimes[spell_path(path)] = self._time_left(slot, value)
        claims, signed = unverified_claims(values[0]) if values else None, Match()
        if claims is not None:
            signed.add(
                token.claims,
                {key: claims[key] for key in claims if key not in RESERVED_CLAIMS},
                (f"{purpose} claims",),
            )
            self.differences += [spell_mismatch(mismatch, self.privacy) for mismatch in signed.mismatches]
            self.notes += filter(None, [signing_note(purpose, values[0])])
            lifetimes[f"{purpose} token"] = claimed_lifetime(claims, self.exchange.time)
        elif values:
            self.notes.append(f"the recorded {purpose} token is no JWT, so its claims are not compared")
        # A refreshed token may be cut short by the age of its session.
        for place, seconds in lifetimes.items() if is_login else ():
            if seconds is not None and abs(seconds - token.lifetime) > TOLERANCE:
                ours, theirs = spell_duration(token.lifetime), spell_duration(tidy_lifetime(seconds))
                self.differences.append(
                    f"{place}: the profile has a lifetime of {ours}, the recording {theirs}"
                )
        return signed.filled

    def _time_left(self, slot: Slot, value: Any) -> float | None:
        if slot.forms[0].endswith("_left") and str(value).isdecimal():
            return int(value) / (1000 if slot.forms[0] == "ms_left" else 1)
        if slot.forms[0].startswith("epoch") and str(value).isdecimal():
            return int(value) / (1000 if slot.forms[0] == "epoch_ms" else 1) - server_time(self.exchange)
        moment = read_moment("", value, self.exchange.time)
        return moment.time - server_time(self.exchange) if moment else None

    def _attributes(self, spec: CookieSpec, cookie: SetCookie) -> None:
        attributes = cookie.attributes
        ours: Cookie = spec.production if "secure" in attributes else spec.development
        pairs = {
            "Path": (ours.path, cookie_path(cookie, self.exchange)),
            "Domain": (
                (ours.domain or "").lstrip(".").lower(),
                attributes.get("domain", "").lstrip(".").lower(),
            ),
            "HttpOnly": (ours.http_only, "httponly" in attributes),
            "Secure": (ours.secure, "secure" in attributes),
            "SameSite": (ours.same_site or "", attributes.get("samesite", "").title()),
            "Max-Age": (spec.persistent, cookie.lifetime(self.exchange.time) is not None),
        }
        for name, (expected, found) in pairs.items():
            if expected != found:
                hide = self.privacy.hide_domain if name == "Domain" else self.privacy.hide_name
                values = (expected, hide(found) if isinstance(found, str) else found)
                mine, theirs = (
                    f"{name}={it}" if it and isinstance(it, str) else name if it else f"no {name}"
                    for it in values
                )
                self.differences.append(
                    f"cookie {cookie.name}: the profile has {mine}, the recording {theirs}"
                )

    def _consistency(self, filled: list[tuple[KeyPath, Slot, Any]]) -> None:
        first: dict[str, tuple[KeyPath, str]] = {}
        for path, slot, value in filled:
            if slot.name not in _SINGLE or not value:
                continue
            other, known = first.setdefault(slot.name, (path, str(value)))
            if known != str(value):
                self.differences.append(
                    f"{spell_path(path)}: is {{{slot.name}}} like {spell_path(other)}, but their recorded values differ"
                )
            elif slot.name == "user.email" and "@" not in known:
                self.differences.append(
                    f"{spell_path(path)}: the profile has an email, the recording other text"
                )
