"""Answers HTTP requests: the static host for a built site, the editor's preview, and the server under both."""
