with totals as (
    select
        compliance_year,
        month,
        round(coalesce(sum(dqc_mw) filter (nqc_mw is not null), 0), 9) as dqc_mw,
        round(coalesce(sum(nqc_mw), 0), 9) as nqc_mw
    from nqc_list
    group by all
)

select *, $margin as reserve_margin, (1 + $margin) * nqc_mw / nullif(dqc_mw, 0) - 1 as equivalent_margin
from totals
