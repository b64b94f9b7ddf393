"""The thresholds of the flags."""

from pydantic import Field

from firmcap.pipeline.core.rules.section import Section, Share


class Flags(Section):
    mostly_out: Share = Field(description="A season's availability under this is flagged.")
    one_outage: Share = Field(description="An outage that takes more than this from a factor is flagged.")
    derate_in_qc: Share = Field(
        description="Outages that lie within Pmax less the QC are flagged above this mean share of Pmax."
    )


SECTIONS = {"flags": Flags}
