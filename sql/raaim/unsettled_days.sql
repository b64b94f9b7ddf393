-- The days on which a resource in service owes something that the bids do not cover.
select distinct trade_date
from obligations
anti join owed using (resource_id, trade_date)
where pmax_mw is not null
