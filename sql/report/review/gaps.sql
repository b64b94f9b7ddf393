-- How much of the list rests on a stand-in.
select
    count(qc_mw) as months,
    (select count(*) from list_flags where flag = 'qc_borrowed') as borrowed,
    (select count(distinct resource_id) from list_flags where flag = 'fuel_unknown') as unknown,
    count(*) filter (fuel in ('hydro', 'pumped_storage') and method = 'standard') as hydro,
    count(*) filter (fuel = 'import') as imports
from nqc_list
