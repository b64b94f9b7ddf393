"""A build as the command line and `firmcap.Project` ask for it: some products, for some years."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from importlib import import_module

from firmcap.pipeline.app import launch
from firmcap.pipeline.app.replaced import changed_with, lost_feeds, refuse_to_drop
from firmcap.pipeline.core import graph, parallel
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.errors import FirmcapError, suggestion
from firmcap.pipeline.core.layout import Layout, check_year
from firmcap.pipeline.core.steps import products, steps
from firmcap.pipeline.core.store.records import slot
from firmcap.pipeline.methods.plausibility.strays import stray_inputs
from firmcap.pipeline.results.outputs.finish import Finished, finish_product
from firmcap.schemas.feeds import FEEDS

log = logging.getLogger("firmcap")


@dataclass(frozen=True)
class Outcome:
    """What became of one product in one year: it is finished, was left out, or failed."""

    year: int
    product: str | None
    finished: Finished | None = None
    left_out: str | None = None
    error: FirmcapError | None = None


class Failures(FirmcapError):
    """Builds that failed, with one argument for each reason."""

    def __str__(self) -> str:
        return "\n".join(self.args)


def build(
    layout: Layout, years: Sequence[int], only: Sequence[str] = (), settings: Sequence[str] = ()
) -> Iterator[Outcome]:
    """Builds each product of each year in turn. One that fails does not stop the others."""
    check_products(only)
    for year in years:
        check_year(year)
    for year in dict.fromkeys(years):
        with Build.open(layout, year, settings) as build:
            outcomes = []
            for name in _products(build, only):
                outcomes.append(_product(build, name, settings, asked_for=bool(only)))
                yield outcomes[-1]
            if all(outcome.left_out for outcome in outcomes):
                reason = f"Nothing can be built for {year}. `firmcap check` shows what the feeds hold."
                yield Outcome(year, None, error=_with_strays(build, reason))
            elif not any(outcome.error for outcome in outcomes):
                launch.clear_failures(build)


def reported(outcomes: Iterable[Outcome]) -> Iterator[Finished]:
    """The builds that finished. Warnings are logged, and failures are raised together at the end."""
    failed: dict[str, list[str]] = {}
    warned: set[str] = set()
    attempts = 0
    for outcome in outcomes:
        what = f"{outcome.product or 'anything'} for {outcome.year}"
        if outcome.left_out:
            log.warning("Left out %s: %s", what, outcome.left_out)
            continue
        attempts += 1
        if outcome.finished:
            for warning in outcome.finished.warnings:
                if warning not in warned:
                    log.warning("Warning: %s", warning)
                warned.add(warning)
            yield outcome.finished
        else:
            failed.setdefault(str(outcome.error), []).append(what)
    if failed:
        lines = (f"Could not build {', '.join(whats)}. {why}" for why, whats in failed.items())
        raise Failures(*(lines if attempts > 1 else failed))


def check_products(only: Sequence[str]) -> None:
    for name in only:
        if name not in products():
            known = ", ".join(products())
            raise FirmcapError(f"{name!r} is not a product.{suggestion(name, products())} They are {known}.")


def _products(build: Build, only: Sequence[str]) -> list[str]:
    """The products to build. Positions come after their list, and any product after a built one that it changes."""
    names = []
    for name in only:
        if name == "position" and slot("nqc", build.build_year) not in build.store.state().products:
            names.append("nqc")
        # What is wrong with the inputs is reported when the product is built.
        with suppress(FirmcapError):
            others = [table for table in graph.tables(build, name) if steps()[table].product != name]
            names += changed_with(build, others)
        names.append(name)
    return list(dict.fromkeys(names or products()))


def _product(build: Build, name: str, settings: Sequence[str], asked_for: bool) -> Outcome:
    year = build.build_year
    try:
        if not asked_for and (reason := build.left_out(name)):
            refuse_to_drop(build, name, reason)
            return Outcome(year, name, left_out=reason)
        lost = []
        if stale := graph.stale(build, name):
            log.info("Building %s for %d", name, year)
            # Hashing and the tables go on while Dagster is imported.
            if feeds := [table for table in stale if table in FEEDS]:
                build.start_hashing(feeds)
                # Imports share one core. The readers' come first, so that the other core has files to parse.
                import_module("firmcap.pipeline.ingest.readers.feed")
            lost = lost_feeds(build, name)
            with parallel.making(build, [] if build.rule("scale.redis") else stale):
                finished = launch.run_job(build, name, stale, settings)
        else:
            log.info("No table of %s for %d has changed", name, year)
            finished = finish_product(build, name)
        warnings = finished.warnings + lost + finished.failed_checks
        return Outcome(year, name, replace(finished, warnings=warnings))
    except FirmcapError as error:
        return Outcome(year, name, error=_with_strays(build, str(error)))


def _with_strays(build: Build, reason: str) -> FirmcapError:
    """A misnamed folder of inputs is often why a build fails."""
    return FirmcapError("\n".join([reason, *stray_inputs(build)]))
