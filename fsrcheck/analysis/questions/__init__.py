"""A module for each question. Every question has an ordered list of methods, which is called ``METHODS``.

| question | its methods are listed in | a method returns |
|---|---|---|
| Is the register nonsingular? | ``search/singularity.py`` | a merging state, or that there is none |
| What are its cycles? | ``cycles.py`` | ``Cycles`` |
| What are its short cycles? | ``search/short_cycles.py`` | a state on each cycle of one length |
| What are its subFSRs? | ``subfsrs.py`` | ``Findings`` |
| What are its factors? | ``factors.py`` and ``direct_factors.py`` | ``Findings`` |
| Which chain of factors is it? | ``chain.py``, which asks ``factors.py`` about each factor | |
| Is this other register a subFSR? | ``search/containment.py`` | a counterexample, or that there is none |

A method is a function. It returns None where it does not apply, and raises ``OutOfReach`` where it has to give up.

To add one, write the function and put it in the list, before the methods that cost more. Put its limits in
``fsrcheck/limits.py``. ``methods.py`` verifies its witnesses, but nothing can verify its claim to be complete. So hold
it against the deciders of ``fsrcheck/register/`` in a test.
"""
