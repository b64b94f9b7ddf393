-- The first bid that leaves economic_mw blank in an hour of a flexible obligation.
with
bids as (from bids),
met as (from met),
owed as (from owed)

select b.source_file, b.source_line, b.resource_id
from met
join owed using (day_id)
join bids b on b.resource_id = owed.resource_id and hour_of(b.interval_start) = met.first_blank_hour
where b.economic_mw is null
order by all
limit 1
