-- A hybrid's factor applies to its Pmax. An empty interconnection limit is no limit.
select
    month,
    resource_id,
    wsaaf as method_factor,
    least(dqc_mw, pmax_mw * wsaaf, poi_mw) as method_mw,
    if(seasons_counted = 0, 'No past season counts, so it takes the factor of a new resource, 1.', null) as note
from to_count
inner join availability_factors using (season, resource_id)
