-- Each outage that lowers the factor by which its resource counts, the costliest first.
-- Only the standard method turns a factor into MW one for one. Of a season's months, the costliest is given.
with impacts as (
    select 'wsaaf' as record, null as pool, season, resource_id, outage_id, nature_of_work, factor_lost
    from outage_impacts
    union all
    select 'eford', null, season, resource_id, outage_id, nature_of_work, factor_lost from eford_impacts
    union all
    select 'pool', pool, season, resource_id, outage_id, nature_of_work, factor_lost from pool_impacts
)

select
    own.resource_id,
    impacts.outage_id,
    first_day,
    nature_of_work,
    impacts.season,
    factor_lost,
    max(dqc_mw * factor_lost) filter (method = 'standard' and adjustment_reason is null) as nqc_lost_mw
from flagged_rows as own
inner join impacts
    on own.resource_id = impacts.resource_id and own.record = impacts.record and own.record_season = impacts.season
left join outage_starts as starts on starts.resource_id = own.resource_id and starts.outage_id = impacts.outage_id
-- An import that changes hands has a past in a pool that is not this party's.
where factor_lost > 0 and (impacts.pool is null or impacts.pool = own.pool)
group by own.resource_id, impacts.outage_id, first_day, nature_of_work, impacts.season, factor_lost
order by round(max(dqc_mw) * factor_lost, 6) desc nulls last, own.resource_id, impacts.outage_id, impacts.season
