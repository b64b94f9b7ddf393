-- The chosen segments within [$first_hour, $end_hour), cut to the resource's periods in service.
with clipped as (
    select
        chosen.*,
        periods.period,
        periods.pmax_mw,
        greatest(epoch_us(chosen.start), greatest(periods.from_hour, $first_hour) * 3600000000) as start_us,
        least(epoch_us(chosen."end"), least(periods.to_hour, $end_hour) * 3600000000) as end_us
    from chosen_segments as chosen
    inner join numbered_periods as periods using (resource_id)
)

select *
from clipped
where start_us < end_us
