import json

import pytest

from reading.errors import FileError, Invalid
from tests.transfer.moving import HASH
from transfer.columns import Columns
from transfer.sources.files import open_file
from transfer.sources.rows import MAX_ROW_CHARACTERS

CLEAN = 'id,email,name\n1,zoe@example.com,"Müller, Zoë"\n2,bo@example.com,\n'
USERS = [
    {"id": "1", "email": "zoe@example.com", "name": "Müller, Zoë"},
    {"id": "2", "email": "bo@example.com", "name": None},
]
LINES = "".join(json.dumps(user, ensure_ascii=False) + "\n" for user in USERS)


@pytest.fixture
def read(tmp_path):
    def read(content, encoding=None, plain=False, choices=(), name="users.txt"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        columns = Columns(choices, plain, read.notices.append)
        with open_file(path, encoding, columns, read.notices.append) as source:
            return list(source.rows)

    read.notices = []
    return read


def as_users(rows):
    assert [row.problem for row in rows if row.problem] == []
    return [dict(zip(row.columns, row.values, strict=False)) for row in rows]


def separated(separator):
    return CLEAN.replace(",", separator).replace(f"{separator} ", ", ")


SAVED = {
    "clean": CLEAN,
    **{code: CLEAN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")},
    "semicolons": separated(";"),
    "tabs": separated("\t"),
    "bars": separated("|"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "empty rows": CLEAN.replace("\n", "\n\n  \n,,\n"),
    "title": 'Users "as of March\nEmail,help@example.com\n\n' + CLEAN,
    "sep line": "sep=;\n" + separated(";"),
    "padding": ' id , email , name \n 1 , zoe@example.com , "Müller, Zoë" \n 2 , bo@example.com , \n',
    "trailing separator": CLEAN.replace("\n", ",\n"),
    "NULL": CLEAN.replace(",\n", ",NULL\n"),
    "backslash N": CLEAN.replace(",\n", ",\\N\n"),
    "code block": f"```csv\n{CLEAN}```\n",
    "psql": " id | email | name\n--+--+--\n  1 | zoe@example.com | Müller, Zoë\n  2 | bo@example.com |\n(2 rows)\n",
    "mysql's count": CLEAN + "2 rows in set (0.001 sec)\n",
    "padding after a quote": CLEAN.replace("zoe@example.com", '"zoe@example.com"\t').replace(
        "2,", '"2"\xa0,'
    ),
    "json lines": LINES,
    "django": json.dumps(
        [
            {"model": "auth.user", "pk": it["id"], "fields": {"email": it["email"], "name": it["name"]}}
            for it in USERS
        ]
    ),
    "json lines, utf-16, crlf": LINES.replace("\n", "\r\n\r\n").encode("utf-16"),
    "json array": json.dumps(USERS),
    "json array, indented": json.dumps(USERS, indent=2).encode("utf-8-sig"),
    "json wrapper": json.dumps({"count": 2, "users": USERS, "next": None}, indent=1),
    "json objects in a row": "\n".join(json.dumps(user, indent=2) for user in USERS),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_file_as_people_save_it_reads_like_a_clean_one(read, way):
    assert as_users(read(SAVED[way])) == USERS


def test_a_guessed_code_page_is_announced(read):
    read(CLEAN.encode("cp1252"))
    assert "Windows-1252" in read.notices[0]


@pytest.mark.parametrize(("name", "code"), [("Ольга", "cp1251"), ("Michał", "cp1250"), ("王小明", "gbk")])
def test_an_ambiguous_code_page_must_be_named(read, name, code):
    content = f"email,name\na@example.com,{name}\n".encode(code)
    with pytest.raises(FileError, match=r":2: .*--encoding"):
        read(content)
    assert as_users(read(content, code))[0]["name"] == name


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        (b"PK\3\4rest", "workbook"),
        (CLEAN.encode() + b"3,c@example.com,Ren\xe9\n", ":4: is not UTF-8"),
        ("1,zoe@example.com,secret\n", "add a header"),
        ('email,note\na@example.com,"open\nb@example.com,x\n', ":2: a quote is opened"),
        ("email\n" + "x" * MAX_ROW_CHARACTERS, ":2: the row is over 1 MiB"),
        ('[\n{"id": 1},\n{"id": 2}', ":3: not valid JSON: the file is cut short"),
        ('[\n{"id": 1},\n{"id": }]', ":3: not valid JSON"),
        ('[{"id": 1}]\n[{"id": 2}]', ":2: not valid JSON: something other"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_file_that_cannot_be_read_names_the_cause(read, content, message):
    with pytest.raises(FileError, match=message):
        read(content)


def test_an_unknown_encoding_is_refused(read):
    with pytest.raises(Invalid, match="--encoding"):
        read(CLEAN, "rot13")


def test_rows_know_the_line_they_begin_on(read):
    rows = read('Title\nemail,note\na@example.com,"two\nlines"\n\nb@example.com,x\n')
    assert [row.line for row in rows] == [3, 6]


def test_ragged_rows_and_stray_quotes_are_problems_of_their_own_lines(read):
    rows = read('email,note\na@example.com\nb@example.com,x,y\nc@example.com,"x\nd@example.com,"y"\n')
    assert [(row.line, row.problem[:15]) for row in rows] == [
        (2, "the header has "),
        (3, "the header has "),
        (4, "a stray quote j"),
    ]


@pytest.mark.parametrize("separator", ",\t")
@pytest.mark.parametrize(
    ("header", "user", "plain"),
    [
        ("email", "u{}@example.com", False),
        ("username,hash", "u{}," + HASH, False),
        ("id,login,pass", "7,u{},pw", True),
    ],
)
def test_two_stray_quotes_do_not_swallow_the_users_between_them(read, separator, header, user, plain):
    notes = ('"Carpe diem', "hello", '6ft 2"', "bye")
    table = f"{header},note\n" + "".join(f"{user.format(n)},{note}\n" for n, note in enumerate(notes))
    rows = read(table.replace(",", separator), plain=plain)
    assert [(row.line, row.problem) for row in rows] == [
        (2, "a stray quote joins this line and the next 2"),
        (5, None),
    ]


def test_a_note_of_several_lines_with_commas_is_one_cell(read):
    note = "Dear all,\n12, High Street, Leeds\nwrite to a@example.com, or call, any time"
    assert as_users(read(f'id,email,note\n1,a@example.com,"{note}"\n'))[0]["note"] == note


def test_an_address_beside_a_plain_password_is_one_cell(read):
    address = "Flat 2\n12 High St, Springfield, IL"
    assert as_users(read(f'login,pass,address\njo,pw,"{address}"\n', plain=True))[0]["address"] == address


def test_a_row_of_the_largest_size_may_be_mostly_spaces(read):
    (row,) = read("email\n" + " " * (MAX_ROW_CHARACTERS - 100) + "a@example.com\n")
    assert row.values == ["a@example.com"]


def test_the_first_cell_may_have_several_lines(read):
    assert as_users(read('note\temail\n"two\nlines"\ta@example.com\n'))[0]["note"] == "two\nlines"


def test_quotes_inside_a_cell_that_is_not_quoted_stay(read):
    (row,) = read('email\tname\tcity\n"a@example.com"\t"Bud" Smith\t Leeds\n')
    assert (row.values, row.problem) == (["a@example.com", '"Bud" Smith', "Leeds"], None)


@pytest.mark.parametrize(
    ("table", "field"),
    [
        ("username\tname\nCORP\\\\jdoe\tJo\n", "username"),
        ('username,name\n"jo","a 5\\" nail"\n', "name"),
        ("username\tnote\nCORP\\jdoe\tC:\\\\home\n", None),
    ],
)
def test_a_dumps_escapes_are_not_taken_for_part_of_a_name(read, table, field):
    (row,) = read(table)
    assert row.problem.startswith(f"{field}: ambiguous") if field else row.problem is None


@pytest.mark.parametrize("rule", ["+----+-------+\n", "|---|:--|\n"])
def test_a_boxed_table_loses_its_rules(read, rule):
    rows = read(f"| id | email |\n{rule}| 1 | a@example.com |\n{rule}")
    assert as_users(rows) == [{"": None, "id": "1", "email": "a@example.com"}]


@pytest.mark.parametrize(
    "line", [f"1,mail,{HASH},active", "1,a@example.com,Tr0ub4dor,active", "jo,Tr0ub4dor,active,verified"]
)
def test_a_users_row_is_not_printed_as_if_it_were_the_header(read, line):
    with pytest.raises(FileError, match="add a header"):
        read(line + "\n")
    assert read.notices == []


def test_a_list_of_users_behind_another_object_is_named_as_the_cause(read):
    (row,) = read(json.dumps({"meta": {"page": 1}, "users": USERS}))
    assert "must come before" in row.problem


def test_a_broken_json_line_leaves_the_others_readable(read):
    rows = read('{"id": 1\n{"id": 2}\n7\n')
    assert [bool(row.problem) for row in rows] == [True, False, True]


def test_an_array_far_larger_than_the_window_is_read_whole(read):
    rows = read(json.dumps([{"id": number, "pad": "x" * 997} for number in range(5000)], indent=0))
    assert [(row.values[0], row.line) for row in rows] == [(number, 2 + 4 * number) for number in range(5000)]


def test_plain_passwords_keep_their_spaces_unless_that_is_ambiguous(read):
    kept, padded = read("email,password\na@example.com, '=x \nb@example.com ,secret \n", plain=True)
    assert (kept.values[1], kept.problem) == (" '=x ", None)
    assert "ambiguous" in padded.problem
