-- The months without odds of their own, in the seasons that `outage_hours` touches.
select distinct month
from hour_odds
semi join (from hour_odds semi join outage_hours using (hour)) as touched using (season)
where assumed
