-- The list as the ISO lays it out: a row for each resource, and its NQC of each month.
with listed as (
    from nqc_list
),

attributes as (
    from marked_months qualify row_number() over (partition by resource_id order by month desc) = 1
),

notes as (
    select
        resource_id,
        min(month) as first_month,
        case when count(*) < 12
            then string_agg(upper(strftime(make_date(2000, month, 1), '%b')), ', ' order by month) || ': '
            else ''
        end || note as comment
    from listed
    where note is not null
    group by resource_id, note
),

comments as (
    select resource_id, string_agg(comment, ' | ' order by first_month) as comments from notes group by all
),

flagged as (
    select resource_id, string_agg(distinct flag, '; ' order by flag) as flags from list_flags group by all
),

months as (
    select
        resource_id,
        map(list(month), list(nqc_mw)) as by_month,
        string_agg(distinct method, ', ' order by method) as methods
    from listed
    group by all
)

select
    resource_id,
    local_area,
    name,
    [by_month[m] for m in range(1, 13)] as nqc_mw,
    if(dispatchable, 'Y', 'N') || if('dispatchable' in defaults, ' (default)', '') as dispatchable,
    case deliverability when 'full' then 'FC' when 'partial' then 'PD' else 'EO' end
    || if('deliverability' in defaults, ' (default)', '') as deliverability,
    deliverable_mw,
    comments,
    fuel || if('fuel' in defaults, ' (default)', '') as fuel,
    methods,
    flags
from months
join attributes using (resource_id)
left join comments using (resource_id)
left join flagged using (resource_id)
order by resource_id
