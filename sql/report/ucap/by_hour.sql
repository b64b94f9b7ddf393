-- The assessment hours of each hour of the day. The repeated autumn hour shares the clock time of HE2.
select if(hour_ending = 25, 2, hour_ending) as hour, count(*) as hours
from assessment_hours
group by all
