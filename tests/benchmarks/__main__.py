"""``python tests/benchmarks [NAME…]`` prints the tables of the named benchmarks, or of all."""

import pkgutil
import sys

BENCHMARKS = {
    "walk": "walk:walk",
    "stepping": "stepping:stepping",
    "deciders": "deciders:deciders",
    "factoring": "factoring:factoring",
    "systems": "systems:systems",
    "reduce": "reducing:reducing",
    "direct": "reducing:direct",
    "audit": "profiles:audit",
    "deep": "profiles:deep",
    "paper": "paper:paper",
    "mutate": "profiles:mutants",
    "recheck": "profiles:certificates",
}

names = sys.argv[1:] or list(BENCHMARKS)
if not set(names) <= set(BENCHMARKS):
    sys.exit(f"the benchmarks are: {', '.join(BENCHMARKS)}")
for name in names:
    print(f"\n## {name}", flush=True)
    pkgutil.resolve_name(BENCHMARKS[name])()
