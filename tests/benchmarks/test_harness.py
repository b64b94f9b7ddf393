"""The harness measures what it says, and can say no."""

import polars as pl
import pytest

from benchmarks import bench, same, table
from benchmarks.case import Case, Trial, Work, all_cases, python
from benchmarks.measure import Failed, Result, Usage, measure, run


def test_the_peak_is_the_commands_own_and_not_its_parents():
    held = b"x" * 2**28
    assert run(python("-c", "pass")).peak_bytes < len(held) / 4
    assert run(python("-c", "held = b'x' * 2**27")).peak_bytes > 2**27


def test_the_floor_and_the_work_take_turns_and_a_condition_must_hold_in_every_round():
    order, answers = [], iter([False, True])
    work, floor = (Work(python("-c", "").commands, lambda n=name: order.append(n)) for name in "WF")
    result = measure(Trial(work, floor, {"holds": lambda: next(answers)}), rounds=2)
    assert order == ["F", "W", "F", "W"]
    assert result.conditions == {"holds": False}


def test_a_command_that_fails_gives_no_figure():
    with pytest.raises(Failed, match="no such feed"):
        run(python("-c", "raise SystemExit('no such ' + 'feed')"))


def test_a_row_names_the_target_that_is_missed():
    case = Case("cold", "Cold", None, ratio=12, gib=1.5, floor="copy", repeat=1)
    result = Result(Usage(26, 30, 2**30), Usage(2, 2, 0), {})
    assert table.row(case, result).endswith("| 13.0× | 1.00 GiB | ≤ 12×, ≤ 1.5 GiB | **no** (≤ 12×) |")


def test_data_is_generated_once_for_each_size(tmp_path, monkeypatch):
    monkeypatch.setattr(bench, "CACHE", tmp_path)
    sizes = []
    for size in (1, 2, 1):
        bench.Bench(1, tmp_path).data(lambda _, size: sizes.append(size), size)
    assert sizes == [1, 2]


def test_the_cases_are_found():
    assert {"real-cold", "iso-cold", "overlaps"} <= all_cases().keys()


def test_tables_are_the_same_in_any_order_and_within_the_tolerance_only():
    def side(ids, mw):
        return {"list": pl.DataFrame({"id": list(ids), "mw": mw})}

    before = side("AB", [1000.0, None])
    assert same.differences(before, side("BA", [None, 1000 + 1e-10])) == []
    for after in (side("AB", [1000 + 1e-8, None]), side("AB", [1000.0, 0.0]), side("A", [1000.0]), {}):
        [line] = same.differences(before, after)
        assert line.startswith("list")
