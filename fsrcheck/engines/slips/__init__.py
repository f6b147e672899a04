"""Guards against checks that ask something else than their authors meant. A guard can only turn a check into an error.

Python drops or decides some things before any engine sees them, and offers no hook for it. So most guards read the
check's source, and they let a check pass whose source cannot be found.
"""
