-- Each run of consecutive hours in which a series has a row, both ends included.
with hours as (
    select distinct series, hour from metered
),

numbered as (
    select series, hour, hour - row_number() over (partition by series order by hour) as run
    from hours
)

select series, min(hour) as first, max(hour) as last
from numbered
group by series, run
order by series, first
