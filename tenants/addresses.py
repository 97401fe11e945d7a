"""Where a request comes from, and where a tenant is found."""

import logging
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address

from tenants.views import TenantView

log = logging.getLogger("polylogin")

_WITH_PORT = re.compile(r"\[([^\]]+)\](?::[0-9]+)?|([0-9.]+):[0-9]+")
_FORWARDING_HEADERS = ("x-forwarded-for", "x-forwarded-host", "forwarded", "x-real-ip")
UNKNOWN = "unknown"


def _parse(text: str) -> IPv4Address | IPv6Address | None:
    text = text.strip()
    if match := _WITH_PORT.fullmatch(text):
        text = match[1] or match[2]
    try:
        address = ip_address(text.partition("%")[0])
    except ValueError:
        return None
    return (address.ipv4_mapped or address) if isinstance(address, IPv6Address) else address


def network_of(address: str) -> str:
    """What the guards count as one address. An IPv6 customer holds a whole /64."""
    return str(IPv6Network((address, 64), strict=False)) if ":" in address else address


class Proxies:
    def __init__(self, trusted: Sequence[IPv4Network | IPv6Network]) -> None:
        self._trusted = trusted
        self._warned = False
        # Only for the other end of a connection, which is short and comes again. A header may hold anything.
        self._peer = lru_cache(maxsize=1024)(self._judge)

    def is_trusted(self, peer: str) -> bool:
        return self._peer(peer)[1]

    def visitor(self, peer: str, forwarded_for: Sequence[str], headers: Mapping[str, str]) -> str:
        """X-Forwarded-For is read from the right, as far as trusted proxies wrote it."""
        address, trusted = self._peer(peer)
        if not (trusted or self._warned or address == UNKNOWN) and any(
            map(headers.__contains__, _FORWARDING_HEADERS)
        ):
            self._warned = True
            log.warning(
                "A forwarding header from %s was ignored. If that is your proxy, add it to "
                "POLYLOGIN_TRUSTED_PROXIES, or all its visitors count as one address.",
                address,
            )
        hops = ",".join(forwarded_for).split(",") if forwarded_for else []
        while hops and trusted and (earlier := self._judge(hops.pop()))[0] != UNKNOWN:
            address, trusted = earlier
        return address

    def _judge(self, text: str) -> tuple[str, bool]:
        """The address in its usual spelling, and whether it is a trusted proxy's."""
        if (address := _parse(text)) is None:
            return UNKNOWN, False
        return str(address), any(address in network for network in self._trusted)


@dataclass(frozen=True)
class PublicAddress:
    """How browsers reach this installation. Links are built from it, never from a request's Host."""

    scheme: str
    base_domain: str
    port: int | None

    def of(self, tenant: TenantView) -> str:
        own = self.base_domain if tenant.is_default else f"{tenant.slug}.{self.base_domain}"
        return self.of_host(tenant.domains[0] if tenant.domains else own)

    def of_host(self, host: str) -> str:
        port = "" if self.port in (None, {"http": 80, "https": 443}[self.scheme]) else f":{self.port}"
        return f"{self.scheme}://{host}{port}"
