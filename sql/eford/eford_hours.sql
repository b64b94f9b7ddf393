-- `aah` holds the availability assessment hours of the years asked for.
with marked as (
    select
        hour_start,
        year,
        trade_date,
        if(list_contains($summer_months::bigint[], month), 'summer', 'non_summer') as season,
        trade_date in (select trade_date from covered_days) as covered
    from aah
)

select
    $year as compliance_year,
    *,
    covered and count_if(covered) over whole >= round($min_share::double * count(*) over whole, 6) as counted
from marked
window whole as (partition by year, season)
