"""The site as a Flask app: `app.create_app`. Each feature is a package with its blueprint, URLs and templates."""

CONTENT_SECURITY_POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'"
)
