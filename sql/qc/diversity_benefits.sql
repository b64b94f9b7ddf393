-- The exceedance of all wind and solar together, less their initial QCs. With $fill, the series has every hour in which
-- some resource has a value. Without, it has those in which each has one.
with members as (
    select * from meter_months where initial_qc_mw is not null
),

fleet as (
    select
        compliance_year,
        year,
        month,
        count(*) as resources,
        max(included_hours) as included_hours,
        list_sum(list_sort(list(initial_qc_mw))) as initial_qc_mw
    from members
    group by all
),

included as (
    select resource_id, year, month, hour_start, hour_ending, mwh::decimal(18, 9) as mwh
    from meter_hours
    semi join members using (resource_id, year, month)
    where included
),

-- A resource with no value at all for an hour ending takes the mean of its month. Decimals add up alike in any order.
means as (
    select resource_id, year, month, hour_ending, coalesce(avg(mwh), any_value(mean_mw))::decimal(18, 9) as mean_mwh
    from included
    join members using (resource_id, year, month)
    group by all
),

hours as (
    select year, month, hour_start, count(mwh) = count(*) as common, sum(coalesce(mwh, mean_mwh))::double as total_mwh
    from included
    join means using (resource_id, year, month, hour_ending)
    group by all
    having common or ($fill and count(mwh) > 0)
),

series as (
    select
        year,
        month,
        count(*) as fleet_hours,
        count(*) filter (common) as common_hours,
        sas_percentile(list_sort(list(total_mwh)), count(*), 1 - $exceedance) as fleet_qc_mw
    from hours
    group by year, month
)

select
    fleet.*,
    coalesce(common_hours, 0) as common_hours,
    coalesce(fleet_hours, 0) as fleet_hours,
    fleet_qc_mw,
    greatest(coalesce(round(fleet_qc_mw - initial_qc_mw, 9), 0), 0) as benefit_mw
from fleet
left join series using (year, month)
