with days as (
    select
        compliance_year, month, lse, resource_id, problem, first_day, all_shown_mw, limit_mw, flex_category,
        category is not null as flexible,
        round(sum(shown_mw), 9) as shown_mw,
        round(sum(counted_mw), 9) as counted_mw,
        min({'file': source_file, 'line': source_line}) as first_row
    from (from counted_showings union all by name from counted_flex_showings)
    where problem is not null
    group by all
)

select
    days.*,
    first_day as trade_date,
    first_row.file as source_file,
    first_row.line as source_line,
    case
        when problem = 'oversold'
            then format('LSEs show {:,.2f} MW of it, and its DQC is {:,.2f} MW.', all_shown_mw, limit_mw)
        when problem = 'above_efc'
            then format(
                'LSEs show {:,.2f} MW of it as flexible, and its {} is {:,.2f} MW.',
                all_shown_mw, if(efc_mw is null, 'EFC is unknown, and its DQC', 'EFC'), limit_mw
            )
        when problem = 'wrong_category'
            then format('It may be shown in flexible category {} or a higher number only.', days.flex_category)
        when efc_list.resource_id is null then 'It is not on the list in this month.'
        else 'The list gives it no NQC in this month.'
    end as detail
from days
left join efc_list using (compliance_year, month, resource_id)
-- Flexible showings overlap the others, so they speak for a resource that is not on the list only when alone.
qualify row_number() over (
    partition by month, lse, resource_id, problem order by flexible, round(shown_mw - counted_mw, 6) desc, first_day
) = 1
