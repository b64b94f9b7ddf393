-- The assessed days that the bids cover and the outage records do not.
select distinct trade_date from raaim_calendar anti join covered_days using (trade_date) where covered
