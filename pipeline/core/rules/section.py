"""What a subject's `rules.py` is made of. It lists its sections in `SECTIONS`, by their name in TOML."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

Share = Annotated[float, Field(ge=0, le=1)]
Month = Annotated[int, Field(ge=1, le=12)]
HourEnding = Annotated[int, Field(ge=1, le=24)]


class Section(BaseModel):
    """One table of rules. Values and their citations live in the rule sets, not here."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)
