-- What counts against an import: its counting outages, and the cuts to its non-firm transmission.
with records as (
    from judged_segments
    where left_out_by is null
    union all by name
    select
        resource_id,
        '(cut ' || pacific_time(start) || ')' as outage_id,
        'forced' as outage_type,
        'TRANSMISSION_CUT' as nature_of_work,
        start,
        "end",
        cut_mw as curtailment_mw,
        source_file,
        source_line
    from transmission_cuts
    where not firm and cut_mw > 0
)

from records
where resource_id in (select resource_id from resource_periods where fuel = 'import')
