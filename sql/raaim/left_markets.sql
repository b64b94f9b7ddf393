-- Resources that owe in a month in which they bid, but not in a covered market that they bid in during other months.
with
owed as (from owed where system_mw + flex1_mw + flex2_mw + flex3_mw > 0),
resource_markets as (from resource_markets),
market_days as (from market_days)

select distinct resource_id
from (select distinct resource_id, month(trade_date) as month from owed where markets > 0)
join (select distinct resource_id, market from resource_markets) using (resource_id)
semi join market_days using (month, market)
anti join resource_markets using (resource_id, month, market)
order by all
