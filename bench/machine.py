"""What the benchmark needs of the machine, and what the report says about it."""

import os
import platform
import re
import resource
import shutil
import sqlite3
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from bench.errors import CannotRun

_PROGRAMS = {
    "wrk": "install the package `wrk`",
    "taskset": "install the package `util-linux`",
    "pocketbase": "run `pip install -e '.[bench]'`",
}
# wrk and the server each hold 1,000 sockets in the memory row.
_OPEN_FILES = 4096
_LIBRARIES = ("sanic", "uvloop", "PyNaCl", "argon2-cffi")


@dataclass(frozen=True)
class Machine:
    server_core: int
    load_core: int
    wrk: str
    taskset: str
    pocketbase: str

    def on_core(self, core: int, *command: object) -> list[str]:
        return [self.taskset, "--cpu-list", str(core), *map(str, command)]


def find_machine() -> Machine:
    """Names everything that is missing at once."""
    if sys.platform != "linux":
        raise CannotRun("The benchmark needs Linux, to pin processes to cores and to read their memory.")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", os.defpath)])
    programs = {name: shutil.which(name, path=path) or "" for name in _PROGRAMS}
    lacks = [f"{name}: {advice}" for name, advice in _PROGRAMS.items() if not programs[name]]
    cores = sorted(os.sched_getaffinity(0))
    if len(cores) < 2:
        lacks.append("two cores, one for the server and one for wrk: this process may use only one")
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if hard < _OPEN_FILES:
        lacks.append(f"{_OPEN_FILES:,} open files: `ulimit -Hn` is {hard:,}")
    if lacks:
        raise CannotRun("\n  ".join(["The benchmark needs:", *lacks]))
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, _OPEN_FILES), hard))
    load_core = next((core for core in cores if core not in _threads_of(cores[0])), cores[1])
    return Machine(cores[0], load_core, **programs)


def _threads_of(core: int) -> set[int]:
    """Two hardware threads of one core would slow each other down."""
    folders = Path("/sys/devices/system/cpu").glob("cpu[0-9]*/topology/thread_siblings_list")
    siblings = {int(file.parts[-3].removeprefix("cpu")): file.read_text() for file in folders}
    return {core} | {other for other, listed in siblings.items() if listed == siblings.get(core)}


@contextmanager
def running_on(core: int) -> Iterator[None]:
    before = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {core})
    try:
        yield
    finally:
        os.sched_setaffinity(0, before)


class CpuTicks(NamedTuple):
    """Since the machine started. `stolen` is when a core had work, but its host ran something else."""

    working: int
    stolen: int

    @classmethod
    def read(cls) -> "CpuTicks":
        user, nice, system, _, _, interrupts, soft, stolen = map(
            int, Path("/proc/stat").read_text().split()[1:9]
        )
        return cls(user + nice + system + interrupts + soft, stolen)

    def stolen_share_since(self, earlier: "CpuTicks") -> float:
        stolen = self.stolen - earlier.stolen
        return stolen / max(1, stolen + self.working - earlier.working)


def describe_hardware(machine: Machine, folder: Path) -> str:
    model = re.search(r"^model name\s*: (.+)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    gib = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    file_system = _output("df", "--output=fstype", str(folder)).split()[-1]
    caveat = " (in memory, so commits cost nothing: set TMPDIR to a disk)" if file_system == "tmpfs" else ""
    return (
        f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, {gib:.0f} GiB, "
        f"Linux {platform.release()}, data on {file_system}{caveat}. "
        f"The servers run on core {machine.server_core} and wrk on core {machine.load_core}."
    )


def describe_versions(machine: Machine) -> str:
    return ", ".join(
        [
            f"Polylogin {version('polylogin')}",
            f"PocketBase {_output(machine.pocketbase, '--version').split()[-1]}",
            f"wrk {_output(machine.wrk, '--version').split()[1]}",
            f"Python {platform.python_version()}",
            f"SQLite {sqlite3.sqlite_version}",
            *(f"{name} {version(name)}" for name in _LIBRARIES),
        ]
    )


def _output(*command: str) -> str:
    """The exit status is ignored: `wrk --version` ends with 1."""
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout
