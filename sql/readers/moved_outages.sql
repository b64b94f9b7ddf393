-- Rows that a later file or report gives again from another start. They are not replaced, so both periods count.
-- Only rows without a report date, or reported before they began, are doubted: the ISO's reports split a running
-- outage into many segments. For each pair of sources: the count and the first.
with marked as not materialized (
    -- A Pacific day is over 32 hours after its date begins in UTC.
    select *, if(report_date is null, $has_undated_files, epoch(start) >= epoch(report_date) + 32 * 3600) as is_doubted
    from feed
),

given as (
    select
        *,
        (coalesce(report_date, date '0001-01-01'), source_file) as edition,
        coalesce("end", timestamptz '9999-01-01') as reach,
        min(edition) over same_start as first_edition,
        max(edition) over same_start as last_edition,
        count(distinct start) over (partition by resource_id, outage_id) as starts
    from marked
    semi join (select resource_id, outage_id from marked where is_doubted) using (resource_id, outage_id)
    window same_start as (partition by resource_id, outage_id, start)
)

select
    old.source_file,
    new.source_file as later_file,
    count(distinct old.source_line) as moved_rows,
    min({'line': old.source_line, 'id': old.outage_id, 'start': old.start, 'new_start': new.start}) as first_row
from given as old
join given as new using (resource_id, outage_id)
where old.edition = old.last_edition
    and new.edition = new.first_edition
    and new.edition > old.edition
    and old.is_doubted
    and old.curtailment_mw > 0
    and not list_contains($void, coalesce(old.status, ''))
    -- A new row that covers the old one holds throughout, and one that adjoins it is its next segment.
    and (old.start < new.start or old.reach > new.reach)
    and abs(epoch(old.reach) - epoch(new.start)) > 60
    and abs(epoch(new.reach) - epoch(old.start)) > 60
    and (old.starts = 2 or (old.start < new.reach and new.start < old.reach))
    -- A monthly export cuts an outage that was running at its first midnight.
    and not (old.start < new.start and new.start < old.reach and pacific_time(new.start) like '%-01 00:00')
group by old.source_file, new.source_file
order by old.source_file, new.source_file
