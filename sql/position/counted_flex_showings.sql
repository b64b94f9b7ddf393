-- A showing in too good a category is left out, and takes none of the EFC from the others.
with limited as (
    select
        shown.*,
        flex_category,
        method,
        coalesce(efc_mw, dqc_mw) as limit_mw,
        coalesce(category >= flex_category, true) as allowed
    from shown
    left join efc_list using (compliance_year, month, resource_id)
)

select
    *,
    round(sum(if(allowed, shown_mw, 0)) over (partition by resource_id, first_day), 9) as all_shown_mw,
    if(allowed and limit_mw > 0, round(shown_mw * least(1, limit_mw / all_shown_mw), 9), 0) as counted_mw,
    case
        when limit_mw is null then 'not_on_list'
        when not allowed then 'wrong_category'
        when round(all_shown_mw - limit_mw, 9) > 0.005 then 'above_efc'
    end as problem
from limited
