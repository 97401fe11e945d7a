"""The accounts that the contracts' own examples use, as their front ends call them: with no header of ours."""

import pytest

from cli.demo import SETUP
from server.wiring.applying import apply_setup
from server.wiring.setup_files import read_setup


@pytest.fixture
async def demo(start):
    server = await start(demo=True)
    await apply_setup(server.services, read_setup(SETUP))
    return server


async def test_envelope_refresh_is_first_on_the_shared_path(demo):
    for email, role in (("admin@tasksphere.com", "ADMIN"), ("user@tasksphere.com", "USER")):
        reply = await demo.post("/api/v1/auth/login", {"email": email, "password": "password123"})
        user = reply.json()["data"]["user"]
        assert (user["email"], user["role"]) == (email, role)


async def test_the_contracts_with_paths_of_their_own_need_no_header(demo):
    by_email = await demo.post(
        "/api/v1/login", {"email": "john@example.com", "password": "SecurePassword123!"}
    )
    by_name = await demo.post("/api/login", {"username": "john_doe", "password": "secret123"})

    assert by_email.json()["user_email"] == "john@example.com"
    assert by_name.json() == {"user_id": 5}


async def test_the_others_on_the_shared_path_are_chosen_by_client(demo):
    by_email = await demo.login("envelope-otp", "user@example.com", "SecurePass123")
    by_name = await demo.login("envelope-token", "john_doe", "secret123")

    assert by_email.json()["data"]["email"] == "user@example.com"
    assert by_name.json()["data"]["username"] == "john_doe"
