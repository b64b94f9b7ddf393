-- Each metered resource's months: how whole they are, and the statistics of those that have data.
with months as (
    select
        resource_id,
        year,
        month,
        count(*) as included_hours,
        count(metered_mwh) filter (status in ('metered', 'proxy', 'dropped')) as metered_hours,
        count(*) filter (status = 'proxy') as proxy_hours,
        count(*) filter (status = 'dropped') as dropped_hours,
        bool_or(status <> 'not_started') as started,
        list_sort(list(mwh) filter (mwh is not null)) as included_mwh
    from meter_hours
    where included
    group by all
),

peaks as (
    select resource_id, year, month, count(mwh) as hours, list_reverse(max(mwh, $peak_hours)) as largest_mwh
    from meter_hours
    group by all
),

judged as (
    select
        *,
        coalesce(len(included_mwh), 0) as counted_hours,
        counted_hours > 0 and metered_hours >= round($min_share * included_hours, 9) as has_data,
        has_data and qc_class in ('wind', 'solar') as by_exceedance
    from months
    join peaks using (resource_id, year, month)
    join metered_resources using (resource_id)
)

select
    * exclude (included_mwh, largest_mwh),
    if(has_data, list_sum(included_mwh), null) as energy_mwh,
    energy_mwh / counted_hours as mean_mw,
    if(by_exceedance, sas_percentile(included_mwh, counted_hours, 1 - $exceedance), null) as initial_qc_mw,
    if(by_exceedance, sas_percentile(largest_mwh, hours, 1 - $maximum_exceedance), null) as maximum_mw
from judged
