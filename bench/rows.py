"""The report's lines: which figure stands beside which, and the target that they must reach."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from bench.arena import MANY_TENANTS, MANY_USERS, SOME_TENANTS, USUAL
from bench.seeding import Size
from bench.trials import FLOOD, Trial
from bench.wrk import CONNECTIONS


class Figure(NamedTuple):
    trial: Trial
    name: str = "rate"


class Target(NamedTuple):
    """For a line's ratio, or for its figure where nothing stands beside it."""

    bound: Literal["at least", "at most"]
    value: float

    def is_met(self, measured: float) -> bool:
        return measured >= self.value if self.bound == "at least" else measured <= self.value


@dataclass(frozen=True)
class Line:
    title: str
    unit: str
    figure: Figure
    beside: Figure | None = None
    beside_title: str = ""
    target: Target | None = None

    @property
    def trials(self) -> list[Trial]:
        return [figure.trial for figure in (self.figure, self.beside) if figure]


_TITLES = {"who-am-I": "Who-am-I", "check": "`/auth/check`", "logins": "Logins", "refreshes": "Refreshes"}
_IDLE = Target("at most", 100)


def _against_peer(work: str, peer_work: str, peer_title: str, times: float) -> Line:
    ours, theirs = Figure(Trial(work, USUAL)), Figure(Trial(peer_work))
    return Line(_TITLES[work], "/s", ours, theirs, peer_title, Target("at least", times))


def _crowded() -> Iterator[Line]:
    ours, theirs = Trial("crowded", USUAL), Trial("crowded")
    title = f"Who-am-I p99 with {CONNECTIONS} logins in flight"
    yield Line(
        title, " ms", Figure(ours, "p99"), Figure(theirs, "p99"), "PocketBase", Target("at most", 1 / 20)
    )
    yield Line("Who-am-I meanwhile", "/s", Figure(ours), Figure(theirs), "PocketBase")
    for title, trial, target in (
        ("Logins meanwhile", ours, Target("at least", 1 / 3)),
        ("PocketBase's logins meanwhile", theirs, None),
    ):
        yield Line(title, "/s", Figure(trial, "logins"), Figure(trial, "logins alone"), "alone", target)


def _idle(trial: Trial) -> Iterator[Line]:
    yield Line(f"Memory at the start, {trial.size}", " MiB", Figure(trial, "started"), target=_IDLE)
    yield Line(f"Memory idle after serving, {trial.size}", " MiB", Figure(trial, "idle"), target=_IDLE)


def _memory() -> Iterator[Line]:
    trial = Trial("flood", USUAL)
    yield from _idle(trial)
    title = f"Peak memory with {FLOOD:,} logins in flight"
    yield Line(title, " MiB", Figure(trial, "peak"), target=Target("at most", 200))
    yield Line("Connections accepted", "", Figure(trial, "in flight"), target=Target("at least", FLOOD))
    yield Line("Logins meanwhile answered 200", "", Figure(trial, "admitted"))
    yield Line("Logins meanwhile answered 503, queue full", "", Figure(trial, "refused"))


def _tenfold(large: Size, small: Size) -> Iterator[Line]:
    for work, title in _TITLES.items():
        figure, beside = Figure(Trial(work, large)), Figure(Trial(work, small))
        yield Line(f"{title}, {large}", "/s", figure, beside, str(small), Target("at least", 0.8))


ROWS: dict[str, list[Line]] = {
    "me": [_against_peer("who-am-I", "who-am-I", "PocketBase's record read", 2.5)],
    "check": [_against_peer("check", "who-am-I", "PocketBase's record read", 2.5)],
    "logins": [_against_peer("logins", "logins", "bare argon2-cffi", 1.1)],
    "latency": [*_crowded()],
    "refresh": [_against_peer("refreshes", "refreshes", "PocketBase's refresh", 1 / 5)],
    "memory": [*_memory()],
    "users": [*_tenfold(MANY_USERS, USUAL)],
    "tenants": [*_tenfold(MANY_TENANTS, SOME_TENANTS), *_idle(Trial("idle", MANY_TENANTS))],
}
