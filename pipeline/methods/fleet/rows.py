"""The rows that the fleet is made from: resources, outage reports, corrections and inferred starts."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import FirmcapError, some, suggestion
from firmcap.schemas.feeds.base import SOURCE
from firmcap.schemas.feeds.fleet import Resources
from firmcap.schemas.table import shape

FLEET_INPUTS = ("resources", "reported_resources", "corrections")


def define_fleet_rows(context: StepContext) -> None:
    """Makes `fleet_rows` and `fleet_cells` readable, and sets `$attributes` to the columns that a row can give."""
    others = ("resource_id", "effective_from", "fuel_known", *SOURCE)
    context.define("fleet/fleet_rows", **context.rule("fleet").model_dump())
    context.view("fleet/fleet_cells", attributes=[name for name in shape(Resources).dtypes if name not in others])


def check_corrections(context: StepContext) -> None:
    """Refuses two corrections of one file that disagree. Warns of those of two files, and of unknown IDs."""
    rivals = context.select("fleet/rival_corrections").fetchall()
    if rivals and rivals[0][0]:
        _, resource, attribute, earlier, later = rivals[0]
        raise FirmcapError(f"{earlier} and {later} both set {attribute} of {resource} from the same day. Keep one.")
    if replaced := [f"{name} of {resource} in {earlier} by {later}" for _, resource, name, earlier, later in rivals]:
        context.warn(f"corrections: a later file replaces the value of an earlier one: {some(replaced, most=3)}.")
    if idle := context.select("fleet/idle_corrections").fetchall():
        known = context.sql("select distinct resource_id from fleet_rows").pl().to_series()
        context.warn(
            "corrections: rows change nothing because their ID matches no resource: "
            f"{some([f'{name} ({file}, line {line})' for name, file, line in idle])}.{suggestion(idle[0][0], known)}"
        )
