"""The asset checks. All but a feed's judge the current build of every year, so they need no partition."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from importlib.metadata import version
from typing import Any

import dagster as dg

from firmcap.assets import subjects
from firmcap.assets.failures import as_failure
from firmcap.assets.scope import Scope, outputs_name
from firmcap.pipeline.app.automation import watch
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.rules.resolve import project_rules
from firmcap.pipeline.core.steps import products, steps
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.results import sanity

VALID, FRESH, OWN_RULES = "matches_schema", "up_to_date", "follows_firmcap_toml"
_DESCRIPTIONS = {
    VALID: "Every row passes the feed's pandera model.",
    FRESH: "No file, rule or release has changed under it in any year that is built.",
    OWN_RULES: "No year was built with a rule that differs from firmcap.toml.",
    **{check.name: f"{check.description} Each built year is judged." for check in sanity.CHECKS},
}


@dataclass(frozen=True)
class Verdict:
    """What one check says of one asset."""

    table: str
    check: str
    passed: bool
    text: str | None = None
    metadata: dict[str, str] | None = None

    def fields(self, scope: Scope) -> dict[str, Any]:
        """The arguments of an `AssetCheckResult` or an `AssetCheckEvaluation`."""
        return {
            "asset_key": scope.key(self.table),
            "check_name": self.check,
            "passed": self.passed,
            "description": self.text,
            "metadata": self.metadata,
            "severity": dg.AssetCheckSeverity.ERROR if self.check == VALID else dg.AssetCheckSeverity.WARN,
        }


def judge_feed(feed: str, error: FirmcapError | None = None) -> Verdict:
    """A feed is validated before it is stored, so its check reports how the reading went."""
    return Verdict(feed, VALID, False, str(error), {"problem": str(error)}) if error else Verdict(feed, VALID, True)


def judge_freshness(standings: Sequence[watch.Standing]) -> Iterator[Verdict]:
    """For each asset of a whole build, the builds in which it is stale."""
    stale_in: dict[str, list[str]] = {}
    for build in standings:
        for name in (*build.tables, outputs_name(build.product)):
            stale_in.setdefault(name, [])
        for name in (*build.stale, outputs_name(build.product)) if build.stale else ():
            stale_in[name].append(f"{build.product} {build.year}")
    for name in (name for name in asset_names() if name in stale_in):
        where = ", ".join(stale_in[name])
        yield Verdict(name, FRESH, not where, f"Stale in {where}. Build it again." if where else None)


def judge_product(layout: Layout, product: str, settings: Sequence[str] = ()) -> Iterator[Verdict]:
    """A check fails while any year fails it, and names each year. One with nothing to judge has no verdict."""
    by_year: dict[str, dict[str, sanity.Verdict]] = {check: {} for _, check in _product_checks(product)}
    for snapshot in (found for found in watch.snapshots(layout) if found.product == product):
        year = snapshot.year
        differing = ", ".join(watch.differing_rules(layout, year, snapshot))
        text = f"Built with {differing}, unlike firmcap.toml. A build that sets no rule undoes that."
        by_year[OWN_RULES][str(year)] = not differing, text if differing else "Built with the rules of firmcap.toml."
        checks = [check for check in sanity.CHECKS if check.name in by_year]
        if snapshot.version != version("firmcap"):
            # Its working tables may lack what today's checks read.
            for check in checks:
                by_year[check.name][str(year)] = None, "Another release built it, so it is not judged. Build it again."
        elif checks:
            built, rules = StoredBuild(Store(layout.store), snapshot), project_rules(layout, year, settings)
            for check in checks:
                by_year[check.name][str(year)] = check.judge(built, year, rules)
    for table, name in _product_checks(product):
        judged = {year: verdict for year, verdict in by_year[name].items() if verdict[0] is not None}
        failed = {year: verdict for year, verdict in judged.items() if not verdict[0]}
        if judged:
            summary = " ".join(f"{year}: {text}" for year, (_, text) in (failed or judged).items())
            yield Verdict(table, name, not failed, summary, {year: text for year, (_, text) in by_year[name].items()})


def asset_names() -> list[str]:
    return [*steps(), *map(outputs_name, products())]


def check_spec(scope: Scope, table: str, check: str, after: Sequence[str] = ()) -> dg.AssetCheckSpec:
    deps = [scope.key(name) for name in after if name != table]
    return dg.AssetCheckSpec(check, asset=scope.key(table), description=_DESCRIPTIONS[check], additional_deps=deps)


def check_definitions(scope: Scope) -> Iterator[dg.AssetChecksDefinition]:
    """One step for the stale marks, and one for each product's checks, after its outputs."""
    marks = [check_spec(scope, name, FRESH) for name in asset_names()]
    yield _definition(scope, FRESH, marks, lambda _: judge_freshness(watch.standings(scope.layout())))
    for product in products():

        def judge(settings: Sequence[str], product: str = product) -> Iterator[Verdict]:
            return judge_product(scope.layout(), product, settings)

        specs = [check_spec(scope, *check, after=[outputs_name(product)]) for check in _product_checks(product)]
        yield _definition(scope, f"{product}_checks", specs, judge)


def _product_checks(product: str) -> list[tuple[str, str]]:
    results = [name for name, step in steps().items() if step.product == product and subjects.is_result(name)]
    checks = [(check.table, check.name) for check in sanity.CHECKS if steps()[check.table].product == product]
    return [*checks, *((name, OWN_RULES) for name in (*results, outputs_name(product)))]


def _definition(
    scope: Scope, name: str, specs: list[dg.AssetCheckSpec], judge: Callable[[Sequence[str]], Iterator[Verdict]]
) -> dg.AssetChecksDefinition:
    project = scope.private_name("project")

    @dg.multi_asset_check(
        name=scope.name(name),
        specs=specs,
        can_subset=True,
        required_resource_keys={project},
        op_tags={"dagster/priority": "-3"},
    )
    def checks(context: dg.AssetCheckExecutionContext) -> Iterator[dg.AssetCheckResult]:
        with as_failure(scope):
            verdicts = list(judge(getattr(context.resources, project).settings))
        for verdict in verdicts:
            if dg.AssetCheckKey(scope.key(verdict.table), verdict.check) in context.selected_asset_check_keys:
                if not verdict.passed and verdict.check != FRESH:
                    context.log.warning(f"{verdict.check} failed for {verdict.text}")
                yield dg.AssetCheckResult(**verdict.fields(scope))

    return checks
