"""Reading and writing files as engineers keep them."""
