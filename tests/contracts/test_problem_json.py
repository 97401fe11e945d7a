from unittest.mock import ANY

import pytest

from tenants.models import Tenant
from tests.contracts.contract import DAY, NOW, PROBLEM, AnyUuid, answer, claims_of, tokens_of
from tests.harness.samples import EMAIL, USER_ID

CONTRACT = PROBLEM


def problem(status, title, detail):
    return status, {"type": "about:blank", "title": title, "status": status, "detail": detail}


@pytest.fixture
async def user(server):
    return {
        "user_id": USER_ID,
        "user_email": EMAIL,
        "user_name": "First User",
        "user_role": "admin",
        "tenant_id": (await Tenant.get(slug="default")).id,
        "session_id": AnyUuid(),
    }


async def test_a_login_gives_both_tokens_in_a_flat_body(app, user):
    reply = await app.login()
    access, refresh = tokens_of(PROBLEM, reply)

    assert answer(reply) == (
        200,
        {
            **user,
            "access_token": ANY,
            "access_expiry": "2026-01-05T15:45:00Z",
            "refresh_token": ANY,
            "refresh_expiry": "2026-01-12T15:30:00Z",
            "login_at": "2026-01-05T15:30:00Z",
        },
    )
    assert user["tenant_id"] == AnyUuid()
    assert "set-cookie" not in reply.headers
    claims = {"sub": USER_ID, "tenant_id": user["tenant_id"], "role": "admin", "iat": NOW}
    claims["sid"] = reply.json()["session_id"]
    assert claims_of(access) == claims | {"exp": NOW + 900}
    assert claims_of(refresh) == claims | {"exp": NOW + 7 * DAY, "rot": 0}


async def test_a_refresh_answers_like_a_login_to_the_same_session(app, clock):
    login = (await app.login()).json()
    clock.advance(3600)

    assert answer(await app.refresh(login["refresh_token"])) == (
        200,
        {
            **login,
            "access_token": ANY,
            "access_expiry": "2026-01-05T16:45:00Z",
            "refresh_token": ANY,
            "refresh_expiry": "2026-01-12T16:30:00Z",
        },
    )


async def test_who_am_i_takes_either_scheme_and_logout_has_no_body(app, user):
    access, _ = await app.tokens()

    for scheme in ("JWT", "Bearer", "bearer"):
        reply = await app.send("GET", "/api/v1/me", {"Authorization": f"{scheme} {access}"})
        assert answer(reply) == (200, user)
    reply = await app.send("GET", "/api/v1/me", {"Authorization": f"Basic {access}"})
    assert answer(reply) == problem(401, "Unauthorized", "Authentication required.")
    assert answer(await app.logout(access)) == (204, None)


async def test_a_tenant_id_in_the_body_never_chooses_the_tenant(app, user):
    other = problem(400, "Bad Request", "tenant_id does not name the tenant of this request.")

    assert (await app.login(tenant_id=user["tenant_id"])).json()["tenant_id"] == user["tenant_id"]
    assert (await app.login(tenant_id=None)).json()["tenant_id"] == user["tenant_id"]
    assert answer(await app.login(tenant_id=(await Tenant.get(slug="acme")).id)) == other
    assert answer(await app.login(tenant_id="no such tenant")) == other


async def test_errors_are_problem_documents(app):
    wrong = problem(401, "Unauthorized", "Invalid email or password.")

    assert answer(await app.login(password="wrong")) == wrong
    assert answer(await app.login(email="nobody@example.com")) == wrong
    assert answer(await app.login_with('{"email": ')) == problem(
        400, "Bad Request", "Invalid request body format. Please check your JSON syntax."
    )
    assert answer(await app.login(email="first")) == problem(
        400, "Bad Request", "email must be a valid email address."
    )
    assert answer(await app.login(password=None)) == problem(400, "Bad Request", "password is required.")
    assert answer(await app.refresh(None)) == problem(401, "Unauthorized", "Authentication required.")
    assert answer(await app.refresh(7)) == problem(400, "Bad Request", "refresh_token must be a string.")
