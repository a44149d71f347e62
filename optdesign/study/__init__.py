"""Problem and study files: finding, reading, checking and writing them."""
