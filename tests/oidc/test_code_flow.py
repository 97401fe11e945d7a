"""Codes, tokens, refresh and userinfo."""

import asyncio
from urllib.parse import parse_qsl, urlsplit

import jwt

from auth.models import Session
from auth.oidc.models import AuthorizationCode
from auth.purge import purge
from storage.errors import DatabaseUnavailable
from tests.harness.samples import EMAIL, USER_ID, USERNAME
from tests.oidc.applications import (
    CALLBACK,
    CHALLENGE,
    VERIFIER,
    App,
    Browser,
    bearer,
    client,
    error_of,
    events,
    query_of,
    tenant,
    verified,
)

EVERYTHING = "openid email profile organization"


async def test_a_visitor_signs_in_and_the_application_learns_who_they_are(server, wiki, clock):
    browser, issuer = Browser(server), server.url.replace("127.0.0.1", "localhost")
    to_login = await browser.get(wiki.url(scope=f"{EVERYTHING} phone", nonce="n-1", state="a b&ü"))
    assert to_login.headers["location"].startswith("/login?next=")
    await browser.sign_in()
    signed_in_at = clock.now
    clock.advance(5)
    back = await browser.get((await browser.get(to_login.headers["location"])).headers["location"])
    assert back.headers["location"].startswith(f"{CALLBACK}?")
    assert query_of(back) | {"code": ""} == {"code": "", "state": "a b&ü", "iss": issuer}

    response = await wiki.exchange(back)
    tokens = response.json()
    assert response.headers["cache-control"] == "no-store"
    assert (tokens["token_type"], tokens["expires_in"], tokens["scope"]) == ("Bearer", 900, EVERYTHING)
    user = (await wiki.userinfo(tokens["access_token"])).json()
    assert user == {
        **{"sub": USER_ID, "email": EMAIL, "email_verified": True, "preferred_username": USERNAME},
        **{"name": "First User", "given_name": "First", "family_name": "User", "role": "admin"},
        "organization": {"id": user["organization"]["id"], "slug": "hq", "name": "Head office"},
        "permissions": [
            {"resource": "invoice", "action": "read", "scope": "organization"},
            {"resource": "profile", "action": "*", "scope": "own"},
        ],
    }
    claims = await verified(server, tokens["id_token"], "wiki")
    assert claims == user | {
        **{"iss": issuer, "aud": "wiki", "nonce": "n-1", "sid": claims["sid"], "amr": ["pwd"]},
        **{"auth_time": signed_in_at, "iat": clock.now, "exp": clock.now + 900},
    }
    access = await verified(server, tokens["access_token"], "api")
    assert (access["sub"], access["client_id"], access["role"]) == (USER_ID, "wiki", "admin")
    assert "email" not in access
    assert jwt.get_unverified_header(tokens["access_token"])["typ"] == "at+jwt"
    assert [slug for slug, _ in await events("login.succeeded")] == ["polylogin-pages", "wiki"]


async def test_scopes_bound_what_is_told(wiki, browser):
    bare = await wiki.tokens(browser)
    assert (await wiki.userinfo(bare["access_token"])).json() == {"sub": USER_ID}
    plain_oauth = await wiki.tokens(browser, scope="pages:read")
    assert "id_token" not in plain_oauth
    refusal = await wiki.userinfo(plain_oauth["access_token"])
    assert error_of(refusal) == (403, "insufficient_scope")
    assert refusal.headers["www-authenticate"].startswith('Bearer error="insufficient_scope"')


async def test_a_redirect_uri_must_match_exactly_even_for_an_error(server, wiki, browser):
    native = ["http://127.0.0.1/cb", "http://localhost:3000/cb", "com.example.app:/cb", f"{CALLBACK}?team=1"]
    await server.apply({"slug": "default", "clients": [client("wiki", redirect_uris=[CALLBACK, *native])]})
    for uri in (
        *(
            f"{CALLBACK}/",
            f"{CALLBACK}x",
            f"{CALLBACK}?x=1",
            f"{CALLBACK}#x",
            f"{CALLBACK}/../x",
            f"{CALLBACK}\n",
        ),
        *("https://wiki-example.com/callback", "https://wiki.example.com:444/callback", CALLBACK.upper()),
        *("http://wiki.example.com/callback", "https://wiki.example.com.other.example/callback", None),
        *(
            "http://127.0.0.1:5/other",
            "http://127.0.0.1:5@other.example/cb",
            "http://127.0.0.1.other.example/cb",
        ),
        *("http://[::1]:5/cb", "http://127.0.0.1:99999/cb", "http://127.0.0.1:5/cb\n", "<b>"),
    ):
        for response_type in ("code", "token"):
            page = await browser.get(wiki.url(redirect_uri=uri, response_type=response_type))
            assert (page.status_code, page.headers.get("location")) == (400, None), uri
            assert "redirect_uri" in page.text
            assert "<b>" not in page.text
    for url in (
        wiki.url(client_id="nobody"),
        wiki.url(client_id="problem-json"),
        wiki.url() + "&client_id=chat",
    ):
        assert (await browser.get(url)).status_code == 400
    assert (await server.get(wiki.url(), tenant="nowhere")).headers["content-type"].startswith("text/html")

    for uri in ("http://127.0.0.1:49152/cb", "http://localhost:4000/cb", *native):
        back = await browser.get(wiki.url(redirect_uri=uri))
        assert back.headers["location"].startswith(uri + ("&" if "?" in uri else "?"))
        assert (await wiki.exchange(back, redirect_uri=uri)).status_code == 200
    elsewhere = await wiki.exchange(await browser.get(wiki.url()), redirect_uri=native[0])
    assert error_of(elsewhere) == (400, "invalid_grant")


async def test_a_wrong_request_goes_back_with_its_error_and_state(wiki, browser):
    for url, error in {
        wiki.url(response_type="token"): "unsupported_response_type",
        wiki.url(response_type=None): "invalid_request",
        wiki.url(response_mode="web_message"): "invalid_request",
        wiki.url(scope="nothing known"): "invalid_scope",
        wiki.url(prompt="none login"): "invalid_request",
        wiki.url(prompt="maybe"): "invalid_request",
        wiki.url(max_age="-1"): "invalid_request",
        wiki.url(nonce="n" * 513): "invalid_request",
        wiki.url(id_token_hint="x.y.z"): "invalid_request",
        wiki.url(request="x.y.z"): "request_not_supported",
        wiki.url(request_uri="urn:x"): "request_uri_not_supported",
        wiki.url(organization="branch"): "access_denied",
        wiki.url(organization="\0"): "access_denied",
        wiki.url() + "&scope=email": "invalid_request",
    }.items():
        told = query_of(await browser.get(url))
        assert (told["error"], told["state"], "code" in told) == (error, "xyz", False), url
    assert (await browser.get(wiki.url(state="s" * 8000))).status_code == 400
    assert (await wiki.tokens(browser, nonce="\0ü"))["id_token"]


async def test_a_request_may_be_posted_and_its_answer_may_be_a_fragment_or_a_form(wiki, browser):
    posted = await browser.request(
        "POST", "/oidc/authorize", data=dict(parse_qsl(urlsplit(wiki.url()).query))
    )
    assert "code" in query_of(await browser.get(posted.headers["location"]))
    assert (
        (await browser.get(wiki.url(response_mode="fragment")))
        .headers["location"]
        .startswith(f"{CALLBACK}#code=")
    )
    page = await browser.get(wiki.url(response_mode="form_post", state='"><b>'))
    assert f'action="{CALLBACK}"' in page.text
    assert 'name="state" value="&#34;&gt;&lt;b&gt;"' in page.text


async def test_pkce_is_s256_only_required_of_public_clients_and_never_downgraded(server, wiki, browser):
    without = {"code_challenge": None, "code_challenge_method": None}
    for changes in (
        without,
        {"code_challenge_method": "plain"},
        {"code_challenge_method": None},
        {"code_challenge": "x"},
    ):
        assert query_of(await browser.get(wiki.url(**changes)))["error"] == "invalid_request"
    for app in (wiki, await App(server, "chat").with_secret()):
        for verifier in (None, CHALLENGE, VERIFIER[:-1] + "x", "ü" * 43):
            back = await browser.get(app.url())
            assert error_of(await app.exchange(back, code_verifier=verifier)) == (400, "invalid_grant")
            assert error_of(await app.exchange(back)) == (400, "invalid_grant")

    assert query_of(await browser.get(app.url(code_challenge_method="plain")))["error"] == "invalid_request"
    assert error_of(await app.exchange(await browser.get(app.url(**without)))) == (400, "invalid_grant")
    assert (await app.exchange(await browser.get(app.url(**without)), code_verifier=None)).status_code == 200


async def test_a_code_used_twice_is_refused_and_its_tokens_end(server, wiki, chat, browser):
    back = await browser.get(wiki.url())
    assert error_of(await chat.exchange(back)) == (400, "invalid_grant")
    tokens = (await wiki.exchange(back)).json()
    assert await wiki.is_signed_in(tokens)
    assert error_of(await App(await server.another_worker(), "wiki").exchange(back)) == (400, "invalid_grant")
    assert not await wiki.is_signed_in(tokens)
    assert error_of(await wiki.refresh(tokens)) == (400, "invalid_grant")
    assert [slug for slug, _ in await events("token.reused")] == ["wiki"]

    back = await browser.get(wiki.url())
    raced = await asyncio.gather(*(wiki.exchange(back) for _ in range(4)))
    assert sorted(it.status_code for it in raced)[1:] == [400] * 3
    assert await Session.all().count() == 1


async def test_a_code_lasts_a_minute_and_is_stored_as_a_digest(server, wiki, browser, clock):
    back = await browser.get(wiki.url())
    assert query_of(back)["code"] not in str(await AuthorizationCode.all().values())
    clock.advance(60)
    assert error_of(await wiki.exchange(back)) == (400, "invalid_grant")
    assert (await purge(server.services.database, clock.now + 86400))["authorization_codes"] == 1


async def test_refresh_tokens_rotate_and_a_stolen_one_ends_the_session(server, wiki, chat, browser, clock):
    first = await wiki.tokens(browser, scope="openid email", nonce="n-1")
    clock.advance(3600)
    assert error_of(await wiki.userinfo(first["access_token"])) == (401, "invalid_token")
    assert error_of(await chat.refresh(first)) == (400, "invalid_grant")
    assert error_of(await wiki.refresh(first, scope="openid profile")) == (400, "invalid_scope")
    for other in ("access_token", "id_token"):
        assert error_of(await wiki.refresh({"refresh_token": first[other]})) == (400, "invalid_grant")

    narrowed = (await wiki.refresh(first, scope="openid")).json()
    assert (await wiki.userinfo(narrowed["access_token"])).json() == {"sub": USER_ID}
    latest = (await wiki.refresh(narrowed)).json()
    before, after = [await verified(server, it["id_token"], "wiki") for it in (first, latest)]
    assert after | {"nonce": "n-1"} == before | {"iat": clock.now, "exp": clock.now + 900}

    clock.advance(31)
    assert error_of(await wiki.refresh(first)) == (400, "invalid_grant")
    assert error_of(await wiki.refresh(latest)) == (400, "invalid_grant")


async def test_only_a_first_partys_access_token_opens_the_account(server, wiki, planner, browser):
    own, third = await wiki.tokens(browser), await planner.tokens(browser)
    for path in ("/account", "/account/consents", "/auth/check?tenant=default&client=planner"):
        tokens = (
            own["access_token"],
            own["id_token"],
            own["refresh_token"],
            third["access_token"],
            third["id_token"],
        )
        assert [(await server.get(path, headers=bearer(it))).status_code for it in tokens] == [
            200,
            *[401] * 4,
        ]
    assert await planner.is_signed_in(third)
    for token in (own["id_token"], own["refresh_token"], (await server.login()).json()["access_token"]):
        assert error_of(await wiki.userinfo(token)) == (401, "invalid_token")
    # Nor does a token stand in for the browser's sign-in.
    assert "next" in query_of(await server.get(wiki.url(), headers=bearer(own["access_token"])))


async def test_userinfo_takes_its_token_as_rfc_6750_says(server, wiki, browser):
    token = (await wiki.tokens(browser))["access_token"]
    assert (await server.post("/oidc/userinfo", data={"access_token": token})).json() == {"sub": USER_ID}
    both = await server.post("/oidc/userinfo", data={"access_token": token}, headers=bearer(token))
    assert error_of(both) == (400, "invalid_request")
    none = await server.get(f"/oidc/userinfo?access_token={token}")
    assert (none.status_code, none.headers["www-authenticate"]) == (401, "Bearer")
    asking = {"Origin": "https://wiki.example.com", "Access-Control-Request-Method": "GET"}
    for response in (none, await server.request("OPTIONS", "/oidc/userinfo", headers=asking)):
        assert response.headers["access-control-allow-origin"] == "*"
        assert "access-control-allow-credentials" not in response.headers


async def test_nothing_of_one_tenant_works_in_another(server, wiki, browser):
    await server.apply(tenant("acme"))
    theirs, tokens = App(server, "wiki", tenant="acme"), await wiki.tokens(browser)
    assert error_of(await theirs.exchange(await browser.get(wiki.url()))) == (400, "invalid_grant")
    assert error_of(await theirs.refresh(tokens)) == (400, "invalid_grant")
    assert not await theirs.is_signed_in(tokens)
    assert await (await theirs.with_secret()).introspect(tokens["access_token"]) == {"active": False}
    assert "next" in query_of(await Browser(server, "acme", browser.cookies).get(theirs.url()))


async def test_an_outage_is_not_taken_for_a_bad_token(server, wiki, browser, monkeypatch):
    tokens = await wiki.tokens(browser)

    def unavailable(*arguments):
        raise DatabaseUnavailable("down")

    for way in ("read", "read_at_once"):
        monkeypatch.setattr(server.services.database, way, unavailable)
    for response in (await wiki.refresh(tokens), await wiki.userinfo(tokens["access_token"])):
        assert (*error_of(response), response.headers["retry-after"]) == (503, "temporarily_unavailable", "5")
    assert query_of(await browser.get(wiki.url()))["error"] == "temporarily_unavailable"
