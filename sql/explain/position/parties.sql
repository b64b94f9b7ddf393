-- Everyone with a position or a showing, and their months, the one of the least position first.
select lse, month
from (from positions union all by name from counted_showings union all by name from counted_flex_showings)
where lse is not null
group by lse, month
order by round(min(position_mw), 6) nulls last, month
