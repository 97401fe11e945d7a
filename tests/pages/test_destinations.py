"""Where `?next=` may lead."""

from urllib.parse import urljoin, urlsplit

import pytest
from hypothesis import given
from hypothesis import strategies as st

from server.pages.destinations import destination
from tenants.specs import Policy
from tenants.views import ClientView, TenantView

HOST = "acme.localhost:8000"
_CLIENT = ClientView("1", "app", "envelope-refresh", origins=("https://app.example.com", "javascript://app"))
TENANT = TenantView("1", "acme", "Acme", False, (), Policy(), None, (_CLIENT,))


@pytest.mark.parametrize(
    ("wanted", "reached"),
    [
        ("/", "/"),
        ("/orders?a=1&b=%2F#top", "/orders?a=1&b=%2F#top"),
        ("/café au lait", "/caf%C3%A9%20au%20lait"),
        ("https://app.example.com", "https://app.example.com"),
        ("HTTPS://App.Example.com:443/Orders", "https://app.example.com/Orders"),
        ("https://app.example.com#@other.example", "https://app.example.com#@other.example"),
        (f"http://{HOST}/orders", "/orders"),
        (f"https://{HOST}?a=1", "/?a=1"),
    ],
)
def test_this_host_and_listed_origins_are_followed(wanted, reached):
    assert destination(wanted, HOST, TENANT) == reached


@pytest.mark.parametrize(
    "wanted",
    [
        *("", "orders", "other.example", " //other.example", "/" + "a" * 2000),
        *("//other.example", "///other.example", "/\\other.example", "\\/other.example", "\\\\other.example"),
        *("/\t/other.example", "/\n/other.example", "/\r/other.example", "\0//other.example", "/\ud800"),
        *("javascript:alert(1)", "JavaScript://app/%0aalert(1)", "java\nscript:alert(1)", "data:text/html,x"),
        *("https:other.example", "https:/other.example", "https:///other.example", "http://app.example.com"),
        "https://other.example",
        "https://app.example.com:8443",
        "https://app.example.com.other.example",
        "https://app.example.com@other.example",
        "https://app.example.com:443@other.example",
        "https://user@app.example.com",
        "https://other.example\\@app.example.com",
        "https://other.example#@app.example.com",
        "https://other.example/https://app.example.com",
        f"http://{HOST}//other.example",
        f"http://{HOST}@other.example",
        "http://acme.localhost:9000/",
        "http://globex.localhost:8000/",
    ],
)
def test_nothing_else_is(wanted):
    assert destination(wanted, HOST, TENANT) is None


_PIECES = [*"/\\@:.?#\t \u3002\uff0f", "//", "..", "%2f", "other.example"]


@given(
    st.sampled_from(["/", "https://", "https://app.example.com", f"http://{HOST}"]),
    st.lists(st.sampled_from(_PIECES)),
)
def test_whatever_is_followed_is_plain_ascii_and_ends_on_an_allowed_host(beginning, pieces):
    reached = destination(beginning + "".join(pieces), HOST, TENANT) or "/account/overview"

    assert all("!" <= character <= "~" and character != "\\" for character in reached)
    assert urlsplit(urljoin(f"http://{HOST}/login", reached)).netloc in {HOST, "app.example.com"}
