-- The studied months in which under $least of the intervals have a net load.
select forecast_year, month(trade_date) as month, count(net_load_mw) / count(*) as share
from flex_net_load
where studied
group by all
having share < $least
order by all
