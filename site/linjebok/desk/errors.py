"""Why the desk did not do what was asked."""


class RefusedError(Exception):
    """Nothing has changed. The message is a sentence for the user."""
