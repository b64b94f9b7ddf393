-- The listed resources that no outage row names.
select count(distinct resource_id) from nqc_list anti join reported_resources using (resource_id)
