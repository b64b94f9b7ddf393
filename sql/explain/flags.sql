select flag, detail, at_stake_mw
from list_flags
where resource_id = $resource and month = $month
order by round(at_stake_mw, 6) desc, flag
