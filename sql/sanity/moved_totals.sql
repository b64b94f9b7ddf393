-- Totals of NQC that differ from the published list's by more than the share $max_move:
-- each month's, and each fuel's monthly mean.
with both_lists as (
    select month, fuel, nqc_mw as was, 0 as now from published_list
    union all
    select month, fuel, 0, nqc_mw from nqc_list
),

totals as (
    select month, monthname(make_date(2000, month, 1)) as total, sum(was) as was_mw, sum(now) as now_mw
    from both_lists
    group by month
    union all
    select null, fuel || '''s monthly mean', sum(was) / 12, sum(now) / 12
    from both_lists
    group by fuel
)

select total, coalesce(was_mw, 0) as was_mw, coalesce(now_mw, 0) as now_mw
from totals
where round(abs(coalesce(now_mw, 0) - coalesce(was_mw, 0)) - $max_move * coalesce(was_mw, 0), 6) > 0
order by month nulls last, total
