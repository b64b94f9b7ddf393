-- A resource's highest curtailment in an hour is split among its natures in proportion to their own highest.
with
owners as (select *, min(series) over (partition by resource_id) as owner from forced_series),

peaks as materialized (
    select owners.owner, owners.series, owners.nature_of_work is null as whole, hour, peak_mw
    from outage_hours
    join owners on owners.series = outage_hours.resource_id
),

scales as (
    select owner, hour, sum(peak_mw) filter (whole) / sum(peak_mw) filter (not whole) as scale
    from peaks
    group by all
),

-- Decimals add up the same in any order; floats this large would differ from run to run in the ninth place.
parts as (
    select peaks.series, covered_hours.month, periods.fuel, sum((peak_mw * scale)::decimal(38, 14)) as mwh
    from peaks
    join scales using (owner, hour)
    join covered_hours using (hour)
    join resource_periods as periods
        on periods.resource_id = peaks.series and hour >= periods.from_hour and hour < periods.to_hour
    where not whole
    group by all
),

natures as (
    select month, fuel, nature_of_work, round(sum(mwh), 9)::double as mwh
    from parts
    join forced_series using (series)
    group by all
)

select
    year, month, fuel, nature_of_work, hours,
    mwh as outage_mwh,
    least(1, mwh / capacity_mwh) as rate,
    least(1, mwh / rates.outage_mwh) as share
from natures
join forced_outage_rates as rates using (month, fuel)
where rates.outage_mwh > 0
