"""Snakemake as `finwright run` starts it: it loads while its parent checks the study.

It then reads the opened run's variables from standard input, so bad input leaves no folder behind.
"""

import gc
import json
import os
import sys

if __name__ == "__main__":
    gc.disable()  # searching the imports for garbage would add a third to their time
    from snakemake.cli import main

    gc.freeze()
    gc.enable()
    os.environ.update(json.load(sys.stdin))
    sys.argv[0] = "snakemake"
    main()
