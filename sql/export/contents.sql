-- All that the database attached as `earlier` holds.
select 'table' as kind, schema_name, table_name as name from duckdb_tables() where database_name = 'earlier'
union
select 'view', schema_name, view_name from duckdb_views() where database_name = 'earlier' and not internal
union
select 'macro', schema_name, function_name from duckdb_functions() where database_name = 'earlier' and not internal
union
select 'sequence', schema_name, sequence_name from duckdb_sequences() where database_name = 'earlier'
order by all
