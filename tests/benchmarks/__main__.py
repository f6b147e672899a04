"""``python tests/benchmarks [NAME…]`` prints a table of the named benchmarks, or of all."""

import sys

import profiles

BENCHMARKS = {"audit": profiles.audit, "mutate": profiles.checker}

names = sys.argv[1:] or list(BENCHMARKS)
if not set(names) <= set(BENCHMARKS):
    sys.exit(f"the benchmarks are: {', '.join(BENCHMARKS)}")
print("| case | time | memory | target |\n|---|---|---|---|")
for name in names:
    BENCHMARKS[name]()
