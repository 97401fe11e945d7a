"""What the administrative commands have in common: the tenant, the options, and asking before harm."""

import sys
from collections.abc import Awaitable, Callable
from typing import Annotated, Any, TypeVar

import typer

from auth.admin.administrator import Administrator
from auth.admin.tenants import find_tenant
from cli.runtime import with_services
from reading.errors import Invalid, Missing
from reading.names import printable
from tenants.models import Tenant

Result = TypeVar("Result")

TenantSlug = Annotated[str, typer.Option("--tenant", metavar="SLUG", help="The tenant's slug.")]
Search = Annotated[str, typer.Option(help="Words that must all occur.", show_default=False)]
Active = Annotated[bool | None, typer.Option("--active/--inactive", help="Only these.", show_default=False)]
Yes = Annotated[bool, typer.Option("--yes", help="Don't ask.")]


def administer(work: Callable[[Administrator], Awaitable[Result]]) -> Result:
    return with_services(lambda services: work(Administrator(services)))


def in_tenant(slug: str, work: Callable[[Administrator, Tenant], Awaitable[Result]]) -> Result:
    async def run(admin: Administrator) -> Result:
        return await work(admin, await named_tenant(admin, slug))

    return administer(run)


async def named_tenant(admin: Administrator, slug: str) -> Tenant:
    try:
        return await find_tenant(admin, slug.strip().lower())
    except Missing:
        raise Missing(f"There is no tenant `{slug}`. `polylogin tenants list` shows them.") from None


def given(**options: Any) -> dict[str, Any]:
    """The options that the command line has."""
    return {name: value for name, value in options.items() if value is not None}


def confirm(question: str, yes: bool) -> None:
    if yes:
        return
    if not sys.stdin.isatty():
        raise Invalid("--yes", "is needed where there is no terminal to ask on")
    typer.confirm(printable(question), abort=True, err=True)
