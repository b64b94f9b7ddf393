-- The series of `amounts` whose largest MW is 300 times their smallest: for each, those two rows.
select
    series,
    min({'mw': mw, 'file': source_file, 'line': source_line}) as smallest,
    max({'mw': mw, 'file': source_file, 'line': source_line}) as largest
from amounts
where mw > 0
group by series
having max(mw) > 300 * min(mw)
order by series
