"""`serve`, `apply` and `migrate`."""

import asyncio
import logging
from pathlib import Path
from typing import Annotated

import typer

from cli.runtime import warn_about, with_services
from reading.errors import Invalid
from server.http import workers as processes
from server.http.listening import bind
from server.monitoring.logs import configure_logging
from server.wiring.applying import apply_setup
from server.wiring.services import Services
from server.wiring.settings import default_port, load_settings, read_environment
from server.wiring.setup_files import read_setup
from server.wiring.warnings import setting_warnings
from storage import migrating
from storage.sqlite_versions import wal_reset_warning
from storage.urls import SqliteAddress

log = logging.getLogger("polylogin")

Port = Annotated[int, typer.Option(min=0, max=65535, help="The port to listen on; 0 picks a free one.")]


def serve(
    host: Annotated[
        str, typer.Option(help="The IP address to listen on; :: is all of IPv6 and IPv4.")
    ] = "127.0.0.1",
    port: Annotated[
        int | None,
        typer.Option(
            min=0, max=65535, help="The port to listen on; 0 picks a free one.", show_default="PORT, or 8000"
        ),
    ] = None,
    workers: Annotated[int, typer.Option(min=1, max=256, help="Processes; one for each core is plenty.")] = 1,
) -> None:
    """Migrate the database, then serve."""
    environment = read_environment()
    host, unheeded_port = host.strip("[]"), port is None and environment.get("PORT", "").strip()
    with bind(host, default_port() if port is None else port) as listener:
        port = listener.getsockname()[1]
        settings = load_settings(environment, port=port)
        configure_logging(settings)
        with_services(_check_readiness, settings)
        if unheeded_port and unheeded_port not in {"0", str(port)}:
            log.warning("PORT in .env is ignored. Pass --port, or set PORT in the environment.")
        if workers > 1 and isinstance(settings.database, SqliteAddress) and (warning := wal_reset_warning()):
            log.warning("%s", warning)
        log.info("Polylogin is listening on http://%s:%d", f"[{host}]" if ":" in host else host, port)
        processes.serve(settings, listener, workers)


async def _check_readiness(services: Services) -> None:
    settings, tenants = services.settings, services.directory.by_id.values()
    for warning in setting_warnings(settings, tenants):
        log.warning("%s", warning)
    if not tenants:
        log.warning("There is no tenant yet. Create one with `polylogin apply FILE`.")
    if not settings.production:
        return
    if settings.smtp is None:
        log.warning("POLYLOGIN_SMTP_URL is not set, so no code or link will be sent.")
    for tenant in tenants:
        for client in tenant.clients:
            try:
                services.secrets.signing(tenant, client)
            except Invalid as error:
                raise Invalid(
                    error.field, f"{error.message} (client {client.slug} of {tenant.slug})"
                ) from None


def apply(
    file: Annotated[Path, typer.Argument(help="A YAML setup file, or - for standard input.")],
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Check everything, and store nothing. It still migrates.")
    ] = False,
) -> None:
    """Create and update what a setup file describes."""
    setup = read_setup(file)
    counts = with_services(
        lambda services: apply_setup(services, setup, dry_run=dry_run, notify=print), create=True
    )
    for kind in dict.fromkeys(kind for kind, _ in counts):
        print(f"{kind}: {counts[kind, True]} new, {counts[kind, False]} existing")
    print("Dry run: nothing was stored." if dry_run else "Applied.")


def migrate() -> None:
    """Bring the database to this release's schema."""
    settings = load_settings(read_environment())
    warn_about(settings)
    applied = asyncio.run(migrating.migrate(settings.database))
    print(
        "\n".join(f"Applied {name.removesuffix('.py')}" for name in applied) or "The database is up to date."
    )
