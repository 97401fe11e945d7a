import os
import sys

import pytest

from bench import machine, report
from bench.errors import CannotRun
from bench.rows import ROWS


def cells(line, figure, beside=None):
    samples = {line.figure: figure, line.beside: beside}
    return report.table([line], samples).splitlines()[-1].strip("| ").split(" | ")


def test_a_ratio_is_that_of_the_medians():
    assert cells(ROWS["me"][0], [90_000, 1_000, 12_500], [5_000, 4_000, 5_100]) == [
        "Who-am-I",
        "12,500/s (1,000 to 90,000)",
        "PocketBase's record read: 5,000/s (4,000 to 5,100)",
        "2.50",
        "at least 2.5",
        "met",
    ]


@pytest.mark.parametrize(
    ("line", "met", "missed"),
    [
        (ROWS["check"][0], 2500, 2499),
        (ROWS["logins"][0], 1100, 1099),
        (ROWS["latency"][0], 50, 51),
        (ROWS["latency"][2], 334, 333),
        (ROWS["refresh"][0], 200, 199),
        (ROWS["memory"][1], 100, 100.1),
        (ROWS["memory"][2], 200, 200.1),
        (ROWS["users"][0], 800, 799),
        (ROWS["tenants"][3], 800, 799),
    ],
)
def test_each_target_turns_at_its_bound(line, met, missed):
    assert cells(line, [met], [1000])[-1] == "met"
    assert cells(line, [missed], [1000])[-1] == "**missed**"


@pytest.mark.skipif(sys.platform != "linux", reason="the benchmark needs Linux")
def test_everything_missing_is_named_at_once(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with (
        machine.running_on(min(os.sched_getaffinity(0))),
        pytest.raises(CannotRun, match=r"(?s)wrk: install.*two cores"),
    ):
        machine.find_machine()
