-- QC over Pmax by fuel and month, before adjustments. A fuel has one method in a month.
select fuel, month, method as qc_method, round(sum(method_mw) / sum(pmax_mw), 6) as share
from qualifying_capacity
where fuel in ('wind', 'solar') and method_mw is not null
group by all
order by all
