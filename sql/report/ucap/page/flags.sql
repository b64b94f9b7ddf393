-- Each resource's flags, with the months (0 to 11, as bits) in which each reads the same.
select resource_id, flag, detail, bit_or(1 << (month - 1))::int as months
from list_flags
group by all
order by resource_id, round(max(at_stake_mw), 6) desc, flag, months
