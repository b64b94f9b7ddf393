"""Random showings, outages and bids, against the equations written out as plain loops."""

import random
from collections import defaultdict
from datetime import date, timedelta

import polars as pl
from pytest import approx

from tests.kit import Study
from tests.methods.raaim.plants import with_outages

# November 2024 has a clock change and two holidays.
DAYS = [date(2024, 11, 1) + timedelta(n) for n in range(30)]
WORKDAYS = [day for day in DAYS if day.weekday() < 5 and day.day not in (11, 28)]
ASSESSED = {
    "flex1": (DAYS, range(6, 23)),
    "flex2": (DAYS, range(16, 21)),
    "flex3": (WORKDAYS, range(16, 21)),
    "system": (WORKDAYS, range(17, 22)),
}
UNCOVERED = {DAYS[6], DAYS[16]}
NAMES = [f"R{n}" for n in range(24)]


def draw(seed):
    rng = random.Random(seed)
    showings = [
        (name, *sorted(rng.choices(DAYS, k=2)), rng.randint(1, 40), rng.choice([*ASSESSED, "local"]), f"L{n}")
        for name in NAMES
        for n in range(rng.randint(1, 5))
    ]
    bids = {}
    for name in NAMES:
        markets, trouble = rng.choice([["day_ahead"], ["day_ahead", "real_time"]]), rng.choice([0, 0.03, 0.4])
        for day, hour, market in ((d, h, m) for d in DAYS for h in range(1, 25) for m in markets):
            if day not in UNCOVERED and rng.random() >= trouble / 4:
                total = rng.randint(0, 80) if rng.random() < trouble else 200
                bids[name, day, hour, market] = total, rng.randint(0, total) if total < 200 else total
    # Whole hours after the clock change: (resource, day, first hour ending, last hour ending, MW).
    cuts = [
        (rng.choice(NAMES), rng.choice(DAYS[3:]), *sorted(rng.choices(range(1, 24), k=2)), rng.randint(120, 210))
        for _ in range(200)
    ]
    return showings, bids, cuts


def daily(name, showings, bids, cuts, method):
    """{day: {product: (obligation, available)}}, both already divided by the product's days."""
    markets = {market for owner, _, _, market in bids if owner == name}
    days, cuts = {}, [cut for cut in cuts if cut[0] == name]
    for day in sorted(set(DAYS) - UNCOVERED):
        shown, owed, met = defaultdict(float), defaultdict(float), defaultdict(float)
        for owner, first, last, mw, product, _ in showings:
            product = product.replace("local", "system")
            if owner == name and first <= day <= last and day in ASSESSED[product][0]:
                shown[product] += mw
        for hour in range(1, 25):
            left = max(0, 200 - sum(c[4] for c in cuts if c[:2] == (name, day) and c[2] <= hour <= c[3]))
            due = {"system": min(left, shown["system"])}
            for product in ("flex1", "flex2", "flex3"):
                due[product] = min(left, shown[product])
                left -= due[product]
                due["system"] = max(0, due["system"] - due[product] * (method == "iso"))
            total, economic = (min(bids.get((name, day, hour, m), (0, 0))[i] for m in markets) for i in (0, 1))
            for product, (_, hours) in ASSESSED.items():
                if hour in hours:
                    taken = min(due[product], total if product == "system" else economic)
                    owed[product] += due[product] / len(hours)
                    met[product] += taken / len(hours)
                    economic -= taken
                    total -= taken if method == "iso" else 0
        if assessed := [product for product in ASSESSED if owed[product]]:
            days[day] = {p: (owed[p] / len(ASSESSED[p][0]), met[p] / len(ASSESSED[p][0])) for p in assessed}
    return days


def settled(days, method):
    pools = defaultdict(lambda: [0, 0])
    for products in days.values():
        if method == "dmm":
            owed, met = zip(*products.values(), strict=True)
            products = {"all": (max(owed), max(owed) * sum(met) / sum(owed))}
        for product, (owed, met) in products.items():
            pools[product][0] += owed
            pools[product][1] += met
    return [
        sum(owed for owed, _ in pools.values()),
        sum(owed - met for owed, met in pools.values()),
        sum(max(0, 0.945 * owed - met) * 4404 for owed, met in pools.values()),
        sum(max(0, met - 0.985 * owed) * 4404 for owed, met in pools.values()),
    ]


def test_both_methods_agree_with_plain_loops(tmp_path):
    showings, bids, cuts = draw(0)
    study = Study(tmp_path).feed("resources", pl.DataFrame({"resource_id": NAMES, "fuel": "gas", "pmax_mw": 200}))
    columns = ["resource_id", "start_date", "end_date", "shown_mw", "product", "lse"]
    study.feed("showings", pl.DataFrame(showings, columns, orient="row"))
    columns = ["resource_id", "trade_date", "hour_ending", "market", "bid_mw", "economic_mw"]
    study.feed("bids", pl.DataFrame([(*key, *mw) for key, mw in bids.items()], columns, orient="row"))
    outages = (
        f"{n},{name},forced,TRANSMISSION_INDUCED,{day} {first - 1:02}:00,{day} {last:02}:00,{mw}"
        for n, (name, day, first, last, mw) in enumerate(cuts)
    )
    with_outages(study, *outages, covered="[2024-11-01, 2024-11-30]")
    for method in ("iso", "dmm"):
        table = study.table("raaim_settlements", 2024, f"raaim.method={method}", "raaim.incentive_price=4.404")
        found = table.select("resource_id", "obligation_mw", "unavailable_mw", "charge_usd", "incentive_usd")
        expected = {name: settled(d, method) for name in NAMES if (d := daily(name, showings, bids, cuts, method))}
        assert {name: values for name, *values in found.rows()} == {
            name: approx(values, abs=1e-4) for name, values in expected.items()
        }
