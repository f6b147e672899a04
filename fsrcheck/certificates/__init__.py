"""A second opinion on Z3: its questions as SMT-LIB files, and cvc5 deciding them again."""
