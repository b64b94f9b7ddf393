-- What a version that an earlier release published has in place of `resource_attributes`.
select
    '' as resource_id, '' as attribute, '' as value, '' as origin, null::date as effective_from, '' as reason,
    '' as source_file, 0::bigint as source_line
