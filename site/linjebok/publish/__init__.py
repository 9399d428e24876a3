"""Makes the site's folder from the books, and serves it."""
