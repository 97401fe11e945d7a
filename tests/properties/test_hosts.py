"""However a host is spelt it leads to its own tenant, and nothing else leads to any."""

from ipaddress import ip_address, ip_network
from types import SimpleNamespace

from hypothesis import given
from hypothesis import strategies as st

from tenants.addresses import Proxies
from tenants.context import NoContext, Resolver
from tenants.hosts import is_own_origin

BASE = "login.example.com"
SLUGS = ("default", "acme", "globex")
OWN_DOMAIN = "id.acme.example"
HOSTS = {BASE: None, OWN_DOMAIN: "acme"} | {f"{slug}.{BASE}": slug for slug in SLUGS}

_TENANTS = {slug: SimpleNamespace(slug=slug, id=f"id-of-{slug}") for slug in SLUGS}
_DIRECTORY = SimpleNamespace(by_slug=_TENANTS, by_host={OWN_DOMAIN: _TENANTS["acme"]}, find=_TENANTS.get)
RESOLVER = Resolver(_DIRECTORY, BASE, "default")

PORTS = st.just("") | st.integers(1, 65535).map(":{}".format)
NAMED = st.none() | st.sampled_from([*SLUGS, "nobody"])


def resolve(host, named=None):
    try:
        return RESOLVER.tenant(host, named).slug
    except NoContext:
        return None


@st.composite
def spellings(draw, host):
    letters = "".join(draw(st.sampled_from([letter, letter.upper()])) for letter in host)
    return letters + draw(st.sampled_from(["", "."])) + draw(PORTS)


@given(st.data(), st.sampled_from(sorted(HOSTS)), NAMED)
def test_case_port_and_dot_change_nothing_and_a_header_never_overrules_the_host(data, host, named):
    owner = HOSTS[host] or named or "default"
    expected = owner if owner in SLUGS and named in (None, owner) else None
    assert resolve(data.draw(spellings(host)), named) == expected


@given(st.ip_addresses(), PORTS, NAMED)
def test_an_ip_address_leaves_the_tenant_to_the_header(address, port, named):
    host = f"[{address}]" if address.version == 6 else str(address)
    assert resolve(host + port, named) == (None if named == "nobody" else named or "default")


@given(
    st.sampled_from(sorted(HOSTS)),
    st.sampled_from(
        [
            "x{}",
            "x.{}",
            "{}.evil.example",
            "{}x",
            "{}..",
            ".{}",
            "{}@evil.example",
            "evil.example@{}",
            "evil.example/{}",
            "{}:80:80",
            "{},{}",
            "{}\0",
            "{}:x",
            "[{}]",
        ]
    ),
    NAMED,
)
def test_a_look_alike_host_has_no_tenant(host, pattern, named):
    assert resolve(pattern.format(host, host), named) is None


@given(st.sampled_from(sorted(HOSTS)), st.integers(0, 30), st.characters() | st.sampled_from("Kİſ。\udcff"))
def test_a_host_with_a_stray_character_is_its_own_tenant_or_none(host, place, stray):
    found = resolve(host[:place] + stray + host[place:])
    harmless = place >= len(host) and (stray in ".:" or stray.isspace())
    assert found == ((HOSTS[host] or "default") if harmless else None)


@given(st.sampled_from(sorted(HOSTS)), st.sampled_from(sorted(HOSTS)), PORTS, PORTS)
def test_an_origin_is_a_hosts_own_only_with_the_same_name_and_port(one, other, port, other_port):
    if {port, other_port}.isdisjoint({":80", ":443"}):  # browsers leave those out
        assert is_own_origin(f"https://{one}{port}", other + other_port) == (
            (one, port) == (other, other_port)
        )


@given(st.text(), st.ip_addresses(network="198.51.100.0/24"), st.integers(0, 3))
def test_what_a_visitor_writes_into_x_forwarded_for_changes_nothing(made_up, visitor, proxies):
    trusted = Proxies([ip_network("10.0.0.0/8")])
    chain = ", ".join([made_up, str(visitor), *["10.0.0.2"] * proxies])
    assert ip_address(trusted.visitor("10.0.0.1", [chain], {})) == visitor
    assert ip_address(trusted.visitor(str(visitor), [made_up], {})) == visitor
