with classed as (
    select
        compliance_year, month, resource_id, months.fuel, dqc_mw, months.pmax_mw,
        energy_mwh, charge_mw, pmin_mw, ramp_mw_per_min, start_minutes,
        efc_mw as given_mw,
        flex_category as given_category,
        concat_ws(
            ', ',
            if(pmin_mw is null, 'pmin_mw', null),
            if(ramp_mw_per_min is null, 'ramp_mw_per_min', null),
            if(start_minutes is null, 'start_minutes', null)
        ) as lacking,
        case
            when not ra_eligible then 'ineligible'
            when given_mw is not null then 'given'
            when months.fuel = 'import' then 'import'
            when dqc_mw is null then 'unknown'
            when months.fuel = 'storage' then 'storage'
            when lacking <> '' then 'unknown'
            when start_minutes > $long_start_minutes then 'long_start'
            else 'short_start'
        end as method,
        -- The MW that its stored energy sustains through a ramp of three hours.
        coalesce(energy_mwh, $storage_hours * dqc_mw) / 3 as sustained_mw
    from resource_months as months
    inner join (select month, resource_id, dqc_mw from nqc_list) using (month, resource_id)
)

select
    *,
    case method
        when 'given' then given_mw
        when 'storage' then least(dqc_mw, sustained_mw) + least(coalesce(charge_mw, pmax_mw), sustained_mw)
        when 'long_start' then greatest(0, least(dqc_mw - pmin_mw, 180 * ramp_mw_per_min))
        when 'short_start' then greatest(0, least(dqc_mw, pmin_mw + (180 - start_minutes) * ramp_mw_per_min))
        when 'unknown' then null
        else 0
    end as efc_mw,
    coalesce(given_category, 1) as flex_category,
    nullif(concat_ws(
        ' ',
        if(method = 'unknown' and dqc_mw is null, 'It has no DQC.', null),
        if(method = 'unknown' and dqc_mw is not null, 'It lacks ' || lacking || ', so showings count up to DQC.', null),
        if(method = 'storage' and energy_mwh is null, printf('Energy is taken as %g × DQC.', $storage_hours), null),
        if(method = 'storage' and charge_mw is null, 'Charge MW is taken as Pmax.', null),
        if(given_category is null, 'Category 1 is the default.', null)
    ), '') as note
from classed
