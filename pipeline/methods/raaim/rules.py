"""The rules of RAAIM."""

from collections.abc import Sequence
from datetime import date
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_validator, model_validator

from firmcap.pipeline.core.clock.rules import HourWindow
from firmcap.pipeline.core.rules.section import Section, Share
from firmcap.pipeline.methods.eford.rules import Fuel
from firmcap.pipeline.methods.ucap.rules import Nature


class Price(Section):
    """A price that holds from the month of `since` until a later one replaces it."""

    since: date = date.min
    usd_per_kw_month: Annotated[float, Field(ge=0)]

    @field_validator("since")
    @classmethod
    def _starts_a_month(cls, since: date) -> date:
        if since.day != 1:
            raise ValueError("months are settled whole, so it must be the first day of one")
        return since


def _number_as_list(value: object) -> object:
    return [{"usd_per_kw_month": value}] if type(value) in (int, float) else value


def _one_price_a_date(prices: list[Price]) -> list[Price]:
    if len({price.since for price in prices}) < len(prices):
        raise ValueError("two prices begin on the same day")
    return prices


Prices = Annotated[list[Price], BeforeValidator(_number_as_list), AfterValidator(_one_price_a_date)]


def price_on(prices: Sequence[Price], day: date) -> float | None:
    """The price in force on a day, if one has begun."""
    begun = [price for price in prices if price.since <= day]
    return max(begun, key=lambda price: price.since).usd_per_kw_month if begun else None


class Raaim(Section):
    method: Literal["iso", "dmm"] = Field(
        description="iso settles each product alone; dmm pools them by the market monitor's equations a to h."
    )
    iso_system_bid: Literal["net", "whole"] = Field(
        description="What meets the system obligation under iso: the bid less the MW counted as flexible, or all of it."
    )
    charge_threshold: Share = Field(description="Monthly availability below this is charged.")
    incentive_threshold: Share = Field(description="Monthly availability above this earns the incentive.")
    price: Prices = Field(description="The charge in dollars per kW-month: one number, or dated prices.")
    incentive_price: Prices = Field(
        description="A fixed incentive in dollars per kW-month, written like price. Where one holds, no pool limits it."
    )
    incentive_pool: bool = Field(description="Incentives are paid from the charges. If false, they are paid at price.")
    incentive_cap: float = Field(ge=0, description="The pool pays at most this many times the price.")
    flex1_windows: Annotated[list[HourWindow], Field(min_length=1)] = Field(
        description="The hours in which base flexible capacity (flex1) is assessed."
    )
    exempt_natures: list[Nature] = Field(
        description="An hour's obligation is at most Pmax less the MW out under these."
    )
    first_month_natures: list[Nature] = Field(description="Those of them that exempt only the outage's first month.")
    cap_at_pmax: bool = Field(description="An obligation is at most Pmax in hours without an exempt outage too.")
    exempt_fuels: list[Fuel] = Field(description="These owe no system or local obligation, unless raaim_exempt is no.")
    exempt_qfs: bool = Field(description="The same holds for qualifying facilities.")
    exempt_below_mw: float = Field(ge=0, description="The same holds for a Pmax under this.")

    @model_validator(mode="after")
    def _thresholds_in_order(self) -> Self:
        if self.charge_threshold > self.incentive_threshold:
            raise ValueError("charge_threshold must not be above incentive_threshold")
        return self


SECTIONS = {"raaim": Raaim}
