"""The `tokens` section of a draft."""

from typing import Any

import jwt

from auth.values import RESERVED_CLAIMS, Purpose
from profiles.protocol import Operation
from profiles.recordings import words
from profiles.recordings.draft_yaml import Todo
from profiles.recordings.har import Exchange, leaves
from profiles.recordings.issued import Issued, issued_tokens
from profiles.recordings.learn_values import ValueLearner
from profiles.recordings.privacy import Privacy
from profiles.recordings.survey import Survey, has_cookies, looks_successful
from profiles.recordings.times import EXPIRY_KEY, read_moment, tidy_lifetime
from profiles.set_cookie import SetCookie
from reading.durations import MAX_SECONDS, spell_duration

STRIPPED = "the recording has no cookies; in Chrome, export the HAR with sensitive data"
_USUAL_LIFETIMES: dict[Purpose, int] = {"access": 900, "refresh": 7 * 86400}


class TokenLearner:
    def __init__(self, survey: Survey, login: Exchange, privacy: Privacy) -> None:
        self._survey = survey
        self._login = login
        self._privacy = privacy
        self.issued = issued_tokens(login)
        # A refresh or who-am-I that worked without a token in sight had it in a stripped cookie.
        needed: dict[Purpose, bool] = {
            "access": any(survey.successes(it) for it in Operation if it is not Operation.LOGIN)
            or bool(self.issued),
            "refresh": "refresh" in self.issued
            or (bool(survey.successes(Operation.REFRESH)) and not has_cookies(survey.traffic)),
        }
        self._measured = {purpose: self._lifetime(purpose) for purpose, wanted in needed.items() if wanted}
        self.lifetimes = {purpose: it or _USUAL_LIFETIMES[purpose] for purpose, it in self._measured.items()}

    def section(self, values: ValueLearner) -> dict[str, Any]:
        return {purpose: self._token(purpose, values) for purpose in self.lifetimes}

    def has_cookie(self, purpose: Purpose) -> bool:
        token = self.issued.get(purpose)
        return purpose in self.lifetimes and (token is None or token.cookie is not None)

    def notes(self) -> list[str]:
        notes = (
            []
            if self.lifetimes or has_cookies(self._survey.traffic)
            else [f"no token was seen. If a cookie carries the session: {STRIPPED}"]
        )
        for cookie in self._login.cookies:
            if cookie.value not in self._survey.tokens and not cookie.clears(self._login.time):
                notes.append(f"Polylogin sets only token cookies, so not `{self._privacy.hide(cookie.name)}`")
        for purpose, token in self.issued.items():
            if note := signing_note(purpose, token.value) if token.claims is not None else None:
                notes.append(note)
        return notes

    def _lifetime(self, purpose: Purpose) -> int | None:
        token, now = self.issued.get(purpose), self._login.time
        seconds: float | None = token.lifetime(now) if token else None
        for path, value in leaves(self._login.answer):
            key = words.last_key(path)
            is_ours = EXPIRY_KEY.fullmatch(key) and ("refresh" in str(path).lower()) == (purpose == "refresh")
            if not seconds and is_ours and (moment := read_moment(key, value, now)):
                seconds = moment.time - now
        return min(tidy_lifetime(seconds), MAX_SECONDS // 86400 * 86400) if seconds and seconds > 0 else None

    def _token(self, purpose: Purpose, values: ValueLearner) -> dict[str, Any]:
        lifetime = spell_duration(self.lifetimes[purpose])
        section: dict[str, Any] = {
            "lifetime": lifetime if self._measured[purpose] else Todo(lifetime, "not in the recording")
        }
        token = self.issued.get(purpose)
        if token is None:
            return section | {"cookie": Todo({"name": f"{purpose}_token"}, f"a guess: {STRIPPED}")}
        if claims := {name: it for name, it in (token.claims or {}).items() if name not in RESERVED_CLAIMS}:
            section["claims"] = values.claims(claims)
        if token.cookie:
            section["cookie"] = self._cookie(token.cookie, purpose)
        return section | self._header(purpose, token)

    def _header(self, purpose: Purpose, token: Issued) -> dict[str, Any]:
        """Where later requests carried the token."""
        uses = [
            (name, value.rpartition(" ")[0].strip())
            for exchange in self._survey.traffic
            for name, value in exchange.request_headers.items()
            if name != "cookie"
            and self._survey.tokens.get(value.rpartition(" ")[2]) == purpose
            and looks_successful(exchange)
        ]
        if not uses:
            unknown = (
                purpose == "access"
                and any(place != "cookie" for place, _ in token.places)
                and not token.cookie
            )
            return (
                {"scheme": Todo("Bearer", "no recorded request carried the token; check its header")}
                if unknown
                else {}
            )
        header = uses[0][0]
        schemes = list(dict.fromkeys(scheme for name, scheme in uses if name == header and scheme))
        section: dict[str, Any] = {"header": header.title()}
        if schemes or header == "authorization":
            section["scheme"] = schemes[0] if len(schemes) == 1 else schemes
        return section

    def _cookie(self, cookie: SetCookie, purpose: Purpose) -> dict[str, Any]:
        attributes = cookie.attributes
        same_site = attributes.get("samesite", "").title()
        section: dict[str, Any] = {"name": cookie.name, "path": cookie_path(cookie, self._login)}
        section["same_site"] = same_site if same_site in ("Strict", "Lax", "None") else "unset"
        if attributes.get("domain"):
            section["domain"] = attributes["domain"]
        if "httponly" not in attributes:
            section["http_only"] = False
        if cookie.lifetime(self._login.time) is None:
            section["persistent"] = False
        if "secure" not in attributes:
            section["secure"] = Todo(
                "production", "not Secure here; check the cookie's attributes in production"
            )
        return section


def cookie_path(cookie: SetCookie, exchange: Exchange) -> str:
    """Without a Path, a browser takes the folder of the request."""
    return cookie.attributes.get("path") or exchange.path.rpartition("/")[0] or "/"


def signing_note(purpose: str, token: str) -> str | None:
    if jwt.get_unverified_header(token).get("alg") == "HS256":
        return None
    return f"the old {purpose} token is not signed with HS256, as Polylogin's are; services that verify it must change"
