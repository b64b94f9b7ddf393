"""Dated rules: hours and prices that are set anew from year to year, and so go out of date."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.rules.layers import DEFAULT, rule_set
from firmcap.pipeline.core.rules.resolve import Rules, resolve


def warn_if_unchecked(context: "StepContext", key: str, year: int) -> None:
    """Warns when a step uses a dated rule's built-in value for a year after the last one checked.

    The rule `a.b` is checked up to the year in `checked.a_b`. A value of the user's own is theirs to vouch for.
    """
    name = f"checked.{key.replace('.', '_')}"
    if year > (last := context.rule(name)) and context.rule(key) == _built_in()[key]:
        context.warn(
            f"{key} is used for {year}, but was last checked for {last}, and is unverified for later years. "
            f"Set it to the ISO's values for {year}, or set {name} = {year} if they have not changed."
        )


@cache
def _built_in() -> Rules:
    return resolve(rule_set(DEFAULT, Path()), None)
