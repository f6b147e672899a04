"""Guards against checks that ask something else than their authors meant. No guard can make a check pass.

Python drops or decides some things before any engine sees them, and offers no hook for it. So most guards read the
check's source, and they let a check pass whose source cannot be found.

With any method, these are slips:

- an ``Obligation`` that is made and never yielded, returned or read, or that stands after a loop and so sees only the
  last case;
- a generator that returns a value or is called without ``yield from``, and a ``return`` that ends a loop at its first
  case;
- ``==``, ``!=`` or ``in`` between types that are never equal, such as the bytes of an ``output`` and a list;
- ``~`` where Python wants a truth value, as in ``all(~p(x) for x in xs)``, unless the module, or that of a helper that
  the check names, imports a library such as numpy, on whose values that is right;
- a keyword such as ``givn`` or ``show2`` with a truth value;
- a function that never reads its size;
- an outer variable or helper that is bound again for a later check. ``def check(n=n)`` keeps the value.

Except with Z3, an obligation whose ``show`` is ``all`` of nothing is no case, and a check with no other is vacuous.

With Z3, so are these. A ``bool`` from ordinary values, as in ``given=i != j``, may stand beside the formulas.

- a ``bool`` that Python computed from unknowns, such as ``word != 0``, and a check in which every ``show`` is one;
- ``and``, ``or``, ``not``, ``if`` or ``0 <= n < 5`` on terms;
- a constant that is negative or too large for its width, and a negative width;
- two variables of one obligation, or the entries of a list, whose unknowns have one name. This holds for sympy too.

With sympy, so are these:

- a float, such as ``1 / 2``, in an ``Identity``;
- ``==`` or ``!=`` on equal expressions that are written differently, or as a condition on an integer or real symbol;
- a modulus below 2, or beside a factor that may be no integer, such as ``2**k`` for a negative ``k``.

With Hypothesis, so is a case that is taken from ``random`` alone.
"""
