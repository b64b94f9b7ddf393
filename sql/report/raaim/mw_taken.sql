select
    resource_id,
    arg_max(fuel, month) as fuel,
    round(avg(dqc_mw), 6) as dqc_mw,
    round(avg(dqc_mw - nqc_mw), 6) as taken_mw
from nqc_list
group by resource_id
