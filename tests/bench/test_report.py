import os
import sys

import pytest

from bench import machine, report
from bench.errors import CannotRun
from bench.machine import CpuTicks
from bench.rows import POSTGRES_ROWS, ROWS


def cells(line, figure, beside=None):
    samples = {line.figure: figure, line.beside: beside}
    return report.table_rows([line], samples).strip("| ").split(" | ")


def test_a_ratio_is_that_of_the_medians():
    assert cells(POSTGRES_ROWS["me"][0], [90_000, 1_000, 12_500], [5_000, 4_000, 5_100]) == [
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
        (ROWS["check"][0], 3500, 3499),
        (POSTGRES_ROWS["check"][0], 2500, 2499),
        (ROWS["busy"][0], 2500, 2499),
        (ROWS["busy"][1], 190, 189),
        (ROWS["storm"][0], 600, 599),
        (ROWS["services"][2], 1000, 999),
        (ROWS["million"][0], 800, 799),
        (ROWS["logins"][0], 1100, 1099),
        (ROWS["latency"][0], 30, 31),
        (ROWS["latency"][2], 334, 333),
        (ROWS["refresh"][0], 500, 499),
        (ROWS["memory"][1], 105, 105.1),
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


def test_stolen_time_is_a_share_of_the_time_that_was_wanted():
    assert CpuTicks(working=190, stolen=60).stolen_share_since(CpuTicks(working=100, stolen=50)) == 0.1
    assert CpuTicks.read().working > 0
