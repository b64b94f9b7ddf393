"""The last year for which each dated rule was checked."""

from pydantic import Field

from firmcap.pipeline.core.rules.section import Section


class Checked(Section):
    aah_windows: int = Field(description="The built-in aah.windows, used for a later year, give a warning.")
    flex_must_offer_windows: int = Field(description="The same for flex.must_offer_windows.")
    raaim_price: int = Field(description="The same for raaim.price.")


SECTIONS = {"checked": Checked}
