"""A server that answers wrongly gets no rate. Nothing here is timed."""

import json
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from bench import wrk
from bench.errors import InvalidRun
from bench.wrk import Call, Load

USERS = [f"user-{number}" for number in range(5)]
CALLS = [Call(user, "POST", f"/{user}", {"Host": "localhost"}, '{"token":"0"}') for user in USERS]
PLAIN = Load(CALLS, user_key="id", connections=1)
BY_HEADER = replace(PLAIN, user_header="x-user")
CHAINED = replace(PLAIN, chained_key="token")
MAY_REFUSE = replace(PLAIN, may_refuse=True)

# The load, what is changed in the server's first reply, and the complaint.
FAULTS = {
    "an error": (PLAIN, {"status": 500}, "1 of .* wrong.*status 500"),
    "a 503 where none may come": (PLAIN, {"status": 503, "retry-after": "2"}, "status 503"),
    "a 503 that names no wait": (MAY_REFUSE, {"status": 503}, "status 503"),
    "another user in the body": (PLAIN, {"id": USERS[3]}, "not waiting"),
    "another user in the header": (BY_HEADER, {"x-user": USERS[3]}, "not waiting"),
    "no user": (PLAIN, {"id": None}, "no user"),
    "a token that was not rotated": (CHAINED, {"token": "0"}, "the token that was sent"),
    "a dropped connection": (PLAIN, {"status": None}, "socket errors: read 1"),
}


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def do_POST(self):
        user, token = self.path[1:], json.loads(self.rfile.read(int(self.headers["content-length"])))["token"]
        self.server.tokens.setdefault(user, []).append(int(token))
        reply = {"status": 200, "id": user, "x-user": user, "token": str(int(token) + 1)} | self.server.change
        self.server.change = {}
        if reply["status"] is None:
            self.close_connection = True
            return
        body = json.dumps({"id": reply["id"], "token": reply["token"]})
        headers = "".join(
            f"{name.title()}: {reply[name]}\r\n" for name in ("x-user", "retry-after") if name in reply
        )
        head = f"HTTP/1.1 {reply['status']} -\r\n{headers}content-length: {len(body)}\r\n\r\n"
        self.wfile.write((head + body).encode())
        threading.Event().wait(0.005)  # leaves the cores to the other tests


@contextmanager
def serving(change):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.change, server.tokens = change, {}
        server.handle_error = lambda *_: None  # wrk hangs up in the middle of a request
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            yield server
        finally:
            server.shutdown()


@pytest.fixture(scope="module")
def runs(machine):
    """All at once, since wrk's shortest run is a second."""

    def send(load, change, *_):
        with serving(change) as server:
            return wrk.run(machine, f"http://127.0.0.1:{server.server_port}", 2, load)[0], server.tokens

    cases = FAULTS | {"chain": (CHAINED, {}), "refusal": (MAY_REFUSE, {"status": 503, "retry-after": "2"})}
    with ThreadPoolExecutor(len(cases)) as pool:
        return {name: pool.submit(send, *case) for name, case in cases.items()}


@pytest.mark.parametrize("fault", FAULTS)
def test_one_fault_voids_the_run(runs, fault):
    with pytest.raises(InvalidRun, match=FAULTS[fault][2]):
        runs[fault].result()


def test_a_chain_sends_each_token_once_and_accounts_for_every_request(runs):
    result, tokens = runs["chain"].result()
    assert result.right == sum(result.answered) > len(USERS)
    for user, answered, waiting in zip(USERS, result.answered, result.waiting, strict=True):
        assert tokens[user] == list(range(len(tokens[user])))
        assert answered <= len(tokens[user]) <= answered + waiting <= answered + 1


def test_an_allowed_refusal_is_counted_apart(runs):
    result, _ = runs["refusal"].result()
    assert result.refused == 1
    assert result.right == sum(result.answered)
