-- The part of an obligation that fits into the room left for it. A null room is no limit.
create or replace temp macro within(mw, room_mw) as greatest(0, round(least(mw, room_mw), 9));
