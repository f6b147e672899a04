"""The proof of Lemma 8, first paragraph: the roots of p0, why it is irreducible, and its order."""

from collections.abc import Iterator

from fsrcheck import Claim, Edit, Erratum, Identity, Obligation, Place
from fsrcheck.reductions.lfsr import p0, p1, p2

from .lemma_08 import LABEL
from .models.polynomials import order, over_gf2
from .models.residues import Residues
from .sizes import ALGEBRAIC, LISTED

identities = Claim(
    "lemma-8.identities",
    r"Over $\mathrm{GF}(2)$, $p_0 \cdot (x^\ell + 1) = x^{3\ell} + 1$, the two factors on the left are coprime, and "
    r"$p_2 = p_0^2$.",
    where=Place("proof of Lemma 8, first sentence", "2.3", 1413, 1414, LABEL),
)
identities.by_lean("FSR.lemma_8_identities")


@identities.by_sympy("every ℓ", strength="all-sizes")
def as_polynomials() -> Iterator[Obligation]:
    import sympy

    x, ell = sympy.Symbol("x"), sympy.Symbol("ell", integer=True, positive=True)
    trinomial = x ** (2 * ell) + x**ell + 1
    yield Obligation(show=Identity(trinomial * (x**ell + 1), x ** (3 * ell) + 1, modulus=2))
    # A common divisor would divide this combination.
    yield Obligation(show=Identity(trinomial + x**ell * (x**ell + 1), 1, modulus=2))
    yield Obligation(show=Identity(trinomial**2, x ** (4 * ell) + x ** (2 * ell) + 1, modulus=2))


@identities.by_galois("the polynomials that the reductions use", ell=ALGEBRAIC)
def as_implemented(ell: int) -> Iterator[Obligation]:
    import galois

    trinomial, binomial = over_gf2(p0(ell)), galois.Poly.Degrees([ell, 0])
    yield Obligation(show=trinomial * binomial == galois.Poly.Degrees([3 * ell, 0]), p0=trinomial)
    yield Obligation(show=int(galois.gcd(trinomial, binomial)) == 1, p0=trinomial)
    yield Obligation(show=trinomial**2 == over_gf2(p2(ell)), p0=trinomial, p2=over_gf2(p2(ell)))


roots = Claim(
    "lemma-8.roots",
    r"For $\ell = 3^k$, in any field of characteristic 2, the roots of $p_0$ are exactly the primitive $3\ell$-th "
    r"roots of unity.",
    where=Place("proof of Lemma 8, first sentence", "2.3", 1413, 1415, LABEL),
    uses=["lemma-8.identities"],
)
roots.by_lean("FSR.lemma_8_roots")


@roots.by_sympy("every coefficient", ell=ALGEBRAIC)
def p0_is_cyclotomic(ell: int) -> Obligation:
    """Since 3ℓ is odd, those roots of unity are the roots of the cyclotomic polynomial, in characteristic 2 too."""
    import sympy

    x = sympy.Symbol("x")
    as_used = sum(x**power for power in range(p0(ell).bit_length()) if p0(ell) >> power & 1)
    return Obligation(show=Identity(as_used, sympy.cyclotomic_poly(3 * ell, x), modulus=2))


lifting = Claim(
    "lemma-8.lifting",
    r"For $\ell = 3^k$ with $k \ge 0$, $2^\ell = 3\ell c - 1$ for an integer $c \equiv 1 \pmod 3$.",
    where=Place("proof of Lemma 8, second sentence", "2.3", 1416, 1416, LABEL),
)
lifting.by_lean("FSR.lifting_the_exponent")


@lifting.by_sympy("every k, by induction", strength="all-sizes")
def cubing_keeps_the_form() -> Iterator[Obligation]:
    import sympy

    ell, c = sympy.symbols("ell c", integer=True)
    form = 3 * ell * c - 1
    yield Obligation(show=Identity(form.subs({ell: 1, c: 1}), 2))
    # Tripling ℓ cubes 2^ℓ.
    next_c = c - 3 * ell * c**2 + 3 * ell**2 * c**3
    yield Obligation(show=Identity(form**3, 3 * (3 * ell) * next_c - 1))
    yield Obligation(show=Identity(next_c, c, modulus=3))


ROOTS_ARE_CONJUGATE = r"""Since $2$ is a primitive root modulo $9$, it is one modulo every power of $3$.
So squaring permutes these $2\len$ roots in a single orbit,
and they have the same minimal polynomial over $\GF{2}$.
Thus,"""

primitive_root = Claim(
    "lemma-8.primitive-root",
    r"For $\ell = 3^k$ with $k \ge 0$, the number $2$ is a primitive root modulo $3\ell$: its order is "
    r"$\varphi(3\ell) = 2\ell$.",
    where=Place("proof of Lemma 8, second sentence", "2.3", 1416, 1416, LABEL),
    uses=["lemma-8.lifting"],
    errata=[
        Erratum(
            "gap",
            Place("proof of Lemma 8, second sentence", "2.3", 1416, 1416, LABEL),
            printed="That the roots of $p_0$ are the primitive $3^{k+1}$-th roots of unity does not alone make it "
            r"irreducible over $\mathbb{F}_2$: the polynomial of the primitive 7th roots has two factors.",
            repair="Add that $2$ is a primitive root modulo $3^{k+1}$. Squaring then permutes the $2n$ roots in a "
            "single orbit, so they share one minimal polynomial.",
            effect="The missing fact is standard and true, so the lemma stands. Lemmas 13 and 19 use it too.",
            severity="major",
            edits=[Edit("Thus,", ROOTS_ARE_CONJUGATE)],
        )
    ],
)
primitive_root.by_lean("FSR.lemma_8_primitive_root", "FSR.order_of_two")


@primitive_root.by_sympy("the multiplicative order", ell=ALGEBRAIC)
def two_has_full_order(ell: int) -> Obligation:
    import sympy

    found = sympy.n_order(2, 3 * ell)
    return Obligation(show=bool(found == sympy.totient(3 * ell) == 2 * ell), order=found)


conjugates = Claim(
    "lemma-8.conjugates",
    r"Let $\alpha$ be a root of $p_0$ in a field of characteristic 2. The powers $\alpha^{2^i}$ with $i < 2\ell$ are "
    r"all different, and no nonzero polynomial over $\mathrm{GF}(2)$ of degree below $2\ell$ has the root $\alpha$.",
    where=Place("proof of Lemma 8, second sentence", "2.3", 1416, 1416, LABEL),
    uses=["lemma-8.roots", "lemma-8.primitive-root"],
)
conjugates.by_lean("FSR.lemma_8_conjugates")


@conjugates.by_enumeration("every root, in the field that the roots generate", ell=LISTED)
def one_orbit_under_squaring(ell: int) -> Iterator[Obligation]:
    ring = Residues(p0(ell))
    for root in (element for element in ring.elements if ring.value(p0(ell), element) == 0):
        squares = {ring.value(1 << 2**i, root) for i in range(2 * ell)}
        lower = [polynomial for polynomial in range(1, 2 ** (2 * ell)) if ring.value(polynomial, root) == 0]
        yield Obligation(show=len(squares) == 2 * ell and not lower, root=root, lower=lower)


splitting = Claim(
    "remark.cyclotomic-splits",
    r"A cyclotomic polynomial can split over $\mathrm{GF}(2)$: $\Phi_7 = (x^3 + x + 1)(x^3 + x^2 + 1)$. So the proof "
    r"of Lemma 8 needs the order of $2$.",
)


@splitting.by_sympy("an identity", strength="all-sizes")
def seventh_roots_split() -> Obligation:
    import sympy

    x = sympy.Symbol("x")
    return Obligation(show=Identity(sympy.cyclotomic_poly(7, x), (x**3 + x + 1) * (x**3 + x**2 + 1), modulus=2))


field = Claim(
    "lemma-8.field",
    r"The residues modulo $p_0$ form a finite field, in which $x$ has the multiplicative order $3\ell$.",
    where=Place("proof of Lemma 8, second sentence", "2.3", 1416, 1418, LABEL),
    uses=["lemma-8.roots", "lemma-8.irreducible"],
)
field.by_lean("FSR.lemma_8_field")


@field.by_enumeration("every residue", ell=LISTED)
def residues_have_inverses(ell: int) -> Obligation:
    ring = Residues(p0(ell))
    without_inverse = [a for a in ring.elements if all(ring.times(a, b) != 1 for b in ring.elements)]
    exponents = [t for t in range(1, 3 * ell + 1) if ring.value(1 << t, 0b10) == 1]
    return Obligation(
        show=without_inverse == [0] and exponents == [3 * ell], without_inverse=without_inverse, exponents=exponents
    )


orders = Claim(
    "lemma-8.order",
    r"The least $t > 0$ for which $p_0$ divides $x^t - 1$ is $3\ell$. For $p_1$ it is $3\ell$ too, and for $p_2$ it is "
    r"$6\ell$.",
    where=Place("proof of Lemma 8, second sentence", "2.3", 1416, 1418, LABEL),
    uses=["lemma-8.identities", "lemma-8.field"],
)
orders.by_lean("FSR.lemma_8_order")


@orders.by_galois("every smaller exponent", ell=ALGEBRAIC)
def least_exponents(ell: int) -> Obligation:
    found = [order(polynomial, limit=6 * ell) for polynomial in (p0(ell), p1(ell), p2(ell))]
    return Obligation(show=found == [3 * ell, 3 * ell, 6 * ell], orders=found)
