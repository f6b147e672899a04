"""``python tests/benchmarks [NAME…]`` prints the tables of the named benchmarks, or of all."""

import compileall
import pkgutil
import sys

from fsrcheck.paths import PACKAGE, paper_folder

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
# pip compiles what it installs. A checkout may have no bytecode, and then each command would compile it again.
for folder in (PACKAGE, paper_folder()):
    compileall.compile_dir(folder, quiet=1)
for name in names:
    print(f"\n## {name}", flush=True)
    pkgutil.resolve_name(BENCHMARKS[name])()
