-- The days of the year that no market's bids cover.
select distinct trade_date from assessed_hours anti join market_days using (trade_date)
