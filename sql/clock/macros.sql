-- Every connection has these. Pacific offsets are whole hours, so a UTC hour is a Pacific hour too.
create macro hour_of(instant) as epoch_us(instant) // 3600000000;
create macro hour_start_of(hour) as make_timestamptz(hour::bigint * 3600000000);
-- These go through ICU, which is slow on millions of rows: there, join the calendar on hour_of().
create macro pacific_day(instant) as timezone('America/Los_Angeles', instant)::date;
create macro day_start(day) as timezone('America/Los_Angeles', day::timestamp);
create macro pacific_time(instant) as strftime(timezone('America/Los_Angeles', instant), '%Y-%m-%d %H:%M');
