"""`simplejwt` beside the real djangorestframework-simplejwt."""

import time

import httpx
import jwt
import pytest

from tests.harness.samples import PASSWORD, USERNAME, tenant

LOGIN, REFRESH = "/api/token/", "/api/token/refresh/"
RIGHT = {"username": USERNAME, "password": PASSWORD}
REQUESTS = [
    ("POST", LOGIN, {"json": RIGHT}),
    ("POST", LOGIN, {"data": RIGHT}),
    ("POST", LOGIN, {"files": {name: (None, value) for name, value in RIGHT.items()}}),
    ("POST", LOGIN, {"json": RIGHT | {"extra": 1}}),
    ("POST", LOGIN, {"json": RIGHT | {"password": "wrong"}}),
    ("POST", LOGIN, {"json": RIGHT | {"username": "nobody"}}),
    ("POST", LOGIN, {"json": RIGHT | {"username": USERNAME.upper()}}),
    ("POST", LOGIN, {"json": RIGHT | {"username": "gone_user"}}),
    ("POST", LOGIN, {}),
    ("POST", LOGIN, {"json": {}}),
    ("POST", LOGIN, {"json": {"username": USERNAME}}),
    ("POST", LOGIN, {"json": {"username": "", "password": "  "}}),
    ("POST", LOGIN, {"json": {"username": None, "password": True}}),
    ("POST", LOGIN, {"json": {"username": ["a"], "password": "a\0"}}),
    ("POST", LOGIN, {"data": {"username": ""}}),
    ("POST", LOGIN, {"json": [1]}),
    ("GET", LOGIN, {}),
    ("PUT", LOGIN, {"json": RIGHT}),
    ("DELETE", REFRESH, {}),
    ("POST", REFRESH, {"json": {}}),
    ("POST", REFRESH, {"json": {"refresh": ""}}),
    ("POST", REFRESH, {"json": {"refresh": None}}),
    ("POST", REFRESH, {"json": {"refresh": "garbage"}}),
]


@pytest.fixture
async def peers(start, simplejwt_site, clock):
    """Polylogin and the real site, with one signing key."""
    clock.now = time.time()
    entry = tenant(clients=["simplejwt"])
    entry["users"].append({"username": "gone_user", "password": PASSWORD, "active": False})
    server = await start(entry, env={"JWT_SECRET": simplejwt_site.key})
    async with httpx.AsyncClient(base_url=simplejwt_site.url, trust_env=False) as real:
        yield server.http, real


def comparable(reply):
    """The reply, with each token replaced by what two tokens of one kind have in common."""
    body = reply.json()
    for key in ("access", "refresh") if reply.is_success else ():
        claims = jwt.decode(body[key], options={"verify_signature": False})
        claims |= {"exp": round((claims["exp"] - claims.pop("iat")) / 60), "jti": len(claims["jti"])}
        body[key] = {name: value for name, value in claims.items() if name not in ("sid", "rot")}
    return (
        reply.status_code,
        reply.headers["content-type"],
        reply.headers.get("www-authenticate"),
        list(body.items()),
    )


async def test_each_reply_is_the_real_one(peers):
    for method, path, content in REQUESTS:
        ours, real = [comparable(await peer.request(method, path, **content)) for peer in peers]
        assert ours == real, (method, path, content)


async def test_refreshing_rotates_like_the_real_one(peers, clock):
    replies = []
    for peer in peers:
        first = (await peer.post(LOGIN, json=RIGHT)).json()
        clock.advance(1)
        replies.append(await peer.post(REFRESH, json={"refresh": first["refresh"]}))
        assert not {*first.values()} & {*replies[-1].json().values()}
    assert comparable(replies[0]) == comparable(replies[1])


async def test_where_the_real_one_gives_a_reason_only_the_detail_differs(peers, clock):
    replies = []
    for peer in peers:
        tokens = (await peer.post(LOGIN, json=RIGHT)).json()
        await peer.post(REFRESH, json={"refresh": tokens["refresh"]})
        clock.advance(31)
        refused = [await peer.post(REFRESH, json={"refresh": token}) for token in tokens.values()]
        refused.append(await peer.post(LOGIN, content="{", headers={"Content-Type": "application/json"}))
        replies.append([(it.status_code, it.json() | {"detail": None}) for it in refused])
    assert replies[0] == replies[1]
    assert [status for status, _ in replies[0]] == [401, 401, 400]


async def test_the_real_one_accepts_our_access_token_and_not_our_refresh_token(peers):
    ours, real = peers
    tokens = (await ours.post(LOGIN, json=RIGHT)).json()
    accepted, refused = [
        await real.get("/api/orders/", headers={"Authorization": f"Bearer {tokens[key]}"})
        for key in ("access", "refresh")
    ]
    assert (accepted.json(), refused.status_code) == ({"owner": USERNAME}, 401)
