-- The assessment hours of each month and hour of the day. The repeated autumn hour shares the clock time of HE2.
select
    strftime(trade_date, '%b') as month,
    if(hour_ending = 25, 2, hour_ending) as hour,
    count(rank) as hours
from supply_cushion
left join (select hour_start, rank from assessment_hours) using (hour_start)
group by all
order by all
