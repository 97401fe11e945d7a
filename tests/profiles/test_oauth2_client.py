"""`oauth2-password`, driven by Authlib's client."""

import asyncio
import time

import pytest
from authlib.integrations.requests_client import OAuth2Session, OAuthError

from tests.harness.samples import EMAIL, PASSWORD, USER_ID, USERNAME, tenant


@pytest.fixture
async def server(start, clock):
    clock.now = time.time()
    return await start(tenant(clients=["oauth2-password"]))


def client_of(server, **options):
    client = OAuth2Session("shop", token_endpoint=f"{server.url}/oauth/token", **options)
    client.trust_env = False
    return client


@pytest.mark.parametrize(
    ("name", "options"), [(USERNAME, {}), (EMAIL, {"client_secret": "unused", "scope": "read"})]
)
async def test_the_client_logs_in_calls_a_route_and_renews_by_itself(server, name, options):
    with client_of(server, **options) as client:
        first = dict(await asyncio.to_thread(client.fetch_token, username=name, password=PASSWORD))
        assert (first["token_type"], first["expires_in"]) == ("Bearer", 3600)

        server.clock.advance(3601)
        client.token["expires_at"] = 1
        account = await asyncio.to_thread(client.get, f"{server.url}/auth/check?tenant=default")

        assert (account.status_code, account.headers["x-auth-user"]) == (200, USER_ID)
        assert client.token["refresh_token"] != first["refresh_token"]


async def test_the_client_understands_the_refusals(server):
    with client_of(server) as client:
        for attempt, error in [
            (lambda: client.fetch_token(username=USERNAME, password="wrong"), "invalid_grant"),
            (lambda: client.refresh_token(refresh_token="garbage"), "invalid_grant"),
            (lambda: client.fetch_token(grant_type="client_credentials"), "unsupported_grant_type"),
            (lambda: client.fetch_token(grant_type="password", username=USERNAME), "invalid_request"),
        ]:
            with pytest.raises(OAuthError) as caught:
                await asyncio.to_thread(attempt)
            assert caught.value.error == error


async def test_replies_have_the_statuses_and_headers_of_rfc_6749(server):
    login = {"grant_type": "password", "username": USERNAME, "password": PASSWORD}
    issued = await server.post("/oauth/token", data=login)
    assert (issued.headers["cache-control"], issued.headers["pragma"]) == ("no-store", "no-cache")
    assert issued.json().keys() == {"access_token", "token_type", "expires_in", "refresh_token"}
    for form, error in [
        (login | {"password": "wrong"}, "invalid_grant"),
        (login | {"grant_type": ""}, "invalid_request"),
        (login | {"username": [USERNAME, USERNAME]}, "invalid_request"),
        ({"grant_type": "refresh_token"}, "invalid_request"),
        ({"grant_type": "refresh_token", "refresh_token": issued.json()["access_token"]}, "invalid_grant"),
    ]:
        refused = await server.post("/oauth/token", data=form)
        assert (refused.status_code, refused.json()["error"]) == (400, error)
