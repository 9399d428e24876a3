"""Route books for railways: an offline web app and printed books from folders of tables and Markdown."""
