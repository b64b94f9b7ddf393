-- The assessment hours of each month and hour of the day. The repeated autumn hour shares the clock time of HE2.
select strftime(trade_date, '%b') as month, if(hour_ending = 25, 2, hour_ending) as hour, count(assessed) as hours
from system_hours
left join (select hour_start, true as assessed from assessment_hours) using (hour_start)
where usable
group by all
order by all
