-- One row a flag. Of several findings, it gives every detail and the most MW.
with findings as (
    select month, resource_id, flag, detail, max(at_stake_mw) as at_stake_mw
    from (from input_flags union all from record_flags)
    group by all
)

select
    compliance_year,
    month,
    resource_id,
    flag,
    nqc_mw,
    string_agg(detail, ' | ' order by round(findings.at_stake_mw, 6) desc, detail) as detail,
    greatest(0, max(coalesce(findings.at_stake_mw, nqc_mw, pmax_mw))) as at_stake_mw
from findings
inner join flagged_rows using (month, resource_id)
group by compliance_year, month, resource_id, flag, nqc_mw
