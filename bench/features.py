"""What the first tenant has switched on: adoption, a webhook, second factors and two services."""

import base64
import secrets
from collections.abc import Sequence
from pathlib import Path

from auth.mfa.models import TotpSecret
from auth.mfa.totp import TotpKey
from auth.oidc.client_secrets import digest_of, new_secret
from server.wiring.applying import apply_setup
from server.wiring.services import Services
from server.wiring.setup_files import read_setup
from tenants.models import Client

TENANT = "tenant-1"
# Each service's client, by the algorithm of its tokens.
SERVICES = {"RS256": "service-rs256", "ES256": "service-es256"}
SERVICE_SECRET = new_secret()
SCOPE = "invoices:read"
_SETUP = Path(__file__).with_name("features.yaml")


def variables() -> dict[str, str]:
    """The secrets that the setup file names."""
    return {
        "OLD_BACKEND_SECRET": secrets.token_hex(32),
        "WEBHOOK_SECRET": "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode(),
    }


async def switch_on(services: Services) -> None:
    await apply_setup(services, read_setup(_SETUP))
    await Client.filter(slug__in=SERVICES.values()).update(secret_digest=digest_of(SERVICE_SECRET))


async def enrol(services: Services, users: Sequence[tuple[str, int]]) -> None:
    """Gives an authenticator app to each that has none. A user is a tenant's id and their own."""
    rows = [services.mfa.totp.row(*user, TotpKey(), confirmed=True) for user in users]
    await TotpSecret.bulk_create(rows, batch_size=500, ignore_conflicts=True)
