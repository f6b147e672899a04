"""Every limit of the mathematics, once, with what happens beyond it.

A limit is a size at which fsrcheck refuses an input, gives up a method or cuts a list short. None can make an answer
wrong: beyond it, the answer is an error or "unknown". A number that only tunes speed, such as the size of a block or of
a sample, stands beside the code that it tunes.
"""

# Registers as text

MAX_STAGES = 32_768
"""A register with more stages is refused."""
MAX_CHARACTERS = 4 * 2**20
"""A longer text is refused, and ``cascade`` prints none that is longer."""
MAX_EQUATIONS = 1024
"""A text with more equations is refused. Together they have at most ``MAX_STAGES`` stages."""
MAX_LOOKUP_BITS = 8
"""A lookup constant that is indexed by more bits is refused."""
MAX_LOOKUP_TOKENS = 2**20
"""A text is refused if its lookup constants, written as formulas, have more bits and operators in all."""
MAX_CIRCUIT_TOKENS = 2**18
"""A formula whose ANF is too large stays a circuit if it has at most this many bits, operators and brackets."""

# Circuits and their files

MAX_FILE_BYTES = 256 * 2**20
"""A larger circuit file is refused."""
MAX_FILE_LINES = 20_000_000
"""A circuit file with more lines is refused."""
MAX_PORTS = 1_000_000
"""A circuit file with more inputs, or more outputs, is refused."""
MAX_FILE_GATES = 5_000_000
"""A file with more gates or clauses, of any width, is refused."""
MAX_EXPANDED_GATES = 25_000_000
"""A file is refused if it has more gates once each has at most two arguments."""
MAX_LUT_ARGUMENTS = 16
"""A bench file with a wider lookup table is refused."""
MAX_REDUCTION_GATES = 20_000_000
"""``reduce`` refuses a circuit for which it might build more gates."""

# Multiplying out an ANF

MAX_TERMS = 2**18
"""An ANF with more monomials is not written out: an input is refused, and a method of algebra gives up."""
MAX_TERM_BITS = 2**30
"""A monomial takes a bit for each stage, so an input is also refused if its monomials times its stages exceed this."""
MAX_PRODUCTS = 2**22
"""A formula, a cascade or a circuit's ANF may take this many products of monomials, or fewer from 64 stages on."""
MAX_CASCADE_GATES = 2_000_000
"""A cascade whose ANF is too large stays a circuit. It is refused if the copies of its inner factor take more gates."""
MAX_ANF_GATES = 100_000
"""The ANF of a circuit with more gates is not worked out gate by gate."""

# Truth tables

MAX_TABLE_STAGES = 22
"""Up to this many stages, searches and checks work on the table of the feedback. Above it, other methods take over."""
MAX_TABULATING_BITS = 2**31
"""Tabulating a circuit holds this many bits at once, which is 256 MiB. It works in batches to stay below that."""
MAX_ANF_TABLE_WORK = 2**35
"""A circuit's ANF is read from its table only if its size times its states is at most this."""
MAX_CASCADE_TABLE_STAGES = 20
"""A cascade with more stages is multiplied out, and not computed from a table."""
MAX_CASCADE_TABLE_WORK = 2**33
"""A cascade is also multiplied out if its table would take more evaluations of monomials than this."""
MAX_TRANSIENT_STATES = 2**20
"""The exact cover gives up on more transient states. It holds some 40 bytes for each, for every size at once."""

# Lists

MAX_LISTED = 64
"""An answer lists at most this many cycles with a state, and without ``--limit`` as many subFSRs or factorisations."""
MAX_SHORT_CYCLES = 10_000
"""The list of short cycles ends after this many."""

# Time and effort. The unit of effort is defined in ``analysis/scheduler.py``.

METHOD_SECONDS = 60
"""Without a time-out, this bounds each method of algebra, query to Z3, length of short cycles and check."""
GRACE_SECONDS = 1
"""After a time-out, what was found is still verified for this long."""
MAX_EFFORT = 1_500_000_000
"""A search that can take exponential time gives up after this effort, if it has found no witness."""
MAX_BRIEF_EFFORT = 300_000_000
"""The backtracking for singular factors gives up after this effort if the subFSRs are asked for too."""
MAX_LISTING_EFFORT = {16: 12_000_000, 17: 30_000_000, 18: 60_000_000, 19: 120_000_000, 20: 240_000_000}
"""Once a witness is known, the list may grow for this effort. The nearest number of stages gives the entry."""

# Bit-sliced enumeration and Z3

MAX_ENUMERATION_WORK = 2**37
"""An enumeration does at most this many operations on single bits, in a few seconds. Some take only a share of it."""
MAX_TRIAL_STAGES = 4
"""All registers of up to this many stages are tried as subFSRs. A nonsingular register gets one stage more."""
MAX_INTERPOLATION_BITS = 2**29
"""An affine subFSR is checked on the states of low weight only if their sequences have at most this many bits."""
MAX_ENUMERATED_LENGTH = 31
"""Longer short cycles are left to Z3, because the enumeration keeps a bit for each word of that length."""
MAX_SOLVED_LENGTH = 2**13
"""The search for short cycles ends at this length."""
MAX_SOLVER_TERMS = 2_000_000
"""A query to Z3 or CryptoMiniSat with more terms is given up."""

# Algebra

MAX_CYCLE_LENGTHS = 2**16
"""The cycles of an LFSR are unknown if they have more different lengths."""
MAX_TRIAL_DIVISOR = 2**16
"""Factors of 2^d − 1 up to this are found by trial division."""
MAX_RHO_STEPS = 2**18
"""Pollard's rho gives up after this many steps, and the period is then unknown."""
MAX_FACTORED_BITS = 2048
"""A longer number goes neither to Pollard's rho nor to sympy's primality test, which no deadline can stop."""
MAX_ELIMINANT_DEGREE = 2**17
"""All affine subFSRs are found only if stages · 2^degree is at most this."""
MAX_MINORS = 2**17
"""They are also found only if 2^degree times the number of monomials of the top degree is at most this."""
MAX_SIEVED_DEGREE = 10
"""Beyond those two limits, the affine subFSRs are found whose irreducible factors have at most this degree."""
MAX_QUOTIENT_TERMS = 2**21
"""The long division by an affine inner factor gives up after it has subtracted this many monomials of one degree."""
MAX_TERMS_AFTER_SKIPPING = 2**12
"""Once one factorisation was too large to write out, a linear inner factor is skipped if it may leave more terms."""
MAX_SKIPPED_FACTORS = 64
"""Once this many factorisations were too large to write out, only the longest linear inner factor is still tried."""

# Walking every state

MAX_WALK_STAGES = 40
"""No longer register is walked, or searched for subFSRs by its cycles. A state and its cycle's number share 64 bits."""
MAX_UNASKED_WALK_STAGES = 32
"""Up to this many stages, the states are walked even if that only helps with another question."""
MAX_COMPILED_OPERATIONS = 2000
"""A feedback with more gates, or occurrences of variables, is not compiled: compiling cannot be interrupted."""
MAX_LOOKUP_STAGES = 30
"""Such a feedback is walked by its table up to this many stages. That takes 2 bits for each state."""
MAX_LOOKUP_WORK = 2**45
"""A circuit is tabulated for that walk only if its gates times its states are at most this."""
MAX_KEPT_CYCLES = 2**16
"""A walk keeps a state on this many cycles, and on one of each length."""

# SubFSRs from the cycles. A size of subFSR for which one of these is exceeded may stay undecided.

MAX_SUBSET_SUM_STEPS = 2**13
"""Above the size of a table, the lengths of the cycles rule nothing out if adding them up takes more steps."""
MAX_SCANNED_STATES = 2**26
"""One pass follows the cycles for this many states in all."""
MAX_HELD_STATES = 2**23
"""This many states of the cycles are held in memory at once."""
MAX_SCAN_OPERATIONS = 2**31
"""One pass does this many operations on words."""
MAX_LONG_CYCLES = 2**10
"""This many cycles that are too long to follow in full are compared with each other."""
MAX_BRANCHES = 2**14
"""The search for sets of long cycles that share no word gives up after this many branches."""
MAX_FITTED_MONOMIALS = 5000
"""This many monomials are tried when an ANF is fitted to long cycles."""
MAX_SUBFSR_TERMS = 2**16
"""A subFSR from an exact cover is not listed if its ANF has more monomials."""
MAX_TRIED_WORDS = 512
"""For each size, this many random words are tried in the hope that no usable cycle shows one."""
MAX_WORD_EFFORT = 48_000_000
"""Those words get this effort for each size. No further word is begun after an eighth of it."""

# Simulating

MAX_SIMULATED_STEPS = 10_000_000
"""``simulate`` refuses more steps."""

# Verifying

MAX_REPLAY_OPERATIONS = 2**23
"""Above the size of a table, listed cycles are followed a second time for this many operations in all."""
JUMP_SECONDS = 2
"""The longer cycles of an affine register are checked by arithmetic on polynomials for this long in all."""
MAX_DIVISION_TERMS = 3_000_000
"""The check of a subFSR by division gives up after this many monomials, and Z3 takes over."""
MAX_CHECKED_PRODUCTS = 4_000_000
"""A factorisation is left out if multiplying it back takes more products of monomials in one step."""
