select
    month,
    resource_id,
    wsaaf as method_factor,
    dqc_mw * wsaaf as method_mw,
    if(seasons_counted = 0, 'No past season counts, so it takes the factor of a new resource, 1.', null) as note
from to_count
inner join availability_factors using (season, resource_id)
