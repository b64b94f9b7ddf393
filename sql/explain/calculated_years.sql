-- Each year of a metered QC, with the hours behind it.
select *
from calculated_qc
left join (select resource_id, year, month, counted_hours, proxy_hours, energy_mwh from meter_months)
    using (resource_id, year, month)
where resource_id = $resource and month = $month
order by year desc
