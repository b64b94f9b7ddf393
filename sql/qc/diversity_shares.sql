-- The diversity benefit, shared by energy and capped at each resource's maximum capacity.
-- The manual's passes end with every uncapped resource at one rate, in MW per MWh. Resources reach their caps in
-- the order of room / energy. So try each as the first uncapped one: the highest of those rates is the final one.
with members as (
    select
        resource_id,
        year,
        month,
        initial_qc_mw,
        maximum_mw,
        greatest(energy_mwh, 0) as weight,
        greatest(maximum_mw - initial_qc_mw, 0) as room_mw
    from meter_months
    where initial_qc_mw is not null
),

trials as (
    select
        year,
        month,
        weight,
        benefit_mw - coalesce(sum(room_mw) over (by_room rows between unbounded preceding and 1 preceding), 0)
            as left_mw,
        sum(weight) over (by_room rows between current row and unbounded following) as uncapped_weight
    from members
    join diversity_benefits using (year, month)
    where weight > 0
    window by_room as (partition by year, month order by room_mw / weight, resource_id)
),

rates as (
    select year, month, max(left_mw / uncapped_weight) as rate, max(uncapped_weight) as all_weight
    from trials
    group by all
)

select
    resource_id,
    year,
    month,
    coalesce(weight / all_weight, 0) as diversity_share,
    least(room_mw, coalesce(rate, 0) * weight) as diversity_mw,
    round(coalesce(rate, 0) * weight - room_mw, 9) >= 0 and coalesce(rate, 0) * weight > 0 as capped,
    least(initial_qc_mw + diversity_mw, maximum_mw) as calculated_qc_mw
from members
left join rates using (year, month)
