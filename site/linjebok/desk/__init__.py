"""The desk: a Flask app in which staff change the books, and which publishes the site."""
