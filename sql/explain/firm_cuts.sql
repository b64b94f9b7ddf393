select
    '(cut ' || pacific_time(start) || ')' as outage_id,
    'firm_transmission' as left_out_by,
    null::varchar as outage_type,
    'TRANSMISSION_CUT' as nature_of_work,
    start,
    "end",
    cut_mw as curtailment_mw,
    source_file,
    source_line
from transmission_cuts
where resource_id = $resource and firm
