"""How a change reaches the book's folder, the log and the site."""
