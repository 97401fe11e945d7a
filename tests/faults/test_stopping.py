"""SIGTERM finishes the requests in flight, and then the server exits."""

import json
import signal
import socket
from contextlib import ExitStack

import pytest

from tests.faults.callers import NO_REPLY, call, email_of, who_am_i
from tests.harness.processes import wait_until
from tests.harness.samples import PASSWORD


def begin_login(stack, server, user):
    """Gives the connection, once the server waits for the body, and that body."""
    body = json.dumps({"email": email_of(user), "password": PASSWORD}).encode()
    client = stack.enter_context(socket.create_connection(("127.0.0.1", server.port), timeout=60))
    head = "POST /api/v1/login HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
    client.sendall(f"{head}Expect: 100-continue\r\nContent-Length: {len(body)}\r\n\r\n".encode())
    assert client.recv(100) == b"HTTP/1.1 100 Continue\r\n\r\n"
    return client, body


def read_all(client):
    with client.makefile("rb") as stream:
        return stream.read()


@pytest.mark.parametrize(
    ("engine", "workers", "stop"),
    [("sqlite", 1, signal.SIGTERM), ("postgres", 2, signal.SIGTERM), ("sqlite", 2, signal.SIGINT)],
)
def test_requests_in_flight_are_finished(populate, polylogin, workers, stop):
    populate(users=20)
    server = polylogin.start("serve", "--workers", workers)
    with ExitStack() as stack:
        idle = stack.enter_context(socket.create_connection(("127.0.0.1", server.port), timeout=10))
        logins = [begin_login(stack, server, user) for user in range(20)]
        for client, body in logins[:10]:  # these are being hashed when the signal comes
            client.sendall(body)
        server.process.send_signal(stop)
        wait_until(lambda: call(server, "GET", "/healthz").status == NO_REPLY)
        for client, body in logins[10:]:
            client.sendall(body)
        replies = [read_all(client).partition(b"\r\n\r\n") for client, _ in logins]
        assert read_all(idle) == b""

    assert all(head.startswith(b"HTTP/1.1 200 ") for head, _, _ in replies)
    assert all(b"connection: close" in head for head, _, _ in replies[10:])
    assert server.process.wait(30) == 0
    assert " ERROR " not in server.output
    successor = polylogin.start("serve", port=server.port)
    assert {who_am_i(successor, json.loads(body)).status for _, _, body in replies} == {200}


@pytest.mark.parametrize("engine", ["sqlite"])
def test_a_request_that_never_ends_does_not_keep_the_server(populate, polylogin):
    populate()
    server = polylogin.start("serve")
    with ExitStack() as stack:
        begin_login(stack, server, 0)
        assert server.stop() == 0
