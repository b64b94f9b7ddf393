-- Showings as a mean over the month's days, converted whole however far above DQC they are.
with means as (
    select
        compliance_year, month, resource_id, lse, fuel, availability_factor,
        round(sum(shown_mw * (last_day - first_day + 1) / day(last_day(first_day))), 9) as shown_mw
    from counted_showings
    where availability_factor is not null
    group by all
)

select *, shown_mw * availability_factor as ucap_mw
from means
