-- The cushion under the changed resources' outages alone, less what all the others cut before the change.
select
    own_after.* exclude (planned_mw, opportunity_mw, urgent_mw, forced_mw, cushion_mw),
    own_after.cushion_mw - coalesce(own_before.cushion_mw - whole.cushion_mw, 0) as cushion_mw
from own_after
left join own_before using (hour_start)
left join whole using (hour_start)
