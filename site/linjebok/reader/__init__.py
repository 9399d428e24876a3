"""A book's files as the model. Nothing here raises on bad content: every fault is collected with its file and line."""
