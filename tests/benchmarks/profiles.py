"""The audit's profiles, and the commands that must feel instant."""

import tempfile

from measure import fsrcheck, show


def audit():
    show("`--help`", fsrcheck("--help"), seconds=0.5)
    show("`list`", fsrcheck("list"), seconds=0.5)
    show("`audit --profile quick`", fsrcheck("audit", "--profile", "quick"), seconds=20)
    with tempfile.TemporaryDirectory() as cache:
        show("`audit`", fsrcheck("audit", cache=cache), seconds=120, gibibytes=2)
        show("`audit` again, from the cache", fsrcheck("audit", cache=cache), seconds=3)


def checker():
    show("`mutate`", fsrcheck("mutate"), seconds=300)
