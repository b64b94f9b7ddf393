-- The yearly values behind each metered QC. Wind and solar without data take their class's ratio times Pmax.
with own as (
    select
        resource_id,
        year,
        month,
        qc_class,
        initial_qc_mw,
        maximum_mw,
        round(diversity_share, 12) as diversity_share,
        round(diversity_mw, 9) as diversity_mw,
        capped,
        round(coalesce(calculated_qc_mw, mean_mw), 9) as calculated_qc_mw
    from meter_months
    left join diversity_shares using (resource_id, year, month)
    where has_data
),

ratios as (
    select
        qc_class,
        year,
        month,
        list_sum(list_sort(list(calculated_qc_mw))) as qc_mw,
        list_sum(list_sort(list(maximum_mw))) as maximum_mw
    from own
    where qc_class in ('wind', 'solar')
    group by all
),

lacking as (
    select resource_id, year, month, qc_class, pmax_mw, qc_mw / maximum_mw as class_ratio
    from methods
    join ratios using (qc_class, month)
    anti join own using (resource_id, year, month)
    where maximum_mw > 0
)

select $year as compliance_year, 'meter' as basis, * from own
union all by name
select $year as compliance_year, 'class' as basis, *, pmax_mw * class_ratio as calculated_qc_mw from lacking
