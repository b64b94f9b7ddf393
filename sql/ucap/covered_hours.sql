-- `system_hours` where the cushion does not pick the hours: outage records are all that an hour needs.
select
    calendar.*,
    covered_days.reported is not null as outages_covered,
    null as shown_mw,
    null as net_load_mw,
    null as reserves_mw,
    outages_covered as usable
from calendar
left join covered_days using (trade_date)
