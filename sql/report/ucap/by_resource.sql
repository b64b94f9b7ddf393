-- The resources that lose capacity in one month, those that lose most first.
select resource_id as label, dqc_mw - nqc_mw as lost_mw
from nqc_list
where month = $month and lost_mw > 0
order by round(lost_mw, 6) desc, label
