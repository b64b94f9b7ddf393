"""Statistics of the supply cushion, of its tightest hours and of the fleet's availability in them."""

from functools import partial

from firmcap.schemas.stats.columns import fraction
from firmcap.schemas.table import FUELS, SEASONS, Instant, Table, column

_share = partial(column, "The share of the season's usable hours, tightest first, that is assessed.", gt=0, le=1)
_percentile = partial(column, "The percentile, 1 to 99, by the same definition as QC's.", ge=1, le=99)


class CushionByMonth(Table):
    """Percentiles of the hourly supply cushion by calendar month, over the years that the list weighs."""

    compliance_year: int = column()
    month: int = column()
    percentile: int = _percentile()
    cushion_mw: float = column("The cushion at that percentile, MW.")
    mean_mw: float = column("The month's mean cushion, MW.")
    hours: int = column("The usable hours that stand behind the figure.", gt=0)

    class Config:
        name = "cushion_by_month"
        metadata = {"key": ["compliance_year", "month", "percentile"]}


class CushionBySeason(Table):
    """Percentiles of the hourly supply cushion in each season."""

    assessment_year: int = column()
    season: str = column(isin=SEASONS)
    percentile: int = _percentile()
    cushion_mw: float = column("The cushion at that percentile, MW.")
    mean_mw: float = column("The season's mean cushion, MW.")
    hours: int = column("The usable hours that stand behind the figure.", gt=0)

    class Config:
        name = "cushion_by_season"
        metadata = {"key": ["assessment_year", "season", "percentile"]}


class ComparedHours(Table):
    """The hours that would be assessed at each of stats.assessment_shares, and at the list's own share."""

    assessment_year: int = column()
    season: str = column(isin=SEASONS)
    assessment_share: float = _share()
    hour_start: Instant = column()

    class Config:
        name = "compared_hours"
        metadata = {"key": ["assessment_share", "hour_start"]}


class AssessmentHoursByHour(Table):
    """How many assessment hours fall in each hour ending, at each compared share."""

    assessment_year: int = column()
    season: str = column(isin=SEASONS)
    assessment_share: float = _share()
    hour_ending: int = column()
    hours: int = column("Assessment hours with this hour ending.", ge=0)
    share: float = fraction("Their share of the season's assessment hours.")

    class Config:
        name = "assessment_hours_by_hour"
        metadata = {"key": ["assessment_year", "season", "assessment_share", "hour_ending"]}


class AssessmentHoursPerDay(Table):
    """How many days have each number of assessment hours, at each compared share."""

    assessment_year: int = column()
    season: str = column(isin=SEASONS)
    assessment_share: float = _share()
    hours_in_day: int = column("Assessment hours in a day.", ge=0, le=25)
    days: int = column("Days with that many.", gt=0)
    share: float = fraction("Their share of the season's days that have a usable hour.")

    class Config:
        name = "assessment_hours_per_day"
        metadata = {"key": ["assessment_year", "season", "assessment_share", "hours_in_day"]}


class AssessmentWindows(Table):
    """The compared assessment shares side by side: how many hours each takes, and where they fall."""

    assessment_year: int = column()
    season: str = column(isin=SEASONS)
    assessment_share: float = _share()
    hours: int = column("Assessment hours.", gt=0)
    evening_share: float = fraction("The share of them in hours ending 18 to 22.")
    median_hours_per_day: float = column("The median number in a day, days with none included.", ge=0)
    days_share: float = fraction("The share of days that have at least one.")

    class Config:
        name = "assessment_windows"
        metadata = {"key": ["assessment_year", "season", "assessment_share"]}


class FleetSaaf(Table):
    """Each fuel's seasonal availability factor, weighted by Pmax, over resources whose season counts."""

    assessment_year: int = column()
    season: str = column(isin=SEASONS)
    fuel: str = column(isin=FUELS)
    saaf: float = fraction("The mean of the resources' SAAF, weighted by Pmax.")
    resources: int = column("The resources in the mean.", gt=0)
    pmax_mw: float = column("Their Pmax on their last day in service in the season, added up, MW.", gt=0)
    hours: int = column("The most assessment hours in which one of them was observed.", gt=0)

    class Config:
        name = "fleet_saaf"
        metadata = {"key": ["assessment_year", "season", "fuel"]}


class FleetWsaaf(Table):
    """Each fuel's weighted availability factor, weighted by Pmax, whatever method counts its NQC."""

    compliance_year: int = column()
    season: str = column(isin=SEASONS)
    fuel: str = column(isin=FUELS)
    wsaaf: float = fraction("The mean of the listed resources' WSAAF, weighted by Pmax.")
    resources: int = column("The resources in the mean.", gt=0)
    new_resources: int = column("Those of them with no season that counts, and so a factor of 1.", ge=0)
    pmax_mw: float = column("Their Pmax in their last listed month of the season, added up, MW.", gt=0)

    class Config:
        name = "fleet_wsaaf"
        metadata = {"key": ["compliance_year", "season", "fuel"]}


class ResourceWsaafSensitivity(Table):
    """What each listed resource's WSAAF would be at each compared assessment share."""

    compliance_year: int = column()
    season: str = column(isin=SEASONS)
    resource_id: str = column()
    assessment_share: float = _share()
    wsaaf: float = fraction("The WSAAF at this share, from the resource's own outages.")
    seasons_counted: int = column("The past seasons that count at this share. With none, the factor is 1.", ge=0)
    hours: int = column("The season's assessment hours at this share, in all the years weighed.", gt=0)

    class Config:
        name = "resource_wsaaf_sensitivity"
        metadata = {"key": ["compliance_year", "season", "resource_id", "assessment_share"]}


class WsaafSensitivity(Table):
    """What fleet_wsaaf would be at each compared assessment share."""

    compliance_year: int = column()
    season: str = column(isin=SEASONS)
    fuel: str = column(isin=FUELS)
    assessment_share: float = _share()
    wsaaf: float = fraction("The mean of the listed resources' WSAAF at this share, weighted by Pmax.")
    hours: int = column("The season's assessment hours at this share, in all the years weighed.", gt=0)

    class Config:
        name = "wsaaf_sensitivity"
        metadata = {"key": ["compliance_year", "season", "fuel", "assessment_share"]}
