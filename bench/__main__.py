"""Measures Polylogin beside PocketBase and oidc-provider, and prints a Markdown report.

With BENCH_DATABASE_URL set to a PostgreSQL database, that is measured after SQLite.
The exit status is 1 if a target is missed, and 2 if the run is invalid or can't start.
"""

import argparse
import os
import signal
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from bench import report
from bench.arena import USUAL, Arena, Method, tell
from bench.databases import POSTGRES_VARIABLE, postgres_version
from bench.errors import CannotRun
from bench.issuers import find_node
from bench.keeping import SIZES, keep
from bench.machine import CpuTicks, Machine, describe_hardware, describe_versions, find_machine
from bench.rows import POSTGRES_ROWS, ROWS, Line
from bench.trials import run_rounds
from bench.wrk import CONNECTIONS
from reading.errors import PolyloginError

_UNPINNED = "PostgreSQL is not pinned, so a local one shares the cores. PocketBase still uses SQLite.\n\n"


def _between(least: int, most: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isdecimal() and least <= int(text) <= most):
            raise argparse.ArgumentTypeError(f"must be a whole number from {least} to {most}")
        return int(text)

    return parse


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    add = parser.add_argument
    add("--only", nargs="+", action="extend", choices=ROWS, metavar="ROW", help=f"of {', '.join(ROWS)}")
    add("--seconds", type=_between(1, 60), default=4, help="for each measurement (%(default)s)")
    add("--rounds", type=_between(1, 99), default=3, help="of which the median is given (%(default)s)")
    add("--sessions", type=_between(100, USUAL.users // 2), default=1000, help="in rotation (%(default)s)")
    add("--database", choices=("sqlite", "postgres"), help="measure only this one")
    add(
        "--keep",
        nargs="?",
        const="usual",
        choices=SIZES,
        metavar="SIZE",
        help=f"measure nothing, and keep a seeded server running for a profiler; {', '.join(SIZES)}",
    )
    return parser.parse_args()


def _databases(wanted: str | None) -> dict[str, str | None]:
    """Each one's heading, and PostgreSQL's URL. It is reached now, and not only after SQLite's run."""
    url = os.environ.get(POSTGRES_VARIABLE)
    if wanted == "postgres" and not url:
        raise CannotRun(f"Set {POSTGRES_VARIABLE} to a PostgreSQL database in which a schema may be created.")
    databases: dict[str, str | None] = {} if wanted == "postgres" else {"SQLite": None}
    if url and wanted != "sqlite":
        databases[f"PostgreSQL {postgres_version(url)}"] = url
    return databases


@contextmanager
def _arena(machine: Machine, method: Method, postgres: str | None) -> Iterator[Arena]:
    with (
        tempfile.TemporaryDirectory(prefix="polylogin-bench-") as folder,
        Arena(machine, method, Path(folder), postgres) as arena,
    ):
        yield arena


def _print_method(machine: Machine, method: Method) -> None:
    print(f"- Machine: {describe_hardware(machine, Path(tempfile.gettempdir()))}")
    print(f"- Load average before the run: {os.getloadavg()[0]:.2f}")
    print(f"- Versions: {describe_versions(machine)}")
    print(
        f"- Method: {USUAL}, {method.sessions:,} sessions in rotation, {CONNECTIONS} connections, every "
        f"reply checked. The median of {method.rounds} x {method.seconds} s, with the range in brackets.",
        flush=True,
    )


def _measure(arena: Arena, rows: Iterable[Sequence[Line]]) -> bool:
    """Prints each row once it is measured, and says whether a target was missed."""
    missed = False
    for lines in rows:
        samples = run_rounds(arena, [trial for line in lines for trial in line.trials])
        print(report.table_rows(lines, samples), flush=True)
        missed |= any(report.is_missed(line, samples) for line in lines)
    return missed


def _run(options: argparse.Namespace) -> int:
    machine, databases = find_machine(), _databases(options.database)
    method = Method(options.seconds, options.rounds, options.sessions)
    if options.keep:
        with _arena(machine, method, next(iter(databases.values()))) as arena:
            keep(arena, SIZES[options.keep])
        return 0
    names = list(dict.fromkeys(options.only or ROWS))
    if "services" in names:
        find_node()
    _print_method(machine, method)
    missed, before = False, CpuTicks.read()
    for heading, postgres in databases.items():
        print(f"\n## {heading}\n\n{_UNPINNED if postgres else ''}{report.HEADING}", flush=True)
        with _arena(machine, method, postgres) as arena:
            missed |= _measure(arena, [(POSTGRES_ROWS if postgres else ROWS)[name] for name in names])
    print(
        f"\nThe host withheld {CpuTicks.read().stolen_share_since(before):.0%} of the CPU time that was wanted."
    )
    return int(missed)


def main() -> int:
    options = _options()
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that servers and schemas are removed
    try:
        return _run(options)
    except PolyloginError as error:
        tell(f"FAILED: {error}")
        return 2
    except KeyboardInterrupt:
        return 0 if options.keep else 130


if __name__ == "__main__":
    sys.exit(main())
