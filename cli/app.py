"""`polylogin`: the table of commands."""

import sys

import typer

from cli import demo, serving
from reading.errors import PolyloginError
from reading.names import printable
from server.logs import describe_error

app = typer.Typer(
    help="A multi-tenant login service that answers each client in the format it already speaks.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.command()(demo.demo)
app.command()(serving.serve)
app.command()(serving.apply)
app.command()(serving.migrate)


def main() -> None:
    try:
        app(prog_name="polylogin")
    except PolyloginError as error:
        _fail(str(error))
    except Exception as error:  # a traceback could quote a password or a hash
        _fail(f"unexpected {describe_error(error)}")


def _fail(message: str) -> None:
    print("error:", "\n".join(map(printable, message.split("\n"))), file=sys.stderr)
    sys.exit(1)
