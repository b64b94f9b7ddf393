-- A number for each compared share of each season.
select row_number() over () as variant, season, assessment_share, count(*) as hours
from compared_hours
group by season, assessment_share
