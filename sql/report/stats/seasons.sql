-- Each fuel's seasons in the order of time, and then all of them together.
with periods as (
    select
        fuel, rate, rate_he20, hours, assessment_year, season,
        if(
            season = 'peak',
            format('May to Oct {}', assessment_year),
            format('Nov {} to Apr {}', assessment_year - 1, assessment_year)
        ) as period
    from forced_outage_rates_by_assessment_year
    union all by name
    select
        fuel, rate, rate_he20, hours,
        format('Nov {} to Oct {}, together', first_assessment_year - 1, last_assessment_year) as period
    from forced_outage_rates_pooled
    where season = 'all'
)

select * from periods order by fuel, assessment_year nulls last, season
