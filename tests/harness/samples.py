"""The tenants that most tests start with. Each client is named after its profile."""

PASSWORD = "correct horse battery"
OTHER_PASSWORD = "staple in another tenant"
EMAIL = "first@example.com"
USERNAME = "first_user"
USER_ID = "6f1c1c1e-52f5-4c0b-9d52-0d0f3f0b7a01"
USER_NUMBER = 42
APP_ORIGIN = "https://app.example.com"

CONTRACTS = ("envelope-refresh", "envelope-token", "envelope-otp", "user-id", "problem-json")
LOGIN_PATHS = {
    "envelope-refresh": "/api/v1/auth/login",
    "envelope-token": "/api/v1/auth/login",
    "envelope-otp": "/api/v1/auth/login",
    "user-id": "/api/login",
    "problem-json": "/api/v1/login",
}
BY_USERNAME = {"envelope-token", "user-id"}


def tenant(slug="default", *, password=PASSWORD, clients=CONTRACTS, **changes):
    """A setup file's entry with one user, who has a username and an email, and is admin of `hq`."""
    return {
        "slug": slug,
        "name": slug.title(),
        "organizations": [{"slug": "hq", "name": "Head office"}, {"slug": "branch", "name": "Branch"}],
        "roles": [
            {
                "name": "admin",
                "description": "Runs the organization",
                "permissions": [
                    {"resource": "invoice", "action": "read", "scope": "organization"},
                    {"resource": "profile", "action": "*", "scope": "own"},
                ],
            },
            {"name": "clerk"},
        ],
        "clients": [{"slug": name, "profile": name, "origins": [APP_ORIGIN]} for name in clients],
        "users": [
            {
                "id": USER_ID,
                "number": USER_NUMBER,
                "email": EMAIL,
                "username": USERNAME,
                "password": password,
                "first_name": "First",
                "last_name": "User",
                "memberships": [{"organization": "hq", "role": "admin"}],
            }
        ],
        **changes,
    }


def two_tenants():
    """`default` and `acme`, with the same email, username and ids, and different passwords."""
    return [tenant(), tenant("acme", password=OTHER_PASSWORD)]
