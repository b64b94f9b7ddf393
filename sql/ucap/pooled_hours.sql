select hour, season, trade_date
from calendar
where if(assessment_year < $first_assessed, aah, hour_start in (select hour_start from assessment_hours))
