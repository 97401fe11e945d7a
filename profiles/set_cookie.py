"""Another server's `Set-Cookie` header, read as browsers read it (RFC 6265, section 5.2).

`http.cookies` won't do: it takes an attribute that it doesn't know for a second cookie.
"""

import re
from dataclasses import dataclass, field
from datetime import UTC
from email.utils import parsedate_to_datetime
from urllib.parse import unquote


@dataclass(frozen=True)
class SetCookie:
    """`attributes` has lower-case names."""

    name: str
    value: str = field(repr=False)
    attributes: dict[str, str]

    def lifetime(self, now: float) -> int | None:
        """Seconds; None for a cookie that lasts until the browser closes."""
        if re.fullmatch("-?[0-9]{1,18}", self.attributes.get("max-age", "")):
            return int(self.attributes["max-age"])
        try:
            expires = parsedate_to_datetime(self.attributes.get("expires", ""))
        except (ValueError, OverflowError):
            return None
        return round(expires.replace(tzinfo=expires.tzinfo or UTC).timestamp() - now)

    def clears(self, now: float) -> bool:
        lifetime = self.lifetime(now)
        return not self.value or (lifetime is not None and lifetime <= 0)


def parse_set_cookie(header: str) -> SetCookie:
    (name, _, value), *attributes = (part.partition("=") for part in header.split(";"))
    return SetCookie(
        name.strip(),
        unquote(value.strip().strip('"')),
        {key.strip().lower(): setting.strip() for key, _, setting in attributes},
    )
