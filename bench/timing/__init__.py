"""The time of everything that users call, on a small book and on one ten times its size."""
