-- Load, wind and solar may come from separate files, and each wins on its own.
-- A row's source is that of its load, if it has one.
with merged as (
    select
        interval_start,
        arg_max(load_mw, source_file) as load_mw,
        arg_max(wind_mw, source_file) as wind_mw,
        arg_max(solar_mw, source_file) as solar_mw,
        max({'has_load': load_mw is not null, 'file': source_file, 'line': source_line}) as source
    from given
    group by interval_start
)

select * exclude (source), source.file as source_file, source.line as source_line
from merged
