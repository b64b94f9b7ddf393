-- SAS's PCTLDEF=1. It interpolates between the values ranked on either side of n·p, and no rank is below 1.
-- `largest` is in ascending order, and holds the n values or as many of the largest as the percentile reaches.
create or replace temp macro nth_smallest(largest, n, j) as largest[least(greatest(j::bigint, 1), n) - n - 1];
create or replace temp macro sas_percentile(largest, n, p) as
    (1 - (n * p) % 1) * nth_smallest(largest, n, floor(n * p))
    + (n * p) % 1 * nth_smallest(largest, n, floor(n * p) + 1);
