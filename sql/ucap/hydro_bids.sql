-- `pooled_hours` are the hours of all pooled years. On a day that the bids cover, no bid is a bid of 0.
with listed as (
    select compliance_year, month, season, resource_id, pmax_mw
    from resource_months
    semi join (select * from counting_methods where method = 'hydro') using (month, resource_id)
),

by_market as (
    select resource_id, hour_of(interval_start) as hour, market, avg(bid_mw) as bid_mw
    from bids
    semi join listed using (resource_id)
    where hour_of(interval_start) in (select hour from pooled_hours)
    group by all
),

offered as (
    select resource_id, hour, min(bid_mw) as bid_mw
    from by_market
    group by all
),

history as (
    select
        periods.resource_id,
        season,
        pmax_mw as pmax_then,
        if(trade_date in (select trade_date from bid_days), coalesce(bid_mw, 0), null) as bid_mw
    from pooled_hours
    inner join (select * from resource_periods semi join listed using (resource_id)) as periods
        on pooled_hours.hour >= from_hour and pooled_hours.hour < to_hour
    left join offered on offered.resource_id = periods.resource_id and offered.hour = pooled_hours.hour
),

pooled as (
    select
        resource_id,
        season,
        pmax_mw,
        count(pmax_then) as service_hours,
        count(bid_mw) as observed_hours,
        list_sort(list(bid_mw * greatest(1, pmax_mw / pmax_then)) filter (bid_mw is not null)) as scaled
    from (select distinct resource_id, season, pmax_mw from listed)
    left join history using (resource_id, season)
    group by all
)

select
    * exclude (scaled),
    resource_id in (select resource_id from offered) as has_bids,
    sas_percentile(scaled, observed_hours, 0.5) as median_mw,
    sas_percentile(scaled, observed_hours, $low_percentile) as low_mw,
    $median_weight * median_mw + (1 - $median_weight) * low_mw as weighted_mw
from listed
inner join pooled using (resource_id, season, pmax_mw)
