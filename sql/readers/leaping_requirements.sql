-- The requirements of an area or an LSE in it whose largest year is 300 times the smallest: those two rows.
select
    concat_ws(' ', local_area, lse) as series,
    min({'mw': requirement_mw, 'file': source_file, 'line': source_line}) as smallest,
    max({'mw': requirement_mw, 'file': source_file, 'line': source_line}) as largest
from feed
where requirement_mw > 0
group by local_area, lse
having max(requirement_mw) > 300 * min(requirement_mw)
order by series
