"""The mail server goes away and comes back."""

import re
import socket
from contextlib import contextmanager

from aiosmtpd.controller import Controller

from tests.faults.callers import address_of, email_of, log_in, log_in_with_code
from tests.harness.processes import wait_until


@contextmanager
def mail_server(port):
    envelopes = []

    class Keeper:
        async def handle_DATA(self, server, session, envelope):  # noqa: N802
            envelopes.append(envelope)
            return "250 OK"

    controller = Controller(Keeper(), "127.0.0.1", port, server_hostname="localhost", ready_timeout=30)
    controller.start()
    try:
        yield envelopes
    finally:
        controller.stop()


def test_mail_waits_out_an_outage_and_a_restart_and_arrives_once(populate, polylogin, query):
    populate(users=3, account_failures=1)
    with socket.create_server(("127.0.0.1", 0)) as silent:  # it takes connections, and never greets
        port = silent.getsockname()[1]
        polylogin.settings["POLYLOGIN_SMTP_URL"] = f"smtp://127.0.0.1:{port}"
        first = polylogin.start("serve")
        for user in range(3):
            assert log_in(first, user, "wrong", address=address_of(user)).status == 401
            assert log_in_with_code(first, user).body["requiresOtp"]
        wait_until(lambda: query("SELECT max(attempts) FROM outbox") == [(1,)])
        assert "is tried again" not in first.output  # so the logins did not wait for that attempt

    # Now it refuses.
    wait_until(lambda: query("SELECT min(attempts) FROM outbox")[0][0] >= 1)
    assert first.stop() == 0
    others = [polylogin.start("serve") for _ in range(2)]

    with mail_server(port) as envelopes:
        wait_until(lambda: query("SELECT id FROM outbox") == [], 120)
    assert sorted(envelope.rcpt_tos[0] for envelope in envelopes) == [email_of(user) for user in range(3)]
    for user, envelope in enumerate(sorted(envelopes, key=lambda envelope: envelope.rcpt_tos)):
        code = re.search(r"(?m)^\s*(\d{6})\s*$", envelope.content.decode())[1]
        assert log_in_with_code(others[user % 2], user, code).body["success"]
