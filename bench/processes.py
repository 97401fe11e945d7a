"""A server's process: started on its core, watched through /proc, and stopped."""

import os
import re
import socket
import subprocess
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import httpx

from bench.errors import CannotRun, InvalidRun

LOOPBACK = "127.0.0.1"
# Enough for a full queue of logins on a busy machine.
_PATIENCE_SECONDS = 120
# A server is at rest when it uses at most one clock tick in this time.
_REST_SECONDS = 0.25
_ESTABLISHED = "01"


@dataclass(frozen=True)
class Server:
    process: subprocess.Popen[bytes]
    port: int
    log: Path

    @property
    def url(self) -> str:
        return f"http://{LOOPBACK}:{self.port}"

    def ask(self, method: str, path: str, **options: Any) -> httpx.Response:
        # Certificates are slow to load, and plain HTTP uses none.
        return httpx.request(
            method, self.url + path, timeout=_PATIENCE_SECONDS, trust_env=False, verify=False, **options
        )

    def cpu_seconds(self) -> float:
        user, system = self._read("stat").rpartition(")")[2].split()[11:13]
        return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")

    def resident_mib(self) -> float:
        return self._mib("VmRSS")

    def peak_mib(self) -> float:
        """The kernel's own mark, since the process began: no peak falls between two samples."""
        return self._mib("VmHWM")

    def connections(self) -> int:
        """Those that it has accepted. One that waits in the kernel's backlog has no inode yet."""
        rows = (row.split() for row in self._read("net/tcp").splitlines()[1:])
        return sum(
            row[1].endswith(f":{self.port:04X}") and row[3] == _ESTABLISHED and row[9] != "0" for row in rows
        )

    def come_to_rest(self) -> None:
        """Logins go on after wrk hangs up, and would take time from whatever is measured next."""
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while time.monotonic() < deadline:
            before = self.cpu_seconds()
            time.sleep(_REST_SECONDS)
            if round((self.cpu_seconds() - before) * os.sysconf("SC_CLK_TCK")) <= 1:
                return
        raise InvalidRun(f"The server is still busy {_PATIENCE_SECONDS} seconds after the load ended.")

    def last_words(self) -> str:
        return "\n".join(self.log.read_text(errors="replace").splitlines()[-15:])

    def _mib(self, field: str) -> float:
        return int(re.findall(rf"{field}:\s+(\d+) kB", self._read("status"))[0]) / 1024

    def _read(self, name: str) -> str:
        if self.process.poll() is not None:
            raise InvalidRun(f"The server ended with status {self.process.returncode}:\n{self.last_words()}")
        return Path(f"/proc/{self.process.pid}/{name}").read_text()


def free_port() -> int:
    with socket.create_server((LOOPBACK, 0)) as listener:
        port: int = listener.getsockname()[1]
    return port


@contextmanager
def serving(
    command: Sequence[str], port: int, health: str, folder: Path, environment: Mapping[str, str]
) -> Iterator[Server]:
    """The server, once the path `health` answers."""
    log = folder / f"server-{port}.log"
    with log.open("wb") as output:
        process = subprocess.Popen(
            command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, stdout=output, stderr=output
        )
    try:
        server = Server(process, port, log)
        _await_answer(server, health)
        yield server
    finally:
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(30)
        process.kill()
        process.wait()


def _await_answer(server: Server, health: str) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while server.process.poll() is None and time.monotonic() < deadline:
        with suppress(httpx.TransportError):
            if server.ask("GET", health).is_success:
                return
        time.sleep(0.1)
    raise CannotRun(f"A server did not start:\n{server.last_words()}")
