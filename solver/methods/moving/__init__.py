"""The search for problems in which units, such as unloaders, move between vessels."""
