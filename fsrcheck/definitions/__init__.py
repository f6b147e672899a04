"""What each check asks: its code or its theorems, with every definition that those reach.

A Lean check asks its theorems' elaborated types, and a comparison with Lean asks its Python code as well. What a Python
check reaches is recorded as follows.

- A function or lambda counts by its code, with the values of its defaults and closure. A decorator counts by what it
  made of the function.
- A class counts by its bases, fields, attributes and methods.
- A constant or another object counts by its value once the whole folder is imported. So a constant that a construction
  computes on import is a change if its result changes.
- ``module.name``, for a module of the folder, counts as what ``name`` stands for. A module that is used in any other
  way counts whole.
- Something from fsrcheck or a library counts by the name that it is imported under, and not by its code.
- A way to read files (``open``, ``__file__``, a path, or a string that may name a file) brings in every data file in
  the folder, and the other files that its strings name. Data files leave out ``lean/``, ``mutants/``, hidden files, and
  what fsrcheck itself writes. A long file, or one outside the folder, is recorded by its digest alone.
- Something that cannot be followed (text that is evaluated as code, a computed import, a generator, an object that
  cannot be pickled) brings in the code of every module in the folder, and its data files.

The records are the same on any machine, in any folder and under Python 3.11 to 3.13, provided that the values are.
"""
