"""Users' values, from whatever holds them to something that compares exactly."""
