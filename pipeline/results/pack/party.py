"""Who a pack is for, and the builds cut down to that party's rows."""

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from importlib.metadata import version
from uuid import uuid4

import polars as pl

from firmcap.pipeline.core.errors import FirmcapError, some, suggestion
from firmcap.pipeline.core.store.built import StoredBuild, StoredTables
from firmcap.pipeline.core.store.records import slot
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.results.lists import matching_names
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.pack.names import WITHHELD, Mask, read_names

_NOUNS = {"scheduling_coordinator": "scheduling coordinator", "lse": "LSE", "resource_id": "resource"}
# The table that tells whose each resource is, for each product of a coordinator's or some plants' pack.
_OWNERS = {"nqc": "resource_months", "raaim": "raaim_settlements"}
# An LSE's has no RAAIM, since a plant's obligation is the sum of every LSE's showing.
_LSE_PRODUCTS = ("nqc", "position")
_BY_MONTH = ("resource_months", "qualifying_capacity", "hydro_bids", "nqc_list", "list_flags")
_FREE_TEXT = {"nqc_list": "note", "list_flags": "detail"}
# An import's flag gives the nature of work of an outage that may be another member's.
_POOL_OUTAGE = rf"Outage {re.escape(WITHHELD)} \([^()]*\)"


@dataclass(frozen=True)
class Party:
    """`column` tells the kind of party. `builds` are by product, and `mask` takes other parties out of a text."""

    column: str
    names: list[str]
    builds: dict[str, ReportContext]
    mask: Mask

    @property
    def title(self) -> str:
        return some(self.names, 3)


@contextmanager
def open_party(store: Store, year: int, column: str, typed: Sequence[str]) -> Iterator[Party]:
    """The party's part of the year's list and positions, and of the last RAAIM settlement up to that year."""
    current = store.state().products
    settled = [past for past in range(year + 1) if slot("raaim", past) in current]
    years = {"nqc": year, "position": year, "raaim": max(settled, default=year)}
    products = [p for p in (_LSE_PRODUCTS if column == "lse" else _OWNERS) if slot(p, years[p]) in current]
    if not any(years[product] == year for product in products):
        raise FirmcapError(f"The list for {year} is not built. Run `firmcap build --year {year}`.")
    with ExitStack() as stack:
        whole = {product: StoredBuild.of(store, product, years[product]) for product in products}
        everything = [*whole.values(), StoredTables.current(store)]
        for tables in everything:
            stack.enter_context(tables.db)
        for product, built in whole.items():
            if built.snapshot.version != version("firmcap"):
                raise FirmcapError(
                    f"firmcap {built.snapshot.version} built {product} for {built.year}, and a pack needs this "
                    f"release's tables. Run `firmcap build --year {built.year} --only {product}`."
                )
        owners = {product: _read_owners(built, column, everything[-1]) for product, built in whole.items()}
        known = {name for rows in owners.values() for name in rows["party"].drop_nulls()}
        names = list(dict.fromkeys(_find(name, known, _NOUNS[column], year) for name in typed))
        builds, resources = {}, set[str]()
        for product, rows in owners.items():
            if (own := rows.filter(pl.col("party").is_in(names))).height:
                ids = own["resource_id"].drop_nulls().unique().to_list()
                builds[product] = stack.enter_context(closing(ReportContext.open(store, product, years[product], ids)))
                resources.update(ids)
        found = [read_names(tables, resources) for tables in everything]
        mask = Mask(set(names).union(*(own for own, _ in found)), set().union(*(others for _, others in found)))
        party = Party(column, names, builds, mask)
        for product, built in builds.items():
            _narrow(party, product, built)
        yield party


def _read_owners(built: StoredBuild, column: str, current: StoredTables) -> pl.DataFrame:
    """Each party of this kind, with each of its resources. An LSE's are those that it shows in the year."""
    if column != "lse":
        return built.table(_OWNERS[built.snapshot.product]).select("resource_id", party=column).unique()
    # Some rules count a list without the showings.
    source = next((tables for tables in (built, current) if "showings" in tables.records), None)
    found = [pl.DataFrame(schema={"party": pl.String, "resource_id": pl.String})]
    if source:
        found.append(source.select("pack/lse_resources", year=built.year).pl())
    if built.has("positions"):
        found.append(built.sql("select distinct lse as party from positions where level = 'lse'").pl())
    return pl.concat(found, how="diagonal")


def _find(typed: str, known: Collection[str], noun: str, year: int) -> str:
    """The name as the records spell it. Case and outer spaces may differ, where that leaves no doubt."""
    alike = matching_names(typed, known)
    if len(alike) == 1:
        return alike[0]
    hint = suggestion(typed, known) or (f" They have {some(sorted(known))}." if known else " They name none.")
    raise FirmcapError(f"The builds for {year} have no {noun} {typed!r}.{hint}")


def _narrow(party: Party, product: str, built: ReportContext) -> None:
    """Takes out what the rows of the party's own resources still hold of others."""
    name = party.names[0]
    if product == "position":
        _replace(built, "positions", built.table("positions").filter(level="lse", lse=name))
        problems = built.table("showing_problems").filter(lse=name)
        # firmcap's own words give the sum of every LSE's showing.
        words = {
            "oversold": "It is shown for more than its DQC, so each showing is cut pro rata.",
            "above_efc": "It is shown as flexible for more than it can give, so each showing is cut pro rata.",
        }
        detail = pl.col("problem").replace_strict(words, default=pl.col("detail"), return_dtype=pl.String)
        _replace(built, "showing_problems", problems.with_columns(detail=detail, source_file=pl.lit(None, pl.String)))
    elif product == "raaim":
        rows = built.table("raaim_settlements")
        rows = rows.filter(pl.col(party.column).is_in(party.names))
        _replace(built, "raaim_settlements", rows.with_columns(scheduling_coordinator=pl.lit(None, pl.String)))
    else:
        if party.column == "scheduling_coordinator":
            months = built.table("resource_months").filter(scheduling_coordinator=name)
            for table in filter(built.has, _BY_MONTH):
                _replace(built, table, built.table(table).join(months, on=["month", "resource_id"], how="semi"))
        for table, column in _FREE_TEXT.items():
            rows = built.table(table)
            masked = pl.col(column).replace({text: party.mask(text) for text in rows[column].drop_nulls().unique()})
            _replace(built, table, rows.with_columns(masked.str.replace_all(_POOL_OUTAGE, "An outage in its pool")))


def _replace(built: ReportContext, table: str, rows: pl.DataFrame) -> None:
    built.register(name := f"own_{table}_{uuid4().hex}", rows)
    built.alias(table, f"from {name}")
