select hour_odds.*, system_hours.usable
from hour_odds
semi join open_seasons using (assessment_year, season)
inner join system_hours using (hour_start)
