-- Rows of system_load of which a source with a later path replaces the load, the wind or the solar.
with shared as (
    select interval_start
    from given
    group by interval_start
    having count(load_mw) > 1 or count(wind_mw) > 1 or count(solar_mw) > 1
)

select
    source_file,
    source_line,
    []::varchar[] as label,
    struct_pack(load_mw, wind_mw, solar_mw) as data,
    struct_pack(
        load_mw := if(load_mw is null, null, arg_max(load_mw, source_file) over same),
        wind_mw := if(wind_mw is null, null, arg_max(wind_mw, source_file) over same),
        solar_mw := if(solar_mw is null, null, arg_max(solar_mw, source_file) over same)
    ) as winning_data,
    greatest(
        if(load_mw is null, null, max(source_file) filter (load_mw is not null) over same),
        if(wind_mw is null, null, max(source_file) filter (wind_mw is not null) over same),
        if(solar_mw is null, null, max(source_file) filter (solar_mw is not null) over same)
    ) as winner
from given
semi join shared using (interval_start)
window same as (partition by interval_start)
qualify source_file < winner
