create schema provenance;

create table provenance.builds (
    product varchar,
    year integer,
    build varchar,
    firmcap varchar,
    rule_sets varchar[],
    labels varchar[],
    caveats varchar[],
    notices varchar[]
);

comment on table provenance.builds is
    'The builds behind the tables. labels tell an estimate or synthetic data, and notices what was out of date.'
