-- The forced outage rate takes every nature of work, even those that UCAP excludes.
select * from outage_segments where outage_type in ('forced', 'urgent')
