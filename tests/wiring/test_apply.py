import pytest
from tortoise import Tortoise

from reading.errors import FileError
from server.wiring.applying import apply_setup
from server.wiring.setup_files import read_setup
from tests.contracts.contract import PROBLEM, SECRETS, FrontEnd, claims_of
from tests.harness import samples
from tests.harness.processes import ROOT
from tests.wiring.savings import every_saving

EXAMPLE = """\
profiles: [profiles/legacy-shop.yaml]      # relative to this file
tenants:
  - slug: acme
    name: Acmé
    domains: [login.acme.example]
    policy: {address_failures: 30}
    organizations:
      - {slug: hq, name: Head office, active: true}
    roles:
      - name: admin
        description: Runs the organization
        permissions: [{resource: invoice, action: read, scope: organization}]
    clients:
      - {slug: web, profile: envelope-otp, origins: ["https://app.acme.example"]}
      - slug: mobile
        profile: problem-json
        hosts: [m.acme.example]
        organization: hq
        access_secret_env: ACME_JWT_SECRET
        access_ttl: 15m
      - {slug: shop, profile: legacy-shop}
    users:
      - email: first@acme.example
        username: first
        password: a long passphrase
        first_name: First
        last_name: User
        active: true
        memberships: [{organization: hq, role: admin}]
"""
PROFILE = "name: legacy-shop\nextends: user-id\nlogin:\n  route: POST /shop/login\n"
NO_TOKEN = "not valid YAML: found character that cannot start any token"
FIRST = {"email": "first@acme.example", "username": "first", "password": "a long passphrase"}
# Each change is counted in `revision`, which tenants repeat, and written to the audit trail.
# A role's permissions are stored as one list, and nothing refers to their rows.
BOOKKEEPING = {"Revision", "AccessRevision", "AuditEvent", "revision", "Permission.id"}


@pytest.fixture
def write(tmp_path):
    def write(text, save=str.encode):
        (tmp_path / "profiles").mkdir(exist_ok=True)
        (tmp_path / "profiles/legacy-shop.yaml").write_bytes(save(PROFILE))
        (tmp_path / "acme.yaml").write_bytes(save(text))
        return tmp_path / "acme.yaml"

    return write


@pytest.fixture
async def server(start):
    return await start(samples.tenant(), env={"ACME_JWT_SECRET": SECRETS["JWT_SECRET"]})


@pytest.fixture
def apply(server, write):
    return lambda text=EXAMPLE, **options: apply_setup(server.services, read_setup(write(text)), **options)


async def stored(ignoring=()):
    """Every row of every table."""
    return {
        name: sorted(
            repr({key: value for key, value in row.items() if not {key, f"{name}.{key}"} & {*ignoring}})
            for row in await model.all().values()
        )
        for name, model in Tortoise.apps["polylogin"].items()
        if name not in ignoring
    }


async def test_everything_in_the_example_takes_effect(server, apply):
    await apply()

    mobile = await server.post("/api/v1/login", FIRST, headers={"Host": "m.acme.example"})
    origin = {"Host": "login.acme.example", "Origin": "https://app.acme.example"}
    web = await server.post("/api/v1/auth/login", FIRST, headers=origin)
    shop = await server.post("/shop/login", FIRST, tenant="acme")

    claims = claims_of(mobile.json()["access_token"], SECRETS["JWT_SECRET"])
    assert (claims["role"], claims["exp"] - claims["iat"]) == ("admin", 900)
    assert web.json()["data"]["permissions"] == [
        {"resource": "invoice", "action": "read", "scope": "organization"}
    ]
    assert web.headers["access-control-allow-origin"] == "https://app.acme.example"
    assert shop.json() == {"user_id": 1}


async def test_applying_again_changes_nothing_and_signs_nobody_out(server, apply, clock):
    await apply()
    access = (await server.post("/api/v1/login", FIRST, tenant="acme")).json()["access_token"]
    before = await stored(BOOKKEEPING)
    clock.advance(10)

    counts = await apply()

    assert await stored(BOOKKEEPING) == before
    assert not any(is_new for _, is_new in counts)
    reply = await server.get(PROBLEM.me, tenant="acme", headers={"Authorization": f"JWT {access}"})
    assert reply.status_code == 200


@pytest.mark.parametrize(
    "entry",
    ["active: %s", "organizations: [{slug: hq, active: %s}]", "clients: [{slug: problem-json, active: %s}]"],
)
async def test_reactivating_brings_no_session_back(server, apply, entry):
    await server.apply(samples.tenant("other"))
    app, other = FrontEnd(server, PROBLEM), FrontEnd(server, PROBLEM, "other")
    (access, _), (others_access, _) = await app.tokens(), await other.tokens()

    for active, status in (("true", 200), ("false", 404 if "hq" not in entry else 401), ("true", 401)):
        await apply(f"tenants: [{{slug: default, {entry % active}}}]")
        assert (await app.me(access)).status_code == status

    assert (await app.login()).status_code == 200
    assert (await other.me(others_access)).status_code == 200


async def test_what_a_file_leaves_out_is_kept(apply):
    await apply()
    before = await stored(BOOKKEEPING)

    await apply("tenants: [{slug: acme, organizations: [], roles: [], clients: [], users: []}]")
    await apply(
        "tenants: [{slug: acme, policy: {}, organizations: [{slug: hq}], roles: [{name: admin}],"
        " clients: [{slug: web}, {slug: mobile}], users: [{username: first, memberships: []}]}]"
    )

    assert await stored(BOOKKEEPING) == before


@pytest.mark.parametrize(
    "line", ["password: another one", "password_hash: $2b$04$" + "a" * 21 + "e" + "a" * 31]
)
async def test_an_existing_user_is_updated_but_keeps_the_password(server, apply, line):
    await apply()

    await apply(EXAMPLE.replace("password: a long passphrase", line).replace("User", "Renamed"))

    assert (await server.post("/api/v1/login", FIRST, tenant="acme")).json()["user_name"] == "First Renamed"


async def test_a_dry_run_counts_what_a_real_one_does_and_stores_nothing(apply):
    before = await stored()

    counts = await apply(dry_run=True)

    assert await stored() == before
    assert counts == await apply()
    assert counts["clients", True] == 3


@pytest.mark.parametrize("dry_run", [False, True])
async def test_a_mistake_is_placed_and_undoes_all_that_came_before_it(apply, dry_run):
    before = await stored()

    for right, wrong, line, key in (
        ("role: admin", "role: boss", 29, "users[0].memberships[0].role"),
        ("{organization: hq", "{organization: moon", 29, "users[0].memberships[0].organization"),
        ("profile: problem-json", "profile: problem_json", 16, "clients[1].profile"),
        ("organization: hq\n", "organization: moon\n", 18, "clients[1].organization"),
        ("ACME_JWT_SECRET", "UNSET_SECRET", 19, "clients[1].access_secret_env"),
        ("[login.acme.example]", "[default.localhost]", 5, "domains"),
    ):
        with pytest.raises(FileError) as caught:
            await apply(EXAMPLE.replace(right, wrong), dry_run=dry_run)
        assert (caught.value.line, caught.value.message[: 11 + len(key)]) == (line, f"tenants[0].{key}")
        assert await stored() == before


async def test_a_clash_with_a_stored_user_undoes_the_tenants_before_it(apply):
    before = await stored()

    with pytest.raises(FileError, match=r"acme.yaml:31: tenants\[1\].users\[0\].number: another user has"):
        await apply(EXAMPLE + "  - slug: default\n    users: [{username: second, number: 42}]\n")

    assert await stored() == before


@pytest.mark.parametrize(
    ("right", "wrong", "line", "message"),
    [
        (
            "    domains:",
            "    domians:",
            5,
            "tenants[0].domians: is not a known key; did you mean `domains`?",
        ),
        ("slug: acme", "slug: Acme Inc", 3, "tenants[0].slug: must be up to 63 lower-case letters"),
        ("failures: 30", "failures: lots", 6, "tenants[0].policy.address_failures: must be a whole number"),
        ("ttl: 15m", "ttl: soon", 20, "tenants[0].clients[1].access_ttl: must be a duration"),
        (
            "slug: mobile",
            "slug: web",
            15,
            "tenants[0].clients[1].slug: is the same as that of the entry on line 14",
        ),
        ("  active: true\n", "  active: yes\n", 28, "tenants[0].users[0].active: must be true or false"),
        ("a long passphrase", "12345678", 25, "tenants[0].users[0].password: must be text; put it in quotes"),
        ("a long passphrase", "!passphrase", 25, "a value that begins with `!` needs quotes"),
        ("a long passphrase", "*passphrase", 25, "not valid YAML: found undefined alias"),
        ("a long passphrase", "a long: passphrase", 25, "not valid YAML: mapping values are not allowed"),
        ("password:", "password_hash:", 25, "tenants[0].users[0].password_hash: "),
        ("last_name", "first_name", 27, "`first_name` is given twice"),
        ("    roles:", "\troles:", 9, "not valid YAML: "),
        ("slug: acme", "slug:\xa0acme", 3, "holds a no-break space"),
        ("    name: Acm", "\xa0\xa0\xa0\xa0name: Acm", 4, "holds a no-break space"),
        ("tenants:", "\xa0tenants:", 2, "holds a no-break space"),
        (
            "a long passphrase",
            "@passphrase",
            25,
            f"{NO_TOKEN}; a value that begins with @, % or ` needs quotes",
        ),
        (EXAMPLE, f"```yaml\n{EXAMPLE}```\n", 1, f"{NO_TOKEN}; remove the ``` lines"),
        ("legacy-shop.yaml", "missing.yaml", 1, "profiles[0]: there is no file"),
        (EXAMPLE, "# nothing yet\n", 1, "is empty"),
        (EXAMPLE, "- slug: acme\n", 1, "must be a mapping of keys to values"),
        (EXAMPLE, "tenants: " + "[" * 41 + "]" * 41, 1, "nested deeper than 40 levels"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_mistake_in_the_file_itself_is_placed_without_a_database(write, right, wrong, line, message):
    with pytest.raises(FileError) as caught:
        read_setup(write(EXAMPLE.replace(right, wrong)))

    assert (caught.value.line, caught.value.message[: len(message)]) == (line, message)
    assert "passphrase" not in str(caught.value)


def test_aliases_that_expand_without_end_are_refused(write):
    levels = "".join(f"k{n + 1}: &k{n + 1} [{', '.join([f'*k{n}'] * 9)}]\n" for n in range(12))

    with pytest.raises(FileError, match="its aliases expand too far"):
        read_setup(write(f"k0: &k0 text\n{levels}"))


@every_saving
def test_a_file_reads_the_same_however_it_was_saved(write, save):
    clean = read_setup(write(EXAMPLE))

    saved = read_setup(write(EXAMPLE.replace("profiles/", "profiles\\"), save))

    assert saved.setup.tenants == clean.setup.tenants
    assert saved.setup.tenants[0].name == "Acmé"
    assert saved.document.lines == clean.document.lines
    assert saved.profiles["legacy-shop"].text.strip() == PROFILE.strip()


def test_a_code_page_is_not_guessed(write):
    with pytest.raises(FileError, match=r"acme.yaml:4: is not UTF-8 or UTF-16 text; save it as UTF-8"):
        read_setup(write(EXAMPLE, lambda text: text.encode("cp1252")))


def test_the_command_says_what_it_did_and_reads_standard_input(polylogin):
    first = ROOT / "docker/first-tenant.yaml"
    counts = "tenants: 1 new, 0 existing\nclients: 2 new, 0 existing\n"

    assert polylogin.run("apply", first, "--dry-run").stdout == f"{counts}Dry run: nothing was stored.\n"
    assert polylogin.run("apply", "-", stdin=first.read_text()).stdout == f"{counts}Applied.\n"


def test_the_command_reports_a_mistake_in_one_line_and_makes_no_file(polylogin, tmp_path):
    result = polylogin.run("apply", "-", stdin="tenants:\n  - name: Acme\n", check=False)

    assert (result.returncode, result.stdout) == (1, "")
    assert result.stderr == "error: -:2: tenants[0].slug: is required\n"
    assert list(tmp_path.iterdir()) == []
