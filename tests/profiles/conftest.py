import secrets
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from typer.testing import CliRunner

from cli import profiles as commands
from tests.harness.samples import PASSWORD, USER_NUMBER, USERNAME


@pytest.fixture(scope="session")
def simplejwt_site(tmp_path_factory):
    folder, key = tmp_path_factory.mktemp("simplejwt"), secrets.token_hex(32)
    script = Path(__file__).with_name("simplejwt_site.py")
    command = [
        sys.executable,
        "-P",
        script,
        folder / "site.sqlite3",
        key,
        USERNAME,
        PASSWORD,
        str(USER_NUMBER),
    ]
    log = folder / "site.log"
    with (
        log.open("w") as errors,
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors, text=True) as site,
    ):
        try:
            port = site.stdout.readline().strip()
            assert port, log.read_text()
            yield SimpleNamespace(url=f"http://127.0.0.1:{port}", key=key)
        finally:
            site.kill()


@pytest.fixture
def profiles(tmp_path, monkeypatch):
    """Runs `polylogin profiles …` in this process, in a folder with no database. Errors are raised."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("DATABASE_URL", raising=False)
    monkeypatch.delenv("POLYLOGIN_DATA_DIR", raising=False)
    return lambda *words: CliRunner().invoke(commands.app, list(map(str, words)), catch_exceptions=False)
