-- What each resource has shown for each day, a column a product. A product that is not assessed that day is 0.
with
showings as (from showings),
resource_periods as (from resource_periods),
raaim_calendar as (from raaim_calendar),

-- A showing meets only the days of its own months, so that the join needs no search through ranges.
showing_months as (
    select
        resource_id, start_date, end_date, shown_mw,
        if(product = 'local', 'system', product) as product,
        unnest(generate_series(
            month(greatest(start_date, make_date($year, 1, 1))), month(least(end_date, make_date($year, 12, 31)))
        )) as month
    from showings
    where shown_mw > 0 and $year between year(start_date) and year(end_date)
),

-- Decimals add up the same in any order, so equal system and flexible showings net to exactly nothing.
spans as (
    select resource_id, start_date, end_date, product, month, sum(shown_mw::decimal(18, 9))::double as shown_mw
    from showing_months
    group by all
),

days as (
    select
        s.resource_id, c.trade_date, c.month, c.covered,
        round(sum(if(s.product = 'system', s.shown_mw, 0)), 9) as system_mw,
        round(sum(if(s.product = 'flex1', s.shown_mw, 0)), 9) as flex1_mw,
        round(sum(if(s.product = 'flex2', s.shown_mw, 0)), 9) as flex2_mw,
        round(sum(if(s.product = 'flex3', s.shown_mw, 0)), 9) as flex3_mw
    from spans s
    join raaim_calendar c
        on c.month = s.month and c.product = s.product and c.trade_date between s.start_date and s.end_date
    group by all
)

-- pmax_mw is null for a resource that is unknown, or not in service on the day.
select
    d.*,
    p.pmax_mw,
    coalesce(
        p.raaim_exempt,
        list_contains($exempt_fuels::varchar[], p.fuel) or ($exempt_qfs and p.qf) or p.pmax_mw < $exempt_below_mw
    ) as is_exempt
from days d
left join resource_periods p
    on p.resource_id = d.resource_id and d.trade_date >= p.from_day and d.trade_date < p.to_day
