"""What the desk keeps in SQLite: accounts, the log, and each state that a book has had."""
