"""The stretches of days that a backtest fits and tests on."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.clock.stamps import stamp
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.results.scenario import Scenario

# "DAY..DAY", or those two days.
Written = str | Sequence[object]


@dataclass(frozen=True)
class Window:
    """Days from `first` to `last`. Each window but the first is tested on those before it."""

    first: date
    last: date

    def __str__(self) -> str:
        return f"{self.first} to {self.last}"


def parse_windows(fit: Written, test: Written) -> list[Window]:
    earlier, later = _parse_window("fit", fit), _parse_window("test", test)
    if later.first <= earlier.last:
        fault = "lies before" if later.last < earlier.first else "overlaps"
        raise FirmcapError(
            f"The test window, {later}, {fault} the fit window, {earlier}. "
            "A forecast is scored on later days than it has seen, so start the test after the fit ends."
        )
    return [earlier, later]


def clip_to_records(scenario: Scenario, windows: Sequence[Window]) -> list[Window]:
    """The fit and the test window, each from its first covered day to its last."""
    with scenario.reader("covered_days") as tables:
        covered = [day for (day,) in tables.sql("select trade_date from covered_days").fetchall()]
    clipped = []
    for name, window in zip(("fit", "test"), windows, strict=True):
        if not (days := [day for day in covered if window.first <= day <= window.last]):
            raise FirmcapError(
                f"The {name} window, {window}, holds no covered day. "
                f"The outage records cover {calendar.describe_days(covered)}."
            )
        clipped.append(Window(min(days), max(days)))
    return clipped


def find_years(scenario: Scenario) -> list[Window]:
    """The assessment years that the list weighs."""
    years = [record.year for record in scenario.make("assessment_hours") if record.year and record.rows]
    if len(years) < 2:
        raise FirmcapError(
            f"The list for {scenario.build_year} rests on {'one assessment year' if years else 'no assessment year'}, "
            "so no year can be tested on an earlier one. Name two windows with --fit DAY..DAY --test DAY..DAY."
        )
    return [Window(*calendar.assessment_span(year)) for year in years]


def _parse_window(name: str, written: Written) -> Window:
    stamps = [stamp(str(text)) for text in (written.split("..") if isinstance(written, str) else written)]
    days = [found[0].date() for found in stamps if found]
    if not len(days) == len(stamps) == 2:
        raise FirmcapError(f"The {name} window {written!r} is not two days. Write it as 2024-01-01..2024-07-31.")
    if days[1] < days[0]:
        raise FirmcapError(f"The {name} window ends on {days[1]}, before it starts on {days[0]}.")
    return Window(*days)
