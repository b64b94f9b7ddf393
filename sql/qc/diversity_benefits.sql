-- The exceedance of all wind and solar together, over the hours in which each has a value, less their initial QCs.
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

-- Decimals add up alike in any order.
hours as (
    select year, month, hour_start, count(*) as resources, sum(mwh::decimal(18, 9))::double as mwh
    from meter_hours
    semi join members using (resource_id, year, month)
    where included and mwh is not null
    group by all
),

series as (
    select
        year,
        month,
        count(*) as common_hours,
        sas_percentile(list_sort(list(mwh)), count(*), 1 - $exceedance) as fleet_qc_mw
    from hours
    semi join fleet using (year, month, resources)
    group by year, month
)

select
    fleet.*,
    coalesce(common_hours, 0) as common_hours,
    fleet_qc_mw,
    greatest(coalesce(round(fleet_qc_mw - initial_qc_mw, 9), 0), 0) as benefit_mw
from fleet
left join series using (year, month)
