-- A batch less its repeated rows, in its own order.
select *
from keyed
anti join repeated_rows using (place)
order by place
