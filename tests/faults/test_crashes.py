"""`kill -9` and database restarts in the middle of logins, refreshes, logouts and password changes."""

import json
import os
import secrets
import signal
import socket
from functools import partial

import pytest

from tests.faults.callers import at_once, call, log_in, log_in_with_code, meanwhile
from tests.faults.people import Person
from tests.harness.processes import wait_until

ROUTINES = (
    ["log_in"],
    ["refresh"],
    ["change_password"],
    ["log_in", "log_out"],
    ["log_in", "refresh", "change_password"],
)
TOKEN = "0f9d8c7b6a5e4d3c2b1a"


def interrupt_busy_people(server, numbers, fault):
    people = [Person(number, ROUTINES[number % len(ROUTINES)]) for number in numbers]
    with meanwhile([partial(person.step, server) for person in people]):
        wait_until(lambda: all(len(person.done) >= 4 for person in people))
        fault()
        wait_until(lambda: all(person.unanswered for person in people))
    assert {person.unanswered for person in people} >= {"log_in", "refresh", "change_password"}
    return people


def check_all(server, people, query):
    logins = dict(
        query("""
            SELECT username, count(*) FROM audit_events JOIN users ON public_id = user_public_id
            WHERE kind = 'login.succeeded' GROUP BY username
        """)
    )
    for person in people:
        unacknowledged = logins[f"user{person.number}"] - person.done.count("log_in")
        assert 0 <= unacknowledged <= (person.unanswered == "log_in")
    at_once(lambda index: people[index].check(server), len(people))


def test_kill_9_loses_nothing_acknowledged(populate, polylogin, query):
    populate(users=20, refresh_grace="10m")  # a slow restart is no theft of a token
    server = polylogin.start("serve")
    for numbers in (range(10), range(10, 20)):
        people = interrupt_busy_people(server, numbers, server.process.kill)
        server = polylogin.start("serve")
        check_all(server, people, query)


def test_kill_9_forgets_no_wrong_password(populate, polylogin):
    populate()
    server = polylogin.start("serve")
    assert [log_in(server, 0, "wrong").status for _ in range(5)] == [401] * 5
    server.process.kill()
    assert log_in_with_code(polylogin.start("serve"), 0).body["requiresOtp"]


@pytest.mark.parametrize("engine", ["postgres"])
def test_a_server_outlives_restarts_of_its_database(populate, polylogin, cluster, query):
    populate(users=20, refresh_grace="10m")
    server = polylogin.start("serve")
    for numbers, crash in ((range(10), False), (range(10, 20), True)):
        people = interrupt_busy_people(server, numbers, partial(cluster.stop, crash=crash))
        cluster.start()
        wait_until(lambda: call(server, "GET", "/readyz").status == 200, 15)
        check_all(server, people, query)


@pytest.mark.parametrize("engine", ["sqlite"])
def test_a_killed_worker_is_replaced_and_a_killed_parent_leaves_none(polylogin):
    settings = {"POLYLOGIN_ENV": "production", "POLYLOGIN_SECRET_KEY": secrets.token_hex(32)}
    server = polylogin.start("serve", "--workers", 2, env=settings | {"POLYLOGIN_METRICS_TOKEN": TOKEN})
    statuses = []

    def workers_seen():
        statuses.append(call(server, "GET", "/nowhere").status)
        lines = [json.loads(line) for line in server.output.splitlines(keepends=True) if line.endswith("\n")]
        return {line["pid"] for line in lines if line["message"] == "request"}

    def all_are_counted():
        line = f'\npolylogin_requests_total{{kind="other",status="404"}} {len(statuses)}.0\n'
        return line in call(server, "GET", "/metrics", token=TOKEN).body

    wait_until(lambda: len(workers_seen()) == 2)
    victim = min(workers_seen())
    wait_until(all_are_counted)
    os.kill(victim, signal.SIGKILL)
    wait_until(lambda: f"Worker {victim} ended with status -9" in server.output)
    wait_until(lambda: len(workers_seen()) == 3)
    assert set(statuses) == {404}
    wait_until(all_are_counted)

    def port_is_closed():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", server.port)) != 0

    server.process.kill()
    wait_until(port_is_closed)
