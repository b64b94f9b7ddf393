-- For each file, the LSEs' months whose forecast is 0 in every hour, as in a template that was not filled in.
with months as (
    select min(source_file) as source_file, printf('%s in %d-%02d', lse, year, month) as label
    from lse_forecast
    group by lse, year, month
    having max(load_mw) <= 0
)

select source_file, list(label order by label)
from months
group by source_file
order by source_file
