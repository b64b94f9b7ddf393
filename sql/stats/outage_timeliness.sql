select
    outage_id, resource_id, outage_type, year(start_day) as year, start, submitted_at,
    (epoch(local_start) - epoch(local_submitted)) / 86400 as notice_days,
    case
        when local_submitted < long_range then 'long_range'
        when local_submitted < mid_range then 'mid_range'
        when local_submitted <= short_range then 'short_range'
        else 'late'
    end as study_window,
    notice_days <= $short_notice_days as short_notice,
    outage_type = 'planned' and (study_window = 'late' or short_notice) as flagged
from submissions
join deadlines using (start_day)
