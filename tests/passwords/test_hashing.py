"""The Hash, Timing, Inactive and Email guards."""

import os
import sys
import unicodedata
from types import SimpleNamespace

import bcrypt
import pytest
from argon2 import PasswordHasher

from auth.login import attempts
from auth.models import User
from auth.passwords import hashes
from auth.passwords import hashing as passwords
from tests.harness.replies import INACTIVE, UNVERIFIED, WRONG, got_in, guess_wrong, whole
from tests.harness.samples import CONTRACTS, EMAIL, PASSWORD, USERNAME, tenant

COMPOSED, DECOMPOSED = (unicodedata.normalize(form, "grüne Tür 42") for form in ("NFC", "NFD"))


def imported(password, email=EMAIL):
    return {
        "email": email,
        "password_hash": bcrypt.hashpw(password.encode()[:72], bcrypt.gensalt(5)).decode(),
    }


async def stored_hash():
    return (await User.get(email=EMAIL)).password_hash


def test_the_standard_strength_is_the_documented_one():
    assert hashes.new_hash(PASSWORD, "argon2id", hashes.STANDARD).startswith(
        "$argon2id$v=19$m=19456,t=2,p=1$"
    )
    assert hashes.new_cost_class(PASSWORD, "bcrypt", hashes.STANDARD) == "bcrypt:12"


async def test_a_foreign_hash_is_replaced_at_the_first_login_and_only_then(start):
    server = await start(tenant(users=[imported(PASSWORD)]))
    await guess_wrong(server, 1)
    assert (await stored_hash()).startswith("$2b$05$")

    assert got_in(await server.login())
    replaced = await stored_hash()
    assert PasswordHasher().verify(replaced, PASSWORD)
    assert got_in(await server.login())
    assert await stored_hash() == replaced


async def test_the_policy_can_ask_for_bcrypt(server):
    await server.apply({"slug": "default", "policy": {"password_hash": "bcrypt"}})

    assert got_in(await server.login())
    assert bcrypt.checkpw(PASSWORD.encode(), (await User.get(tenant__slug="default")).password_hash.encode())


@pytest.mark.parametrize("algorithm", ["argon2id", "bcrypt"])
async def test_a_long_password_opens_an_imported_bcrypt_hash_and_then_counts_whole(start, algorithm):
    long = "x" * 128
    server = await start(tenant(users=[imported(long)], policy={"password_hash": algorithm}))

    assert got_in(await server.login(password=long))
    assert whole(await server.login(password=long[:-1] + "y")) == WRONG["problem-json"]
    assert got_in(await server.login(password=long))


@pytest.mark.parametrize(
    "user", [{"email": EMAIL, "password": DECOMPOSED}, imported(COMPOSED), imported(DECOMPOSED)]
)
async def test_both_spellings_of_an_accent_sign_in(start, user):
    server = await start(tenant(users=[user]))

    for password in (COMPOSED, DECOMPOSED, COMPOSED):
        assert got_in(await server.login(password=password))


async def test_one_email_is_one_account_in_any_letter_case_and_composition(start):
    typed = unicodedata.normalize("NFD", "Zoë@Example.local")
    server = await start(tenant(users=[{"email": typed, "username": USERNAME, "password": PASSWORD}]))

    assert got_in(await server.login(name=" ZOË@example.LOCAL "))
    assert whole(await server.login("user-id", USERNAME.upper())) == WRONG["user-id"]
    assert whole(await server.login("user-id", password=f"{PASSWORD} ")) == WRONG["user-id"]


async def test_a_user_without_a_password_is_refused_like_any_other(start):
    server = await start(tenant(users=[{"email": EMAIL}]))

    await guess_wrong(server, 1)


@pytest.mark.parametrize("client", CONTRACTS)
async def test_an_unknown_user_gets_the_bytes_of_a_wrong_password(server, client):
    known, unknown = [await server.login(client, name, "wrong") for name in (None, "nobody@example.com")]

    assert known.content == unknown.content
    varying = {"x-request-id": "", "date": ""}
    assert {**known.headers, **varying} == {**unknown.headers, **varying}


@pytest.fixture
def stopwatch(monkeypatch):
    """Time that passes only by hashing, 0.3 s for bcrypt and 0.02 s for argon2, and by padding."""
    watch, verify = SimpleNamespace(now=0.0), hashes.verify

    def timed_verify(password, stored):
        watch.now += 0.3 if stored.startswith("$2") else 0.02
        return verify(password, stored)

    async def pad(seconds):
        watch.now += seconds

    monkeypatch.setattr(hashes, "verify", timed_verify)
    monkeypatch.setattr(
        passwords, "time", SimpleNamespace(perf_counter=lambda: watch.now, monotonic=lambda: 0)
    )
    monkeypatch.setattr(attempts, "asyncio", SimpleNamespace(sleep=pad))
    return watch


@pytest.mark.parametrize("password", ["a wrong password", COMPOSED])
@pytest.mark.parametrize("slow_users", [[], [imported("another", "slow@example.com")]])
async def test_every_refusal_takes_the_same_time(start, stopwatch, slow_users, password):
    users = [
        {"email": EMAIL, "password": "another"},
        {"email": "off@example.com", "password": password, "active": False},
    ]
    server = await start(tenant(users=users + slow_users))
    await server.login(name="warm@example.com", password=password)

    times = []
    for name in ("nobody@example.com", EMAIL, "slow@example.com", "off@example.com"):
        before = stopwatch.now
        assert whole(await server.login(name=name, password=password)) == WRONG["problem-json"]
        times.append(stopwatch.now - before)

    assert times == pytest.approx([times[0]] * 4)
    assert times[0] >= (0.3 if slow_users else 0.019)


SWITCHED_OFF = [
    {"users": [{"email": EMAIL, "active": False}]},
    {"organizations": [{"slug": "hq", "active": False}]},
]


@pytest.mark.parametrize("change", SWITCHED_OFF)
@pytest.mark.parametrize("conceal", [False, True])
async def test_two_contracts_report_an_inactive_account_and_the_policy_can_delay_that(
    server, change, conceal
):
    await server.apply(
        {"slug": "default", "policy": {"conceal_inactive": conceal, "account_failures": 99}, **change}
    )

    for client in CONTRACTS:
        told = INACTIVE.get(client, WRONG[client])
        assert whole(await server.login(client)) == told
        assert whole(await server.login(client, password="wrong")) == (WRONG[client] if conceal else told)


async def test_an_unverified_email_signs_in_through_no_client(server):
    await server.apply({"slug": "default", "users": [{"email": EMAIL, "email_verified": False}]})
    for client in CONTRACTS:
        assert whole(await server.login(client)) == UNVERIFIED[client]
    await guess_wrong(server, 1, "envelope-otp")

    await server.apply({"slug": "default", "policy": {"require_verified_email": False}})
    assert got_in(await server.login())


async def test_overlong_passwords_do_not_shorten_the_padding(start, stopwatch, monkeypatch):
    server = await start(tenant(users=[imported("another")], policy={"account_failures": 99}))
    timed = hashes.verify
    monkeypatch.setattr(
        hashes, "verify", lambda password, stored: len(password) <= 512 and timed(password, stored)
    )
    await guess_wrong(server, 1)
    for _ in range(5):
        await server.login(password="x" * 513)

    before = stopwatch.now
    await server.login(name="nobody@example.com", password="x" * 512)
    assert stopwatch.now - before >= 0.3


async def test_the_second_try_that_a_quote_costs_some_formats_is_padded_too(start, stopwatch, monkeypatch):
    server = await start(tenant(users=[imported("another")], policy={"account_failures": 99}))
    once = hashes.verify

    def twice_with_a_quote(password, stored):
        return once(password, stored) or (stored[1] == "2" and "'" in password and once(password, stored))

    monkeypatch.setattr(hashes, "verify", twice_with_a_quote)
    await guess_wrong(server, 3)

    times = []
    for name in ("warm@example.com", "nobody@example.com", EMAIL):
        before = stopwatch.now
        await server.login(name=name, password="it's wrong")
        times.append(stopwatch.now - before)
    assert times[1] == pytest.approx(times[2])


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has a priority for each thread")
async def test_hashing_gives_way_to_the_event_loop(server, monkeypatch):
    own, seen = os.nice(0), []
    monkeypatch.setattr(hashes, "verify", lambda *_: seen.append(os.nice(0)))
    await server.login()
    assert (seen, os.nice(0)) == ([min(own + 2, 19)], own)
