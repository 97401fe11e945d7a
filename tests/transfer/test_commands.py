import asyncio
import json
import stat
import sys

import pytest

from auth.models import AuditEvent, Membership, User
from tests.transfer.moving import HASH, user

pytestmark = pytest.mark.usefixtures("server")
IMPORT = ("users", "import", "--tenant", "default")
TABLE = f"id;login;password;\x1b[31mnote\n1;good;{HASH};Good\n2;=bad;{HASH[:-9]};\x1b[31m\n"
# Many batches from few rows, so that the kill surely comes in between.
IN_SMALL_BATCHES = "import cli.app, transfer.importing as i; i.BATCH_ROWS = 10; cli.app.main()"


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


async def test_a_bad_row_fails_the_command_and_names_its_line(polylogin, tmp_path):
    (tmp_path / "old.csv").write_text(TABLE)
    result = polylogin.run(*IMPORT, "old.csv", check=False)
    assert result.returncode == 1
    assert "password_hash   <- password" in result.stdout
    assert "Nothing was imported" in result.stdout
    assert "old.csv, line 3: password_hash: malformed" in result.stderr
    assert "\x1b" not in result.stdout + result.stderr
    assert list(tmp_path.glob("*rejected*")) == []


async def test_rejected_rows_go_to_a_private_file_that_imports_once_mended(polylogin, mover, tmp_path):
    (tmp_path / "old.csv").write_text(TABLE)
    (tmp_path / "old.rejected.csv").write_text("from an earlier run")
    assert "old.rejected-2.csv" in polylogin.run(*IMPORT, "old.csv", "--skip-invalid").stdout
    rejected = tmp_path / "old.rejected-2.csv"
    assert (mode(rejected), (tmp_path / "old.rejected.csv").read_text()) == (0o600, "from an earlier run")
    assert ",'=bad," in rejected.read_text()
    await mover.bring(rejected.read_text().replace(HASH[:-9], HASH).replace("\x1b", ""))
    assert [row["username"] for row in (await mover.users()).values()] == ["good", "=bad", "first_user"]


async def test_rejected_json_keeps_even_the_lines_that_are_no_json(polylogin, tmp_path):
    lines = [json.dumps(user(1)), '{"id": 2, broken', json.dumps(user(3, email="bad"))]
    polylogin.run(*IMPORT, "-", "--skip-invalid", "--rejected", "left.jsonl", stdin="\n".join(lines))
    _, broken, bad = (tmp_path / "left.jsonl").read_text().splitlines()
    cause = {"rejected_line": 3, "rejected_because": "email: must be an email address"}
    assert (broken, json.loads(bad)) == (lines[1], cause | user(3, email="bad"))


async def test_export_and_import_work_as_a_pipe_and_each_leaves_one_event(server, polylogin, mover, tmp_path):
    await server.apply({"slug": "copy"})
    exported = polylogin.run("users", "export", "--tenant", "acme").stdout
    polylogin.run("users", "import", "-", "--tenant", "copy", stdin=exported)
    assert await mover.users("copy") == await mover.users("acme")
    events = await AuditEvent.filter(kind__startswith="users.").order_by("id")
    assert [event.kind for event in events] == ["users.exported", "users.imported"]


async def test_an_export_file_is_private_and_takes_its_format_from_its_name(polylogin, mover, tmp_path):
    polylogin.run("users", "export", "--tenant", "acme", "--output", "out.csv")
    assert (tmp_path / "out.csv").read_bytes() == await mover.export("acme", "csv")
    assert mode(tmp_path / "out.csv") == 0o600


async def test_logins_go_on_during_an_import_and_a_repeat_after_a_kill_completes_it(
    server, polylogin, tmp_path
):
    total = 3000
    (tmp_path / "many.jsonl").write_text("".join(json.dumps(user(100 + n)) + "\n" for n in range(total)))
    process = await asyncio.create_subprocess_exec(
        sys.executable,
        "-c",
        IN_SMALL_BATCHES,
        *IMPORT,
        "many.jsonl",
        cwd=tmp_path,
        env=polylogin.environment(),
    )
    moved = User.filter(number__gte=100)
    try:
        seen = set()
        while len(seen - {0}) < 2 and process.returncode is None:
            assert (await server.login()).status_code == 200
            seen.add(await moved.count())
    finally:
        process.kill()
        await process.wait()
    assert 0 < await moved.count() < total
    polylogin.run(*IMPORT, "many.jsonl")
    assert (await moved.count(), await Membership.all().count()) == (total, total + 2)
