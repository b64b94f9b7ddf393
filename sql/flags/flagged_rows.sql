-- Each row of the list with the record that its factor rests on: wsaaf, pool, eford, or none if it has no factor.
select
    listed.*,
    months.from_day,
    if(method_factor is null, null, nullif($records[list_position($names, method)], '')) as record,
    if(record = 'eford', if(list_contains($summer_months::bigint[], month), 'summer', 'non_summer'), listed.season)
        as record_season,
    coalesce(months.pool_owner, resource_id) as pool,
    coalesce(dqc_mw - method_mw, 0) as lost_mw
from nqc_list as listed
inner join resource_months as months using (month, resource_id)
