-- Regions that have no profile of their own, but differ from one that has only in case or punctuation.
select distinct own.region, profiles.region
from (select distinct fuel, region from given_profiles) as own
inner join ver_profiles as profiles
    on own.fuel = profiles.fuel
    and regexp_replace(lower(own.region), '[^\pL\pN]', '', 'g')
    = regexp_replace(lower(profiles.region), '[^\pL\pN]', '', 'g')
where own.region not in (select region from ver_profiles where fuel = own.fuel and region is not null)
order by all
