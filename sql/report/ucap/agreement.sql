-- The cushion's hours against the given ones, newest season first. A season with none given has no share.
select * replace (if(given_hours > 0, share, null) as share), replace(season, '_', '-') || ' ' || assessment_year as label
from hours_agreement
order by assessment_year desc, season desc
