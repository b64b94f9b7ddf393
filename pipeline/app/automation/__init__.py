"""What schedules and sensors need to know of a project."""
