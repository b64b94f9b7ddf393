-- The resources whose published NQC is below their published DQC in one month, those that lose most first.
select resource_id as label, dqc_mw - nqc_mw as lost_mw
from nqc_list
where month = $month and round(dqc_mw::decimal(38, 8), 2) > round(nqc_mw::decimal(38, 8), 2)
order by round(lost_mw, 6) desc, label
