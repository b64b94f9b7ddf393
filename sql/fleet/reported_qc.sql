-- Each resource's QC in each month of the records, from the reports' NQC column.
with hours as (
    select hour, date_trunc('month', pacific_day(hour_start_of(hour)))::date as first_day
    from (select distinct hour_of(start) as hour from outages)
),

rows as (
    select resource_id, first_day, nqc_mw, source_file, source_line
    from outages
    inner join hours on hour = hour_of(start)
    where nqc_mw >= 0
),

-- The most frequent value, and the larger on a tie.
own as (
    select resource_id, first_day, nqc_mw, min((source_file, source_line)) as place
    from rows
    group by resource_id, first_day, nqc_mw
    qualify row_number() over (partition by resource_id, first_day order by count(*) desc, nqc_mw desc) = 1
),

-- The covered months. One that is covered in no year is taken in the last year.
covered as (
    select distinct date_trunc('month', trade_date)::date as first_day from covered_days
),

months as (
    from covered
    union
    select make_date((select year(max(first_day)) from covered), month, 1)
    from range(1, 13) as months (month)
    where month not in (select month(first_day) from covered)
),

-- Each month takes the attributes of its last day, or of the first period if that comes later.
fleet as (
    select resource_id, first_day, fuel, pmax_mw, fuel in ('wind', 'solar') as is_variable
    from months
    cross join resource_periods
    qualify row_number() over (
        partition by resource_id, first_day order by if(from_day <= last_day(first_day), from_day, null) desc nulls last, from_day
    ) = 1
),

ratios as (
    select fuel, first_day, fsum(nqc_mw order by resource_id) / fsum(pmax_mw order by resource_id) as ratio, count(*) as peers
    from fleet
    inner join own using (resource_id, first_day)
    group by all
),

nearest as (
    select fleet.*, own.first_day as taken_from, nqc_mw, place
    from fleet
    left join own on fleet.resource_id = own.resource_id and (not is_variable or own.first_day = fleet.first_day)
    qualify row_number() over (
        partition by fleet.resource_id, fleet.first_day
        order by abs(date_diff('month', own.first_day, fleet.first_day)), own.first_day
    ) = 1
),

reported as (
    select
        resource_id,
        year(first_day) as year,
        month(first_day) as month,
        coalesce(nqc_mw, if(is_variable, pmax_mw * ratio, null)) as qc_mw,
        case when taken_from = first_day then 'own_month' when is_variable then 'fuel' else 'nearest_month' end as basis,
        case basis
            when 'nearest_month' then format(
                'The reports give no NQC for {}, so the QC is that of {}.',
                strftime(first_day, '%B %Y'), strftime(taken_from, '%B %Y')
            )
            when 'fuel' then format(
                'The reports give no NQC for {}, so the QC is {:.2f}% of Pmax, as for the {} that they do give ({}).',
                strftime(first_day, '%B %Y'), 100 * ratio, fuel, peers || if(peers = 1, ' plant', ' plants')
            )
        end as note,
        place[1] as source_file,
        place[2] as source_line
    from nearest
    left join ratios using (fuel, first_day)
)

from reported
where qc_mw is not null
