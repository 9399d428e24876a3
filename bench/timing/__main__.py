import sys

from bench.timing.table import main

main(sys.argv[1:])
