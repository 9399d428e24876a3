"""A book as frozen dataclasses, and what follows from them. No I/O."""
