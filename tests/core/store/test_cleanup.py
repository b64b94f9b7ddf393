"""What clean-up removes, and what it must keep."""

from tests.core.store.shelf import put


def test_a_replaced_result_stays_for_a_week_from_when_it_was_replaced(shelf):
    shelf.build(100)
    shelf.let_pass(hours=1000)
    shelf.build(90)
    shelf.let_pass(hours=160)
    shelf.writer().close()
    assert shelf.stored() == [90, 100]
    shelf.let_pass(hours=10)
    shelf.writer().close()
    assert shelf.stored() == shelf.current() == [90]
    assert len(list(shelf.root.glob("records/*/*/*"))) == len(list(shelf.root.glob("snapshots/*"))) == 1


def test_of_many_trials_all_stay_for_an_hour_and_the_last_eight_after_it(shelf):
    for mw in range(1, 12):
        shelf.build(mw)
        shelf.let_pass(hours=0.01)
    (shelf.root / "cleaned").unlink()
    shelf.writer().close()
    assert shelf.stored() == list(range(1, 12))
    shelf.let_pass(hours=2)
    shelf.writer().close()
    assert shelf.stored() == [4, 5, 6, 7, 8, 9, 10, 11]


def test_litter_goes_once_no_other_writer_is_open(shelf):
    shelf.build(100)
    running = shelf.writer()
    put(running, 1)
    (shelf.root / "tmp" / "killed").mkdir()
    shelf.let_pass(hours=1000)
    shelf.writer().close()
    assert running.scratch.exists()
    assert shelf.stored() == [1, 100]
    running.close()
    assert list((shelf.root / "tmp").iterdir()) == []
    assert shelf.stored() == [100]


def test_a_memo_stays_while_a_record_names_it_or_it_is_recent(shelf):
    writer = shelf.writer()
    for name, mw in (("used", 1), ("unused", 2)):
        writer.put_memo(name, {"objects": [put(writer, mw)]})
    writer.close()
    shelf.build(100, memos=["used"])
    for hours, left in ((2, [1, 2, 100]), (200, [1, 100])):
        shelf.let_pass(hours)
        shelf.writer().close()
        assert shelf.stored() == left


def test_nothing_goes_while_what_is_current_is_unknown(shelf):
    shelf.build(100)
    (shelf.root / "state.json").write_text("{")
    shelf.let_pass(hours=1000)
    shelf.writer().close()
    assert shelf.stored() == [100]
