"""What any front end does to a database: run a day, try a change, explain, rewind, judge health."""
