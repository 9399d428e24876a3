"""Following: seeded runs, real logs, time, memory and size. See docs/speed.md."""
