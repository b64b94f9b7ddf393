select distinct nature_of_work
from judged_segments
where not list_contains($known, nature_of_work) and left_out_by is null
order by all
