"""`polylogin users …`."""

import typer

from cli import transfer

app = typer.Typer()
app.command("import")(transfer.import_users)
app.command("export")(transfer.export_users)
