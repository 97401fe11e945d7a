import pytest

from auth.models import Role, Session
from tenants.models import Organization
from tests.contracts.contract import DAY, NOW, OTP, AnyUuid, answer, claims_of, tokens_of
from tests.harness.samples import EMAIL, PASSWORD, USER_ID

CONTRACT = OTP
NEEDS_CODE = (200, {"success": False, "message": "Additional verification required", "requiresOtp": True})
MAC_CHROME = (
    "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/537.36 (KHTML, like Gecko) "
    "Chrome/131.0.0.0 Safari/537.36"
)


def refused(status, message, code):
    return status, {"success": False, "message": message, "error": code}


WRONG = refused(401, "Invalid email or password", "INVALID_CREDENTIALS")
UNVERIFIED = refused(403, "Please verify your email to continue", "EMAIL_NOT_VERIFIED")
INACTIVE = refused(403, "Account access restricted", "ACCOUNT_INACTIVE")
WRONG_CODE = refused(401, "Invalid or expired verification code", "INVALID_OTP")


@pytest.fixture
async def signed_in(server):
    role = await Role.get(tenant__slug="default", name="admin")
    organization = await Organization.get(tenant__slug="default", slug="hq")
    data = {
        "userId": USER_ID,
        "email": EMAIL,
        "organizationId": organization.id,
        "firstName": "First",
        "lastName": "User",
        "role": {"id": role.id, "name": "admin", "description": "Runs the organization"},
        "permissions": [
            {"resource": "invoice", "action": "read", "scope": "organization"},
            {"resource": "profile", "action": "*", "scope": "own"},
        ],
    }
    return lambda message="Login successful": (200, {"success": True, "message": message, "data": data})


@pytest.fixture
async def code(server, app):
    """The one that is mailed after five wrong passwords and the right one."""
    for _ in range(5):
        assert answer(await app.login(password="wrong")) == WRONG
    assert await server.mails() == []
    reply = await app.login()
    assert answer(reply) == NEEDS_CODE
    assert "set-cookie" not in reply.headers
    return await server.mailed_code()


def other_than(code):
    return f"{(int(code) + 1) % 10**6:06}"


async def test_a_session_from_login_to_logout_has_its_tokens_in_cookies_alone(app, signed_in):
    login = await app.login()
    access, refresh = tokens_of(OTP, login)

    assert answer(login) == signed_in()
    assert claims_of(access) == {"iat": NOW, "exp": NOW + 900, "sid": AnyUuid()}
    assert claims_of(refresh) == claims_of(access) | {"exp": NOW + 30 * DAY, "rot": 0}
    assert answer(await app.me(access)) == signed_in("Authenticated")
    assert answer(await app.refresh(refresh)) == signed_in("Token refreshed")
    assert answer(await app.logout(access)) == (200, {"success": True, "message": "Logout successful"})


async def test_a_user_with_nothing_but_an_email_has_no_null_in_the_body(server, app):
    await server.apply(
        {"slug": "default", "users": [{"email": "b@example.com", "password": PASSWORD, "id": 7}]}
    )

    assert (await app.login(email="b@example.com")).json()["data"] == {
        "userId": "7",
        "email": "b@example.com",
        "organizationId": AnyUuid(),
        "firstName": "",
        "lastName": "",
        "role": {"id": AnyUuid(), "name": "user", "description": ""},
        "permissions": [],
    }


async def test_an_inactive_user_is_reported_before_the_password_and_the_email(app, change_user):
    await change_user(active=False, email_verified=False)

    assert answer(await app.login(email="nobody@example.com")) == WRONG
    assert answer(await app.login(password="wrong")) == INACTIVE
    assert answer(await app.login()) == INACTIVE


async def test_an_inactive_organization_is_reported_before_the_password(app, close_organization):
    await close_organization()

    assert answer(await app.login(password="wrong")) == INACTIVE
    assert answer(await app.login()) == INACTIVE


async def test_the_password_comes_before_the_email_and_the_email_before_the_code(app, change_user, code):
    await change_user(email_verified=False)

    assert answer(await app.login(password="wrong", otp=code)) == WRONG
    assert answer(await app.login(otp=other_than(code))) == UNVERIFIED
    assert answer(await app.login()) == UNVERIFIED


async def test_four_wrong_passwords_need_no_code(app, signed_in):
    for _ in range(4):
        assert answer(await app.login(password="wrong")) == WRONG

    assert answer(await app.login()) == signed_in()


async def test_the_mailed_code_works_once(server, app, code, signed_in):
    assert [mail["To"] for mail in await server.mails()] == [EMAIL]
    assert answer(await app.login(otp=code)) == signed_in()
    assert answer(await app.login(otp=code)) == WRONG_CODE


@pytest.mark.parametrize(("seconds", "works"), [(599, True), (600, False)])
async def test_a_code_lives_ten_minutes(app, clock, code, signed_in, seconds, works):
    clock.advance(seconds)

    assert answer(await app.login(otp=code)) == (signed_in() if works else WRONG_CODE)


@pytest.mark.parametrize(("wrong_tries", "works"), [(4, True), (5, False)])
async def test_a_code_allows_five_tries(app, code, signed_in, wrong_tries, works):
    for _ in range(wrong_tries):
        assert answer(await app.login(otp=other_than(code))) == WRONG_CODE

    assert answer(await app.login(otp=code)) == (signed_in() if works else WRONG_CODE)


@pytest.mark.usefixtures("code")
async def test_logging_in_again_resends_the_code_only_after_a_minute(server, app, clock, signed_in):
    clock.advance(59)
    assert answer(await app.login(otp=None)) == NEEDS_CODE
    assert len(await server.mails()) == 1

    clock.advance(1)
    assert answer(await app.login()) == NEEDS_CODE
    assert len(await server.mails()) == 2
    assert answer(await app.login(otp=await server.mailed_code())) == signed_in()


async def test_a_bad_field_is_named(app):
    for field, value, message in (
        ("email", None, "email is required"),
        ("email", "first.example.com", "email must be a valid email address"),
        ("email", "a" * 309 + "@example.com", "email must be at most 320 characters"),
        ("password", "", "password is required"),
        ("password", "p" * 256, "password must be at most 255 characters"),
        ("otp", 123456, "otp must be a string"),
        *(
            ("otp", code, "otp must be exactly six digits")
            for code in ("", "12345", "1234567", "12345a", "123456\n", " 123456", "١٢٣٤٥٦", "１２３４５６")
        ),
        ("deviceName", "d" * 101, "deviceName must be at most 100 characters"),
        ("deviceName", ["phone"], "deviceName must be a string"),
    ):
        assert answer(await app.login(**{field: value})) == refused(400, message, "VALIDATION_ERROR"), value


async def test_fields_at_their_limits_are_let_through(app, signed_in):
    longest_email = "a" * 64 + "@" + ".".join(["b" * 63] * 4)

    assert len(longest_email) == 320
    assert answer(await app.login(email=longest_email)) == WRONG
    assert answer(await app.login(password="p" * 255)) == WRONG
    assert answer(await app.login(password="p")) == WRONG
    assert answer(await app.login(deviceName="d" * 100)) == signed_in()


async def test_the_session_keeps_the_device_name_or_one_made_from_the_user_agent(app):
    app.headers = {"User-Agent": MAC_CHROME}

    for given, kept in (("Kitchen tablet", "Kitchen tablet"), (None, "Chrome on macOS")):
        access, _ = tokens_of(OTP, await app.login(deviceName=given))
        assert (await Session.get(id=claims_of(access)["sid"])).device_name == kept
