-- How many resources have each flag, and the MW at stake.
select flag, count(*) as resources, sum(at_stake_mw) as at_stake_mw
from stakes
group by flag
order by round(sum(at_stake_mw), 6) desc, flag
