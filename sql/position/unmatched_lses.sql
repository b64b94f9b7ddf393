-- The LSEs that are on one side only of `tested` and `buyers`, with their months. One that needs nothing may show nothing.
select lse, required_mw is not null as is_tested, list(month order by month) as months
from (select lse, month, max(required_mw) as required_mw from tested group by all)
full join (select distinct lse, month, true as shows from buyers where lse is not null) using (lse, month)
where required_mw is null or (shows is null and required_mw > 0)
group by all
order by all
