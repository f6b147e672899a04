"""The audit's profiles, and the commands that must feel instant."""

from measure import fsrcheck, show


def audit():
    show("`--help`", fsrcheck("--help"), seconds=0.5)
    show("`list`", fsrcheck("list"), seconds=0.5)
    show("`audit --profile quick`", fsrcheck("audit", "--profile", "quick"), seconds=20)
    show("`audit`", fsrcheck("audit"), seconds=120, gibibytes=2)
