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

level_costs as (
    select resource_id, start_us, season, sum(hours * per_hour) as cost
    from level_hours
    inner join hour_weights using (resource_id, season, assessment_year)
    group by all
),

-- Integers add exactly, so a segment outside the assessment hours costs exactly nothing.
running as (
    select
        resource_id,
        season,
        start_us,
        sum((cost * 1e18)::bigint) over (
            partition by resource_id, season order by start_us rows unbounded preceding
        )::bigint as cost_so_far
    from level_costs
),

segments as (
    select
        resource_id,
        season,
        outage_id,
        nature_of_work,
        least(curtailment_mw, 1e6) / pmax_mw as size,
        start_us,
        end_us
    from level_segments
    inner join (select distinct resource_id, season from level_costs) using (resource_id)
),

by_nature as (
    select
        segments.resource_id,
        segments.season,
        outage_id,
        nature_of_work,
        sum(size * (coalesce(closing.cost_so_far, 0) - coalesce(opening.cost_so_far, 0)) / 1e18) as lost
    from segments
    asof left join running as opening
        on segments.resource_id = opening.resource_id
        and segments.season = opening.season
        and segments.start_us > opening.start_us
    asof left join running as closing
        on segments.resource_id = closing.resource_id
        and segments.season = closing.season
        and segments.end_us > closing.start_us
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
