-- Cuts that count and that start before the one before them ends, each with that one.
with cuts as (
    select *, source_file || ' line ' || source_line as place from transmission_cuts where not firm and cut_mw > 0
)

select lag(place) over in_turn, place
from cuts
window in_turn as (partition by resource_id order by start, "end", source_file, source_line)
qualify start < lag("end") over in_turn
order by resource_id, start, place
