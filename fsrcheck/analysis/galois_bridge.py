"""To and from the polynomials and LFSRs of galois.

galois builds an LFSR from its feedback polynomial, the reciprocal of the characteristic one, and lists a Fibonacci
state newest bit first. Here a state is the integer whose bit j is output number j.
"""

from typing import TYPE_CHECKING, Literal

from fsrcheck.circuit.bits import to_integer, to_word
from fsrcheck.errors import UsageError
from fsrcheck.notation.forms import RegisterLike, as_recurrence
from fsrcheck.register.expansion import carryless_product
from fsrcheck.register.recurrence import Recurrence

if TYPE_CHECKING:
    import galois


def from_galois_poly(polynomial: "galois.Poly") -> Recurrence:
    """The LFSR of a characteristic polynomial over GF(2). For a feedback polynomial, pass its ``reverse()``.

    >>> import galois
    >>> print(from_galois_poly(galois.Poly.Degrees([4, 1, 0])))
    x4 = x0 + x1
    """
    if polynomial.field.order != 2:
        raise UsageError(f"polynomial must be over GF(2), not {polynomial.field.name}")
    if polynomial.degree < 1:
        raise UsageError(f"polynomial must have a degree of at least 1, not {polynomial}")
    return Recurrence.from_polynomial(int(polynomial))


def to_galois_poly(register: RegisterLike) -> "galois.Poly":
    """The characteristic polynomial of an LFSR, which may be a text, a ``Recurrence``, a ``Register`` or a circuit.

    >>> to_galois_poly("x4 = x0 + x1")
    Poly(x^4 + x + 1, GF(2))
    """
    import galois

    polynomial = as_recurrence(register, "register").polynomial
    if polynomial is None:
        raise UsageError("register must be linear, with no constant term")
    return galois.Poly.Int(polynomial)


def from_galois_lfsr(lfsr: "galois.FLFSR | galois.GLFSR") -> tuple[Recurrence, int]:
    """Returns the register, and the state from which it gives the output that ``lfsr`` would give next.

    >>> import galois
    >>> register, state = from_galois_lfsr(galois.FLFSR(galois.Poly.Degrees([4, 3, 0]), state=[0, 0, 0, 1]))
    >>> str(register), state
    ('x4 = x0 + x1', 1)
    """
    import galois

    register = from_galois_poly(lfsr.characteristic_poly)
    cells = [int(cell) for cell in lfsr.state]
    if isinstance(lfsr, galois.FLFSR):
        return register, to_integer(reversed(cells))
    # A Galois step multiplies the state by x modulo the polynomial, and puts out what overflows.
    polynomial, remainder, state = int(lfsr.characteristic_poly), to_integer(cells), 0
    for position in range(register.stages):
        remainder <<= 1
        if remainder >> register.stages:
            remainder ^= polynomial
            state |= 1 << position
    return register, state


def to_galois_lfsr(
    register: RegisterLike, state: int, *, form: Literal["fibonacci", "galois"] = "fibonacci"
) -> "galois.FLFSR | galois.GLFSR":
    """An ``FLFSR``, or with ``form="galois"`` a ``GLFSR``, whose output is that of the register from this state.

    >>> lfsr = to_galois_lfsr("x^4 + x + 1", 0b0001)
    >>> lfsr.feedback_poly, lfsr.state.tolist()
    (Poly(x^4 + x^3 + 1, GF(2)), [0, 0, 0, 1])
    """
    import galois

    polynomial = to_galois_poly(register)
    stages = polynomial.degree
    if not int(polynomial) & 1:
        raise UsageError("register must be nonsingular: galois has no LFSR whose feedback leaves out x0")
    if not 0 <= state < 1 << stages:
        raise UsageError(f"state must be from 0 to 2^{stages} - 1, not {state}")
    newest_first = to_word(state, stages)[::-1]
    if form == "fibonacci":
        return galois.FLFSR(polynomial.reverse(), state=newest_first)
    if form != "galois":
        raise UsageError(f'form must be "fibonacci" or "galois", not {form!r}')
    # The outputs are the quotient of x^n·cells by the polynomial, so multiplying back gives the cells.
    cells = carryless_product(to_integer(newest_first), int(polynomial)) >> stages
    return galois.GLFSR(polynomial.reverse(), state=to_word(cells, stages))
