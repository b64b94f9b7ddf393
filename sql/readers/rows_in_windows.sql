-- The rows of a large feed in the hours for which another source has the same series.
select near.* exclude (series)
from near
semi join windows
    on near.source_file = windows.source_file
    and near.series is not distinct from windows.series
    and epoch(near.interval_start) / 60 between windows.since and windows.until
