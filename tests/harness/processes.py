"""`polylogin` as real processes."""

import os
import re
import subprocess
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path

import httpx

ROOT = Path(__file__).parents[2]
COMMAND = (sys.executable, str(ROOT / "main.py"))
_SETTINGS = re.compile(r"POLYLOGIN_|DATABASE_URL$|JWT_|REFRESH_TOKEN_|CORS_ORIGIN$|NODE_ENV$")


def wait_until(condition, seconds=60):
    """For another process, which no clock of the test's can hurry. Gives the condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(0.05)
    return result


@dataclass
class Running:
    process: subprocess.Popen
    log: Path
    port: int = 0

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    @property
    def output(self):
        return self.log.read_text()

    def stop(self):
        """With SIGTERM. Gives the exit status."""
        self.process.terminate()
        try:
            return self.process.wait(40)
        finally:
            self.process.kill()


@dataclass
class Polylogin:
    """Commands in one folder, on one database."""

    folder: Path
    settings: dict
    running: list = field(default_factory=list)

    def environment(self, env=None):
        inherited = {name: value for name, value in os.environ.items() if not _SETTINGS.match(name)}
        return inherited | self.settings | (env or {})

    def run(self, *arguments, env=None, stdin="", check=True):
        result = subprocess.run(
            [*COMMAND, *map(str, arguments)],
            cwd=self.folder,
            env=self.environment(env),
            input=stdin,
            capture_output=True,
            text=True,
            timeout=180,
        )
        assert not check or result.returncode == 0, result.stderr
        return result

    def start(self, *arguments, env=None, port=0):
        """`serve` or `demo`, once it answers."""
        log = self.folder / f"server-{len(self.running)}.log"
        with log.open("w") as output:
            process = subprocess.Popen(
                [*COMMAND, *map(str, arguments), "--port", str(port)],
                cwd=self.folder,
                env=self.environment(env),
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
            )
        self.running.append(server := Running(process, log))

        def announced():
            assert process.poll() is None, server.output
            return re.search(r'listening on http://[^\s"]+:(\d+)', server.output)

        server.port = int(wait_until(announced)[1])
        httpx.get(f"{server.url}/healthz", timeout=60, trust_env=False, verify=False).raise_for_status()
        return server

    def stop_all(self):
        for server in self.running:
            server.stop()
