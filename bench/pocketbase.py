"""PocketBase as a contestant: its own `users` collection, and the nearest request to each of Polylogin's."""

import json
import os
import random
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from bench.machine import Machine
from bench.processes import LOOPBACK, Server, free_port, serving
from bench.seeding import PASSWORD
from bench.wrk import Call, Load

_SEED = Path(__file__).with_name("pocketbase_seed.js")
_USERS = "/api/collections/users"
_HOST = {"Host": LOOPBACK}


class _Person(NamedTuple):
    id: str
    email: str
    token: str

    @property
    def signed_in(self) -> dict[str, str]:
        return _HOST | {"Authorization": self.token}


class PocketBase:
    def __init__(self, server: Server, people: list[_Person], sessions: int) -> None:
        self.server = server
        self._people = people
        self._chance = random.Random(len(people))
        self._signed_in = self._chance.sample(people, sessions)

    def who_am_i(self) -> Load:
        calls = [Call(one.id, "GET", f"{_USERS}/records/{one.id}", one.signed_in) for one in self._signed_in]
        return Load(calls, user_key="id")

    def logins(self) -> Load:
        calls = []
        for one in self._chance.sample(self._people, len(self._people)):
            body = json.dumps({"identity": one.email, "password": PASSWORD})
            calls.append(Call(one.id, "POST", f"{_USERS}/auth-with-password", _HOST, body))
        return Load(calls, user_key="id")

    def refreshes(self) -> Load:
        """PocketBase stores no session, so the same tokens serve again and again."""
        calls = [Call(one.id, "POST", f"{_USERS}/auth-refresh", one.signed_in) for one in self._signed_in]
        return Load(calls, user_key="id")


@contextmanager
def running_pocketbase(machine: Machine, folder: Path, users: int, sessions: int) -> Iterator[PocketBase]:
    (folder / "pb_migrations").mkdir(parents=True)
    shutil.copy(_SEED, folder / "pb_migrations" / "1_seed.js")
    port = free_port()
    serve = (machine.pocketbase, "serve", "--http", f"{LOOPBACK}:{port}", "--dir", folder / "pb_data")
    # It would turn on development mode, which prints every statement, if it were installed under /tmp.
    command = machine.on_core(machine.server_core, *serve, "--dev=false")
    environment = {
        "PATH": os.defpath,
        "HOME": str(folder),
        "BENCH_USERS": str(users),
        "BENCH_PASSWORD": PASSWORD,
    }
    with serving(command, port, "/api/health", folder, environment) as server:
        people = [_Person(*row) for row in json.loads((folder / "people.json").read_text())]
        yield PocketBase(server, people, sessions)
