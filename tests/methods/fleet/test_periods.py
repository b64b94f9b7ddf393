def test_the_list_takes_the_months_in_service_and_the_last_days_attributes(study):
    study.feed(
        "resources",
        """
        resource_id,fuel,pmax_mw,cod,retired_on,effective_from,local_area
        A,gas,100,2026-02-28,2026-06-01,,Bay
        A,gas,120,,,2026-04-30,
        B,wind,10,,2026-01-02,2030-01-01,
        """,
    )
    rows = study.table("resource_months").select("resource_id", "month", "pmax_mw", "local_area", "dispatchable")
    assert rows.sort("resource_id", "month").rows() == [
        ("A", 2, 100, "Bay", True),
        ("A", 3, 100, "Bay", True),
        ("A", 4, 120, "Bay", True),
        ("A", 5, 120, "Bay", True),
        ("B", 1, 10, None, False),
    ]


def test_deliverable_mw_without_a_status_is_a_limit(study):
    rows = "resource_id,fuel,pmax_mw,deliverability,deliverable_mw\nA,gas,100,,60\nB,gas,100,full,60\nC,gas,100,,"
    periods = study.feed("resources", rows).table("resource_periods")
    assert periods["deliverability"].to_list() == ["partial", "full", "full"]
