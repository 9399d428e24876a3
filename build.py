"""`python build.py` is `linjebok build`."""

import sys

from linjebok.cli import main

if __name__ == "__main__":
    main(["build", *sys.argv[1:]], prog_name="linjebok")
