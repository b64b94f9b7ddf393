"""The explanation of a RAAIM charge as text for the terminal."""

from calendar import month_name
from collections.abc import Iterator
from itertools import groupby, islice

from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.explain.case import figure, place
from firmcap.pipeline.results.explain.text import list_rules
from firmcap.pipeline.results.lists import Row
from firmcap.pipeline.results.wording import count, heading, mw, paragraph, table

_MOST_ROWS, _MOST_STRETCHES = 20, 10


def as_text(found: Row) -> str:
    sections = (_opening, _dollars, _products, _short_hours, _outages, _showings, list_rules)
    return "\n\n".join(text for section in sections if (text := "\n".join(section(found))))


def _usd(value: float) -> str:
    return f"${number(value, ',.2f')}"


def _opening(found: Row) -> Iterator[str]:
    when = f"{month_name[found['month']]} {found['year']}"
    yield heading(f"{found['resource_id']}: RAAIM, {when}, method {found['method']}", found["labels"], found["caveats"])
    yield from map(paragraph, found["notices"])
    if not found["obligation_mw"]:
        yield "All that it showed is exempt, so it is neither charged nor paid."
    else:
        yield paragraph(
            f"It is charged {_usd(found['charge_usd'])} and paid {_usd(found['incentive_usd'])}. It offered "
            f"{number(found['availability'], '.2%')} of an obligation of {mw(found['obligation_mw'])} MW."
        )
    if found["exempt"]:
        yield "It owes no system or local obligation, by its raaim_exempt or else by its fuel, QF status or Pmax."
    if days := found.get("no_bid_days"):
        yield f"It has no bid on {count(days, 'day')} that the feed covers, and counts as wholly unavailable then."
    if days := found.get("missing_days"):
        yield f"Left out, as the bids do not cover them: {count(days, 'day')}."


def _dollars(found: Row) -> Iterator[str]:
    low, high = (
        next(r["value"] for r in found["rules"] if r["rule"] == f"raaim.{n}_threshold") for n in ("charge", "incentive")
    )
    for row in found["charges"]:
        share, kw = figure(row["availability"]), f"{figure(row['obligation_mw'])} MW × 1,000"
        yield f"{'All products' if row['product'] == 'all' else row['product']}:"
        price = figure(row["price_usd_per_kw_month"])
        yield f"  charge     {_usd(row['charge_usd']):>14} = max(0, {figure(low)} − {share}) × {kw} × ${price}"
        if row["eligible_mw"]:
            rate = figure(row["rate_usd_per_kw_month"])
            yield f"  incentive  {_usd(row['incentive_usd']):>14} = ({share} − {figure(high)}) × {kw} × ${rate}"
            pool = "The pool" if row["pool"] == "all" else f"The {row['pool']} pool"
            funds = (
                f"{pool} has {_usd(row['pool_charge_usd'])} of charges, and {_usd(row['pool_carried_in_usd'])} "
                "carried in from earlier months."
            )
            why = {
                "funds": f"{funds} The rate is their sum over {figure(row['pool_eligible_mw'])} eligible MW.",
                "cap": f"{funds} The rate is at raaim.incentive_cap.",
                "fixed": "The rate is a set price, which no pool limits.",
            }
            yield paragraph(why[row["rate_basis"]], "    ")


def _products(found: Row) -> Iterator[str]:
    if products := found["products"]:
        yield "Each day is the mean of its assessed hours, and weighs one over the product's days in the month:"
        yield table(
            ["product", ">days owed", ">of", ">obligation MW", ">available MW"],
            [
                [p["product"], p["days"], p["product_days"], mw(p["obligation_mw"]), mw(p["available_mw"])]
                for p in products
            ],
        )


def _short_hours(found: Row) -> Iterator[str]:
    """The hours in which it fell short. Like hours that follow each other share a line."""
    amounts = ("obligation_mw", "exempt_outage_mw", "bid_mw", "economic_mw", "available_mw")
    runs = [
        list(run)
        for _, run in groupby(
            found["hours"], lambda h: [h[k] for k in ("trade_date", "product", "outage_ids", *amounts)]
        )
    ]
    short = [
        (len(run) * lost, run) for run in runs if (lost := run[0]["obligation_mw"] - run[0]["available_mw"]) > 1e-6
    ]
    if not short:
        return
    short.sort(key=lambda item: (item[1][0]["product"], -round(item[0], 6)))
    by_product = groupby((run for _, run in short), lambda run: run[0]["product"])
    largest = [run for _, own in by_product for run in islice(own, _MOST_STRETCHES)]
    rest = " These are each product's largest stretches; --format json has all." if short[len(largest) :] else ""
    hours_short = {(hour["trade_date"], hour["hour_ending"]) for _, run in short for hour in run}
    netted = " System is net of flexible." if found["method"] == "iso" else ""
    yield paragraph(
        f"It fell short in {count(len(hours_short), 'hour')}, in MW as below. It owes the lesser of its showing and "
        f"Pmax less the exempt outage, so MW that are not shown absorb such an outage first.{netted}{rest}"
    )
    lines = []
    for first, *others in largest:
        hours = f"{first['hour_ending']}–{others[-1]['hour_ending']}" if others else str(first["hour_ending"])
        bid = place(first["bids"][0]) if first["bids"] else None
        values = ("none" if first[name] is None else mw(first[name]) for name in amounts)
        lines.append([first["trade_date"], hours, first["product"], *values, some(first["outage_ids"], 2), bid or ""])
    header = ["day", "HE", "product", ">owed", ">exempt outage", ">bid", ">economic", ">met", "outages"]
    yield table([*header, "first hour's bid"], lines)


def _outages(found: Row) -> Iterator[str]:
    if not found["outages_read"]:
        yield "No outage was exempted: the outages feed has no files, or raaim.exempt_natures is empty."
    elif outages := found["outages"]:
        yield f"Its outage segments in the month{_cut_short(outages)}:"
        lines = [
            [
                o["outage_id"],
                o["nature_of_work"],
                o["start"],
                o["end"],
                mw(o["curtailment_mw"]),
                "yes" if o["exempt"] else "no",
                place(o),
            ]
            for o in sorted(outages, key=lambda o: -o["curtailment_mw"])[:_MOST_ROWS]
        ]
        yield table(["outage", "nature of work", "from (Pacific)", "to", ">MW", "exempt", "source"], lines)


def _showings(found: Row) -> Iterator[str]:
    shown = sorted(found["showings"], key=lambda s: -s["shown_mw"])
    yield f"Its showings{_cut_short(shown)}:"
    lines = [[s["product"], mw(s["shown_mw"]), s["start_date"], s["end_date"], s["lse"] or "", place(s)] for s in shown]
    yield table(["product", ">MW", "from", "to", "LSE", "source"], lines[:_MOST_ROWS])


def _cut_short(listed: list[Row]) -> str:
    return f" (the largest {_MOST_ROWS} of {len(listed):,})" if listed[_MOST_ROWS:] else ""
