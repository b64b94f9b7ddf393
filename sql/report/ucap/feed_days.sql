-- For each day and each input of the cushion, how many of the day's hours have it.
with inputs as (
    select
        trade_date,
        outages_covered as "Outages",
        shown_mw is not null as "Shown RA",
        net_load_mw is not null as "Net load",
        reserves_mw is not null as "Reserves",
        usable as "All four"
    from system_hours
)

select input, trade_date, count(*) as hours, count(*) filter (present) as present
from inputs unpivot (present for input in (columns(* exclude (trade_date))))
group by all
order by all
