-- The initial QC and the diversity benefit of what counts by exceedance, as means of the meter years.
with monthly as (
    select
        month,
        round(sum(initial_qc_mw) / count(distinct year), 6) as "Initial QC",
        round(sum(diversity_mw) / count(distinct year), 6) as "Diversity benefit"
    from calculated_qc
    semi join (from qualifying_capacity where qc_method = 'exceedance') using (resource_id, month)
    where initial_qc_mw is not null
    group by all
)

select * from monthly unpivot (mw for part in ("Initial QC", "Diversity benefit")) order by month, part
