-- Flags on a resource's past. An empty at_stake_mw stands for the row's NQC.
with terms as (
    -- Every resource has SAAFs of its own. Where its method does not use them, its outages cost it nothing.
    select month, resource_id, assessment_year as year, saaf as factor, record is not distinct from 'wsaaf' as is_used
    from flagged_rows
    inner join availability_terms using (season, resource_id)
    where assessment_year is not null and method != 'ineligible'
    union all
    select month, resource_id, assessment_year, factor, true
    from flagged_rows
    inner join pool_terms using (season, resource_id, method, pool)
    where assessment_year is not null and record = 'pool'
    union all
    select month, own.resource_id, year, 1 - eford, true
    from flagged_rows as own
    inner join eford_terms on own.resource_id = eford_terms.resource_id and record_season = eford_terms.season
    where basis = 'own' and not dropped and record = 'eford'
),

histories as (
    select
        month,
        resource_id,
        record,
        record_season,
        lost_mw,
        count(year) filter (is_used) as seasons,
        min((round(factor, 9), year, is_used)) filter (year is not null) as worst
    from flagged_rows
    left join terms using (month, resource_id)
    group by all
),

-- Where no resource has more seasons, it is the records that are short.
shortfalls as (
    select *, seasons > 0 and seasons = max(seasons) over (partition by record_season) as has_all
    from histories
    where record is not null
),

-- An ID in brackets is no outage: it stands for dynamic limits, short dispatches or a group's mean.
impacts as (
    select 'wsaaf' as record, season as record_season, resource_id as owner, outage_id, nature_of_work, factor_lost
    from outage_impacts
    union all
    select 'pool', season, pool, outage_id, nature_of_work, factor_lost from pool_impacts where method = 'import'
    union all
    select 'eford', season, resource_id, outage_id, nature_of_work, factor_lost from eford_impacts
),

large_impacts as (
    from impacts where round(factor_lost, 9) > $one_outage and not starts_with(outage_id, '(')
),

-- The months of a season often share one gap between Pmax and QC, so each gap is judged once.
gaps as (
    select resource_id, season, pmax_mw - qc_mw as gap_mw, list(month) as months
    from flagged_rows
    where method = 'standard' and qc_mw < pmax_mw
    group by all
),

counted as (
    select resource_id, season, assessment_year, sum(observed_hours) over (partition by resource_id, season) as hours
    from availability_terms
    where assessment_year is not null
),

derates as (
    select resource_id, unnest(months) as month, gap_mw, round(sum(least(outage_mw, gap_mw) / pmax_mw) / hours, 9) as share
    from gaps
    inner join counted using (resource_id, season)
    inner join hourly_unavailability using (resource_id, season, assessment_year)
    group by resource_id, months, gap_mw, hours
)

select
    month,
    resource_id,
    'no_record' as flag,
    format('No past {} season counts.', record_season) as detail,
    null::double as at_stake_mw
from histories
where record is not null and seasons = 0
union all
select
    month,
    resource_id,
    'short_record',
    format('Seasons that count: {} of {}.', seasons, $seasons) || if(has_all, ' No resource has more.', ''),
    if(has_all or seasons = 0, lost_mw * (1 - seasons / $seasons), null)
from shortfalls
where seasons < $seasons
union all
select
    month,
    resource_id,
    'mostly_out',
    format('Its availability in the {} season of {} is {:.4f}.', record_season, worst[2], worst[1]),
    if(worst[3], lost_mw, null)
from histories
where worst[1] < $mostly_out
union all
select
    month,
    resource_id,
    'one_outage',
    format('Outage {} ({}) takes {:.4f} from its factor.', outage_id, nature_of_work, factor_lost),
    lost_mw * factor_lost / nullif(1 - method_factor, 0)
from flagged_rows as own
inner join large_impacts as large
    on own.record = large.record
    and own.record_season = large.record_season
    and owner = if(own.record = 'pool', if(method = 'import', pool, null), resource_id)
union all
select
    month,
    resource_id,
    'derate_in_qc',
    format('Its QC is {:.2f} MW below Pmax, and outages within those MW take {:.4f} of Pmax on average.', gap_mw, share),
    least(lost_mw, dqc_mw * share)
from derates
inner join flagged_rows using (month, resource_id)
where share > $derate_in_qc
