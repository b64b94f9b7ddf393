-- Each hour of `odds_calendar` with its share of all the odds of its season.
select
    hours.*,
    odds.odds is null as assumed,
    coalesce(assumed_odds / nullif(sum(assumed_odds) over whole, 0), 1 / count(*) over whole) as share
from odds_calendar as hours
inner join tight_hour_odds as odds
    on hours.month = odds.month and if(hours.hour_ending = 25, 2, hours.hour_ending) = odds.hour_ending
window whole as (partition by assessment_year, season)
