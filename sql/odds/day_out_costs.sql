select
    $year as compliance_year,
    month,
    season,
    sum(share order by hour) / count(distinct trade_date) as factor_lost,
    bool_and(assumed) as assumed
from hour_odds
group by month, season
