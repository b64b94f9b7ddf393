-- The hours, of any year, in which some resource bid in each market.
with bids as (from bids)

select distinct hour_of(interval_start) as hour, market from bids
