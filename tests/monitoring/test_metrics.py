import httpx
from prometheus_client.parser import text_string_to_metric_families

from server.console.entrances import ASSETS as CONSOLE_ASSETS
from server.console.routes import API as CONSOLE_API
from tests.federation.provider import ENV, Browser, outside_provider
from tests.harness import samples
from tests.harness.processes import wait_until
from tests.harness.servers import credential_of
from tests.mfa.authenticators import Authenticator
from tests.mfa.factors import challenged
from tests.self_service.people import sign_in

TOKEN = "0f9d8c7b6a5e4d3c2b1a"
ON = {"POLYLOGIN_METRICS_TOKEN": TOKEN}
SCRAPER = {"Authorization": f"Bearer {TOKEN}"}


def values(reply):
    assert reply.status_code == 200
    families = text_string_to_metric_families(reply.text)
    return {
        (sample.name.removeprefix("polylogin_"), *sample.labels.values()): sample.value
        for family in families
        for sample in family.samples
    }


def series(metrics, name):
    return {key[1:]: value for key, value in metrics.items() if key[0] == name and value}


async def test_metrics_are_off_without_a_token(server):
    for headers in ({}, SCRAPER, {"Authorization": "Bearer"}, {"Authorization": "Bearer None"}):
        assert (await server.get("/metrics", headers=headers)).status_code == 404


async def test_metrics_take_their_own_token_and_no_other(start):
    server = await start(samples.tenant(), env=ON)
    session = credential_of(await server.login())["Authorization"]
    for given in ("", "Bearer", TOKEN, f"Basic {TOKEN}", f"Bearer {TOKEN}x", b"Bearer \xff", session):
        assert (await server.get("/metrics", headers={"Authorization": given})).status_code == 401
    assert (await server.get(f"/metrics?token={TOKEN}")).status_code == 401
    assert (await server.get("/metrics", headers=SCRAPER, tenant="any-host")).status_code == 200


async def test_the_consoles_calls_count_as_administration_and_its_files_as_assets(start):
    server = await start(samples.tenant(), env=ON)
    await server.get(f"{CONSOLE_API}/tenants/default/users")
    await server.get(CONSOLE_ASSETS.url("policy.js"))
    counted = series(values(await server.get("/metrics", headers=SCRAPER)), "requests_total")
    assert counted == {("admin", "403"): 1, ("asset", "200"): 1}


async def test_requests_logins_and_queues_are_counted(start):
    server = await start(samples.tenant(), env=ON)
    signed_in = await server.login()
    await server.get("/api/v1/me", headers=credential_of(signed_in))
    await server.get("/api/v1/me")
    await server.post("/api/v1/refresh", {"refresh_token": signed_in.json()["refresh_token"]})
    await server.get("/auth/check?tenant=default", headers=credential_of(signed_in))
    await server.get("/account", headers=credential_of(signed_in))
    await server.get("/admin/v1/tenants/default/users")
    await server.get("/login")
    for _ in range(6):
        await server.login(password="wrong", address="192.0.2.1")
    await server.login("envelope-otp")  # answered with 200, and no success

    with server.services.login_queue.reserve():
        metrics = values(await server.get("/metrics", headers=SCRAPER))

    assert series(metrics, "requests_total") == {
        ("login", "200"): 2,
        ("login", "401"): 5,
        ("login", "429"): 1,
        ("me", "200"): 1,
        ("me", "401"): 1,
        ("refresh", "200"): 1,
        ("check", "200"): 1,
        ("account", "200"): 1,
        ("admin", "401"): 1,
        ("page", "200"): 1,
    }
    assert series(metrics, "logins_total") == {
        ("success",): 1,
        ("invalid_credentials",): 5,
        ("too_many_attempts",): 1,
        ("code_required",): 1,
    }
    assert metrics["request_duration_seconds_count", "login"] == 8
    assert metrics["request_duration_seconds_bucket", "login", "+Inf"] == 8
    assert metrics["request_duration_seconds_sum", "login"] > 0
    gauges = ("hash_queue", "outbox_messages", "database_up", "connections")
    assert [metrics[name,] for name in gauges] == [1, 1, 1, 1]


async def test_no_caller_can_add_a_label(start):
    server = await start(samples.tenant(), env=ON)
    for number in range(20):
        await server.get(f"/made-up-{number}", tenant=f"tenant-{number}", client=f"client-{number}")
    metrics = values(await server.get("/metrics", headers=SCRAPER))
    assert series(metrics, "requests_total") == {("other", "404"): 20}


def test_a_scrape_sums_all_workers(polylogin):
    server = polylogin.start("serve", "--workers", 2, env=ON)
    workers = []

    def both_have_answered():
        # A new connection each time. An id begins with its worker's own prefix.
        reply = httpx.get(f"{server.url}/nowhere", trust_env=False, verify=False, timeout=60)
        workers.append(reply.headers["x-request-id"].partition("-")[0])
        return len(set(workers)) == 2

    def counted():
        reply = httpx.get(f"{server.url}/metrics", headers=SCRAPER, trust_env=False, verify=False, timeout=60)
        return values(reply).get(("requests_total", "other", "404"))

    wait_until(both_have_answered)
    wait_until(lambda: counted() == len(workers))


async def test_second_steps_passkeys_and_providers_count_as_logins(start, clock):
    with outside_provider(clock) as corp:
        server = await start(
            samples.tenant(providers=[corp.entry(email_domains=["example.com"])]), env=ON | ENV
        )
        browser, key = Browser(server), Authenticator()
        await browser.sign_in(corp)
        await key.register(server, await sign_in(server))
        await key.sign_in(server)
        await Authenticator().sign_in(server)
        await server.post("/login/challenge", {"code": "000000"}, headers=await challenged(server))
        await browser.sign_in(corp)
        corp.user |= {"sub": "stranger", "email": "stranger@elsewhere.example"}
        await browser.sign_in(corp)

    assert series(values(await server.get("/metrics", headers=SCRAPER)), "logins_total") == {
        ("success",): 3,
        ("code_required",): 2,
        ("invalid_code",): 1,
        ("invalid_credentials",): 2,
    }
