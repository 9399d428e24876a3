"""All that writes to a book's folder. The commands and the desk both call it."""
