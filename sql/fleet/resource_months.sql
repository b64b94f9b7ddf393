select
    months.year as compliance_year,
    months.month,
    months.season,
    periods.*
from months
inner join resource_periods as periods on periods.from_day <= months.last_day and periods.to_day > months.first_day
qualify row_number() over (partition by months.month, periods.resource_id order by periods.from_day desc) = 1
