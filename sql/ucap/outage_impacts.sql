-- A segment costs its share of Pmax times the integral, over its time, of what a whole Pmax costs. That is
-- constant within a level and a season, so running totals at the segment's two ends give the integral.
with assessed as (
    select assessment_year, season, hour_of(hour_start) as hour
    from assessment_hours
),

hour_weights as (
    select resource_id, season, assessment_year, weight / observed_hours as per_hour
    from availability_terms
    where assessment_year is not null
),

level_hours as (
    select resource_id, start_us, season, assessment_year, sum(share * capped_mw / uncapped_mw) as hours
    from outage_slices
    inner join assessed using (hour)
    group by all
),

-- Integers add exactly, so a segment outside the assessment hours costs exactly nothing.
level_costs as (
    select
        resource_id,
        start_us,
        (sum(if(season = 'peak', hours * per_hour, 0)) * 1e18)::bigint as peak,
        (sum(if(season = 'peak', 0, hours * per_hour)) * 1e18)::bigint as off_peak
    from level_hours
    inner join hour_weights using (resource_id, season, assessment_year)
    group by all
),

running as (
    select
        resource_id,
        start_us,
        end_us,
        coalesce(peak, 0) as peak,
        coalesce(off_peak, 0) as off_peak,
        sum(coalesce(peak, 0)) over so_far::bigint as peak_so_far,
        sum(coalesce(off_peak, 0)) over so_far::bigint as off_peak_so_far
    from outage_levels
    left join level_costs using (resource_id, start_us)
    window so_far as (partition by resource_id order by start_us rows unbounded preceding)
),

-- A segment starts where some level does, and ends where some level does.
segments as (
    select
        segment.resource_id,
        outage_id,
        nature_of_work,
        least(curtailment_mw, 1e6) / pmax_mw as size,
        unnest(['peak', 'off_peak']) as season,
        unnest([
            closing.peak_so_far - opening.peak_so_far + opening.peak,
            closing.off_peak_so_far - opening.off_peak_so_far + opening.off_peak
        ]) as cost
    from level_segments as segment
    inner join running as opening on opening.resource_id = segment.resource_id and opening.start_us = segment.start_us
    inner join running as closing on closing.resource_id = segment.resource_id and closing.end_us = segment.end_us
),

by_nature as (
    select resource_id, season, outage_id, nature_of_work, sum(size * cost / 1e18) as lost
    from segments
    where cost > 0
    group by all
),

impacts as (
    select
        resource_id,
        season,
        outage_id,
        min((-round(lost, 12), nature_of_work))[2] as nature_of_work,
        sum(lost) as factor_lost
    from by_nature
    where lost > 0
    group by all
    union all
    select
        resource_id,
        season,
        '(dynamic limits)',
        'DYNAMIC_LIMITS',
        sum((huf - outage_mw / pmax_mw) * per_hour)
    from hourly_unavailability
    inner join hour_weights using (resource_id, season, assessment_year)
    where huf > outage_mw / pmax_mw
    group by all
)

select $year as compliance_year, *
from impacts
