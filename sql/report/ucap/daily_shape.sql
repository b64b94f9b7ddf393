-- Each season's mean cushion by hour of the day. The repeated autumn hour shares the clock time of HE2.
select replace(season, '_', '-') as season, if(hour_ending = 25, 2, hour_ending) as hour, avg(cushion_mw) as cushion_mw
from supply_cushion
group by all
order by all
