import csv
import io

import pytest

from tests.transfer.moving import user
from transfer import exporting

AWKWARD = [
    {"id": "123", "number": 0, "username": " padded ", "name": '=HYPERLINK("x")', "first_name": "NULL"},
    {
        "id": "null",
        "username": "\\N",
        "email": "+tag@example.com",
        "last_name": "'t Hooft",
        "name": " e\u0308",
    },
    {"id": "1.5", "number": 2**63 - 1, "username": "@1", "is_active": False, "email_verified": False},
    {"id": "-x", "username": "a,b;c", "attributes": {"plan": ["=1", {"é": None}]}, "password": None},
    {"username": "two", "memberships": [{"organization": "hq", "role": "clerk"}, {"organization": "branch"}]},
]


@pytest.fixture
async def awkward(server):
    rows = [{"number": number, "password": "a passphrase", **row} for number, row in enumerate(AWKWARD)]
    for row in rows:
        row["active"] = row.pop("is_active", True)
    await server.apply({"slug": "default", "users": rows}, {"slug": "empty"})


@pytest.mark.usefixtures("awkward")
@pytest.mark.parametrize("form", ["jsonl", "csv"])
async def test_an_export_imports_back_to_the_same_users(mover, form):
    await mover.bring([user(50, memberships=[], created_at="2020-01-02T03:04:05.678901Z")])
    exported = await mover.export(form=form)
    assert (await mover.bring(exported, tenant="empty")).imported == len(AWKWARD) + 2, mover.causes
    assert await mover.export("empty", form) == exported
    copied = await mover.users("empty")
    assert (copied[0]["id"], copied[0]["username"], copied[0]["first_name"]) == ("123", " padded ", "NULL")
    assert [place["organization"] for place in copied[4]["memberships"]] == ["hq", "branch"]
    assert (await mover.bring(exported)).present == len(AWKWARD) + 2


@pytest.mark.usefixtures("awkward")
async def test_no_cell_of_a_csv_export_is_a_formula(mover):
    text = (await mover.export(form="csv")).decode("utf-8-sig")
    cells = [cell for row in csv.reader(io.StringIO(text)) for cell in row]
    assert '\'=HYPERLINK("x")' in cells
    assert [cell for cell in cells if cell.lstrip().startswith(("=", "+", "-", "@"))] == []


async def test_an_export_longer_than_a_page_has_every_user_once(mover):
    numbers = range(100, 150 + exporting.PAGE_ROWS)
    await mover.bring([user(number) for number in numbers])
    assert len((await mover.export()).splitlines()) == len(numbers) + 1
    assert list(await mover.users())[1:] == list(numbers)
