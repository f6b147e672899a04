"""The proof of Lemma 8: the roots of p0, and the number theory that makes it irreducible."""

from collections.abc import Iterator

from fsrcheck import Claim, Erratum, Identity, Obligation, Place
from fsrcheck.reductions.lfsr import p0, p1, p2

from .lemma_08 import LABEL, X_PLUS_1
from .models.polynomials import factors, order, over_gf2
from .sizes import ALGEBRAIC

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
    r"For $\ell = 3^k$, the roots of $p_0$ are exactly the primitive $3\ell$-th roots of unity: $p_0$ is the "
    r"cyclotomic polynomial $\Phi_{3\ell}$.",
    where=Place("proof of Lemma 8, first sentence", "2.3", 1413, 1415, LABEL),
    uses=["lemma-8.identities"],
)


@roots.by_sympy("every coefficient", ell=ALGEBRAIC)
def p0_is_cyclotomic(ell: int) -> Obligation:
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
            printed=r"The irreducibility of $p_0$ is concluded from its roots being the primitive $3^{k+1}$-th roots "
            r"of unity. That alone is not enough over $\mathrm{GF}(2)$, where "
            r"$\Phi_7 = (x^3 + x + 1)(x^3 + x^2 + 1)$.",
            repair=r"Add that $2$ is a primitive root modulo $3^{k+1}$. Squaring then permutes the $2\ell$ roots in a "
            r"single orbit, so they share one minimal polynomial.",
            effect="The missing fact is standard and true, so the lemma stands. Lemmas 13 and 19 use it too.",
        )
    ],
)
primitive_root.by_lean("FSR.order_of_two", whole=False)


@primitive_root.by_sympy("the multiplicative order", ell=ALGEBRAIC)
def two_has_full_order(ell: int) -> Obligation:
    import sympy

    found = sympy.n_order(2, 3 * ell)
    return Obligation(show=bool(found == sympy.totient(3 * ell) == 2 * ell), order=found)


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


orders = Claim(
    "lemma-8.order",
    r"The least $t > 0$ for which $p_0$ divides $x^t - 1$ is $3\ell$. For $p_1$ it is $3\ell$ too, and for $p_2$ it is "
    r"$6\ell$.",
    where=Place("proof of Lemma 8, second sentence", "2.3", 1416, 1418, LABEL),
    uses=["lemma-8.roots"],
)
orders.by_lean("FSR.lemma_8_order")


@orders.by_galois("every smaller exponent", ell=ALGEBRAIC)
def least_exponents(ell: int) -> Obligation:
    found = [order(polynomial, limit=6 * ell) for polynomial in (p0(ell), p1(ell), p2(ell))]
    return Obligation(show=found == [3 * ell, 3 * ell, 6 * ell], orders=found)


factorisations = Claim(
    "lemma-8.factors",
    r"Over $\mathrm{GF}(2)$, the irreducible factors of $p_1$ are $x + 1$ and $p_0$, once each, and the only one of "
    r"$p_2$ is $p_0$, twice.",
    where=Place("proof of Lemma 8, last sentence", "2.3", 1420, 1421, LABEL),
    uses=["lemma-8.irreducible", "lemma-8.identities"],
)


@factorisations.by_galois("complete factorisation", ell=ALGEBRAIC)
def factorise(ell: int) -> Iterator[Obligation]:
    yield Obligation(show=factors(p1(ell)) == {X_PLUS_1: 1, p0(ell): 1}, p1=over_gf2(p1(ell)))
    yield Obligation(show=factors(p2(ell)) == {p0(ell): 2}, p2=over_gf2(p2(ell)))
