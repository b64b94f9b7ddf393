-- The months without a factor, of each fuel that has some in the elcc feed.
select fuel, array_to_string(list_sort(list(distinct month)), ', ')
from methods
where may_take_elcc and method <> 'elcc' and fuel in (select fuel from elcc)
group by all
order by all
