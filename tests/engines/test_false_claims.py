"""False claims, written with the slips of a hurried author, and true ones that only look like them."""

import json
import textwrap

import pytest

IMPORTS = (
    "import random, sympy, hypothesis, functools; lfsr = Register.linear(0b111); state = lambda: unknown_word('s', 2)\n"
)
OPENING = {
    "smt": "x, y, n = unknown_word('x', 4), unknown_word('y', 4), unknown_integer('n')",
    "sympy": "x, k = sympy.Symbol('x'), sympy.Symbol('k', integer=True)",
}
REFUTED = "refuted"
NOT_ASKED = "Z3 is not asked"

# A method with its options, the lines of the check, and what must be said of it.
FALSE_CHECKS = [
    ("smt", "return Obligation(show=x != 0)", NOT_ASKED),
    ("smt", "return Obligation(show=x != tuple(x))", NOT_ASKED),
    ("smt", "return Obligation(show=x[1:] != x)", NOT_ASKED),
    ("smt", "return Obligation(show=bool(x))", NOT_ASKED),
    ("smt", "return Obligation(show=n is not n + 0)", NOT_ASKED),
    ("smt", "return Obligation(show=n not in {0, 1})", NOT_ASKED),
    ("smt", "return Obligation(show=len({n, n * n}) == 2)", "Z3 is"),
    ("smt", "return Obligation(show=tuple(x) not in {(0, 0, 0, 0)})", NOT_ASKED),
    ("smt", "return Obligation(show=True)", "Z3 is asked nothing"),
    ("smt", "return Obligation(given=n > 0, show=1 < 2)", "Z3 is asked nothing"),
    ("smt", "yield Obligation(show=n == n); yield Obligation(show=x[::-1] != 0)", NOT_ASKED),
    ("smt", "yield Obligation(show=n == n); yield Obligation(show=len({n, n * n}) == 2)", NOT_ASKED),
    ("smt", "ok = x[::-1] != 0; yield Obligation(show=n == n); yield Obligation(show=ok)", NOT_ASKED),
    ("smt", "zero = lambda: x[:] == 0; yield Obligation(show=n == n); yield Obligation(show=not zero())", NOT_ASKED),
    ("smt", "yield Obligation(show=n == n); yield Obligation(given=x[:] == 0, show=x[0])", NOT_ASKED),
    ("smt", "return Obligation(given=x[:] != 0, show=any_of(x))", NOT_ASKED),
    ("smt", "return Obligation(show=implies(x[0], y[:] != 0))", NOT_ASKED),
    ("smt", "return Obligation(show=(n * n >= 0) & (n + 0 not in {0, 1}))", NOT_ASKED),
    ("smt", "return Obligation(show=all_of([n == n, x[:] != 0]))", NOT_ASKED),
    ("smt", "goal = x[0]; goal |= y[:] != 0; return Obligation(show=goal)", NOT_ASKED),
    ("smt", "return Obligation(show=x[0] if x == 0 else TRUE)", NOT_ASKED),
    ("smt", "return Obligation(show=FALSE if n in {0, 1} else TRUE)", NOT_ASKED),
    ("smt", "for goal in [n == n, x[:] != 0]:\n    yield Obligation(show=goal)", NOT_ASKED),
    ("smt", "goals = [n == n, x[:] != 0]; return [Obligation(show=goal) for goal in goals]", NOT_ASKED),
    ("smt", "def prove(goal): return Obligation(show=goal)\nreturn [prove(n == n), prove(x[:] != 0)]", NOT_ASKED),
    ("smt", "def either(a, b): return a | b\nreturn Obligation(show=either(x[0], y[:] != 0))", NOT_ASKED),
    ("smt", "yield Obligation(show=n == n); yield Obligation(**{'show': x[:] != 0})", NOT_ASKED),
    ("smt", "z = [unknown_bit('z{i}') for i in range(4)]; return Obligation(show=z[0] == z[1])", "all one unknown"),
    ("smt", "return Obligation(show=x != y)", "neither true nor false"),
    ("smt", "return Obligation(show=n not in [0, 1])", "neither true nor false"),
    ("smt", "return Obligation(show=0 <= n < 5)", "neither true nor false"),
    ("smt", "return Obligation(show=x[0] or TRUE)", "neither true nor false"),
    ("smt", "return Obligation(show=any(x))", "neither true nor false"),
    ("smt", "return Obligation(show=max(n, 0) >= 1)", "neither true nor false"),
    ("smt", "return Obligation(show=x[0] | ~True)", "not int"),
    ("smt", "return Obligation(show=x)", "not list"),
    ("smt", "return Obligation(show=(x[0], x[1]))", "not tuple"),
    ("smt", "return Obligation(show=n)", "not Number"),
    ("smt", "return Obligation(show=choose(n, 1, 1) == 1)", "not Number"),
    ("smt", "return Obligation(show=n * 0.5 < n)", "not float"),
    ("smt", "return Obligation(show=n % -2 >= 0)", "positive int"),
    ("smt", "return Obligation(show=~below(x, constant_word(16, 4)))", "does not fit"),
    ("smt", "return Obligation(show=~below(constant_word(-1, 4), x))", "does not fit"),
    ("smt", "return Obligation(show=all_of([TRUE, *unknown_word('z', -4)]))", "width must be at least 0"),
    ("smt", "return Obligation(show=equal(x, x[:3]))", "shorter"),
    ("smt", "z = unknown_word('x', 4); return Obligation(show=equal(x, z))", "`x` and `z` are one unknown"),
    ("smt", "return Obligation(show=n == n, show2=n > 0)", "meant to be `show`"),
    ("smt", "return Obligation(givn=n > 1, show=n > 0)", "meant to be `given`"),
    ("smt", "return Obligation(given=(n > 0) & (n < 0), show=FALSE)", "vacuous"),
    ("sympy", "return Obligation(show=Identity((2**60 + 1) / 2 * x * 2, 2**60 * x))", "is a float"),
    ("sympy", "return Obligation(show=Identity(1 / 3, 0.3333333333333333))", "is a float"),
    ("sympy", "return Obligation(show=Identity(sympy.Poly(x, modulus=2), 3 * x))", "must be an expression"),
    ("sympy", "return Obligation(show=Identity(x, 0, modulus=1))", "modulus must be"),
    ("sympy", "return Obligation(show=Identity(2 ** (k + 1), 0, modulus=2))", "may not be one"),
    ("sympy", "return Obligation(show=Identity(2 * sympy.sqrt(2), 0, modulus=2))", "may not be one"),
    ("sympy", "return Obligation(show=Identity(x / 2, 0, modulus=2))", "no denominator"),
    ("sympy", "return Obligation(show=Identity(x**2, x, modulus=2))", REFUTED),
    ("sympy", "return Obligation(show=Identity(sympy.sqrt(x**2), x))", REFUTED),
    ("sympy", "return Obligation(show=Identity(sympy.log(x**2), 2 * sympy.log(x)))", REFUTED),
    ("sympy", "return Obligation(show=Identity(sympy.floor(x), x))", "neither reduce"),
    ("sympy", "return Obligation(show=Identity(x / 0, x / 0 + 1))", "ArithmeticError"),
    ("sympy", "z = sympy.sin(x)**2 + sympy.cos(x)**2 - 1; return Obligation(show=Identity(x / z, x / z))", "defined"),
    ("sympy", "return Obligation(show=Identity(x, sympy.Symbol('x', real=True)))", "two symbols are named x"),
    ("sympy", "y = sympy.Symbol('x'); return Obligation(show=Identity(x, y))", "are one unknown"),
    ("sympy", "return Obligation(show=Identity(x == 1, x == 2))", "TypeError"),
    ("sympy", "return Obligation(show=sympy.Eq(x, 1))", "must be a bool"),
    ("sympy", "return Obligation(show=(x + 1) ** 2 != x**2 + 2 * x + 1)", "are equal, but"),
    ("sympy", "return Obligation(show=not (x**2 - 1) / (x - 1) == x + 1)", "are equal, but"),
    ("sympy", "return Obligation(show=2 * (x + 1) ** 2 not in [2 * x**2 + 4 * x + 2])", "are equal, but"),
    ("sympy", "return Obligation(show=k**2 != 4)", "may be equal"),
    ("sympy", "yield Obligation(show=True); yield Obligation(given=k == 2, show=False)", "may be equal"),
    (
        "sympy strength='all-sizes'",
        "yield Obligation(show=Identity(x, x)); yield Obligation(given=False, show=Identity(x, 0))",
        "vacuous",
    ),
    ("enumeration", "return Obligation(show=~True)", "must be a bool"),
    ("enumeration", "return Obligation(show=[False])", "must be a bool"),
    ("enumeration", "return Obligation(show=(s < 7 for s in range(16)))", "must be a bool"),
    ("enumeration", "return False", "must return or yield Obligation"),
    ("enumeration", "Obligation(show=False)", "must return or yield Obligation"),
    ("enumeration", "yield Obligation(show=True); return Obligation(show=False)", "what it returns would be lost"),
    ("enumeration", "yield Obligation(show=True); return False", "what it returns would be lost"),
    (
        "enumeration",
        "yield Obligation(show=True); Obligation(show=False)",
        "line 5: SlipError: this Obligation is never",
    ),
    ("enumeration", "for s in range(16):\n    last = Obligation(show=s != 7)\nreturn last", "never checked"),
    ("enumeration", "for s in range(16):\n    return Obligation(show=s != 7)", "at its first case"),
    ("enumeration", "def rest():\n    yield Obligation(show=False)\nrest()\nyield Obligation(show=True)", "yield from"),
    (
        "enumeration",
        "def rest():\n    yield Obligation(show=True)\n    return Obligation(show=False)\nyield from rest()",
        "never checked",
    ),
    ("enumeration", "for s in range(16, 0):\n    yield Obligation(show=False)", "vacuous"),
    ("enumeration", "return Obligation(show=all(s < 0 for s in range(16, 0)))", "vacuous"),
    ("enumeration", "return Obligation(show=all([s < 0 for s in range(16) if s > 16]))", "vacuous"),
    ("enumeration", "it = iter([1]); max(it); ok = all(s < 0 for s in it); yield Obligation(show=ok)", "vacuous"),
    ("enumeration", "return [Obligation(show=all(s < 0 for s in range(n, 0))) for n in (1, 2)]", "vacuous"),
    ("enumeration", "return [Obligation(show=all(s > 0 for s in range(n))) for n in (0, 2)]", REFUTED),
    ("enumeration", "return [Obligation(given=n > 0 or 'x', show=all(range(1, n))) for n in (0, 2)]", "must be a bool"),
    (
        "enumeration",
        "yield Obligation(show=True)\ncase = Obligation(show=all([]))\nyield case\ncase.show = False\nyield case",
        REFUTED,
    ),
    ("hypothesis", "return Obligation(show=all(s < 0 for s in range(draw.word(3), 0)))", "vacuous"),
    ("enumeration", "return Obligation(show=bool(equal([0, 1], [1, 1])))", REFUTED),
    ("enumeration", "return Obligation(show=bool(implies(True, False)))", REFUTED),
    ("enumeration", "return Obligation(show=Circuit.build(1, lambda x: ~x[0])([1]) != 0)", REFUTED),
    ("enumeration", "return Obligation(show=Register(1, [0, 1]) != Register.linear(0b11))", REFUTED),
    ("enumeration", "return Obligation(show=Register.from_feedback(2, lambda x: x[0] ^ 1).step(3) == 3)", REFUTED),
    ("enumeration size=Sizes(quick=[4, 5])", "return Obligation(show=2**4 < 20)", "never reads the size"),
    ("enumeration size=Sizes(quick=[5])", "size = 4; return Obligation(show=2**size < 20)", "never reads the size"),
    ("enumeration", "return Obligation(show=lfsr.output(0, 2) != [0, 0])", "never equals"),
    ("enumeration", "zero = lambda: lfsr.output(0, 5)[1:3] == (0, 0); return Obligation(show=not zero())", "never"),
    ("enumeration", "return Obligation(show=lfsr.output(0, 2) != '00')", "never equals"),
    ("enumeration", "return Obligation(show=b'00' not in lfsr.output(0, 9))", "never equals"),
    ("enumeration", "return Obligation(show=lfsr.output(0, 2) not in {(0, 0)})", "no bytes equals any tuple"),
    ("enumeration", "return Obligation(show=lfsr.table != [0, 1, 1, 0])", "no bytes equals any list"),
    ("enumeration", "return Obligation(show=lfsr.step(0) != [0, 0])", "no int equals any list"),
    ("enumeration", "for x in [(0, 0)]: yield Obligation(show=x != [0, 0])", "no tuple equals any list"),
    ("hypothesis", "return Obligation(show=tuple(draw.bits(1)) != [0])", "no tuple equals any list"),
    ("enumeration", "return Obligation(show=Circuit.accepting(2, [1]) != Circuit.accepting(2, [1]))", REFUTED),
    ("enumeration", "for s in range(16):\n    ok = s != 7\nreturn Obligation(show=ok)", "only the last case"),
    ("enumeration", "for s in range(4):\n    t = lfsr.step(s)\nyield Obligation(show=t != s)", "only the last case"),
    ("smt", "a, b = state(), state(); return Obligation(show=equal(a, b))", "`a` and `b` are one unknown"),
    ("smt", "z = []\nfor i in (0, 1): z.append(unknown_bit('z'))\nyield Obligation(show=z[0] == z[1])", "all one"),
    ("galois", "import numpy; return Obligation(show=numpy.array([1, 2]) == 1)", "must be a bool"),
    ("galois", "yield Obligation(show=True); return Obligation(show=False)", "what it returns would be lost"),
    ("hypothesis", "w = draw.choice([16, 9000]); draw.word(w); return Obligation(show=w == 16)", REFUTED),
    ("hypothesis", "return Obligation(show=draw.word(20000) == 0)", REFUTED),
    ("hypothesis", "return Obligation(show=draw.word(-8) == 0)", "width must be at least 0"),
    ("hypothesis", "return Obligation(show=draw.integer(9, 0) == 9)", "lowest must be"),
    ("hypothesis", "return Obligation(show=random.randrange(50) != 7)", "use its Draw"),
    ("hypothesis", "return Obligation(given=draw.word(3) > 7, show=False)", "vacuous"),
    ("hypothesis", "hypothesis.assume(draw.word(3) > 7); return Obligation(show=False)", "Unsatisfiable"),
    ("hypothesis", "s = draw.word(3); Obligation(show=s < 7); return Obligation(show=s < 8)", "never checked"),
]

TRUE_CHECKS = [
    ("smt", "return Obligation(given=True, show=x[0] ^ x[0] == FALSE)"),
    ("smt", "yield Obligation(show=n == n); yield Obligation(show=len(x) == 4)"),
    ("smt", "return [Obligation(given=i == j, show=x[i] == x[j]) for i in range(4) for j in range(4)]"),
    ("smt", "return Obligation(show=((x[0] ^ True) == ~x[0]) & True | False)"),
    ("smt", "for bit, tap in zip(x, [True, False]):\n    yield Obligation(show=implies(bit & tap, bit))"),
    ("smt", "taps = 5; return Obligation(show=~(x[1] & bool(taps >> 1 & 1)))"),
    ("smt", "return Obligation(given=equal(x[:2], [True, False]), show=x[0])"),
    ("smt", "return Obligation(show=unknown_bit('a') == unknown_bit('a'))"),
    ("smt", "yield Obligation(show=n == n); m = unknown_integer('n'); yield Obligation(show=m == n)"),
    ("smt", "memo = {n: n + 1}; return Obligation(show=memo[n] > n if n in memo else FALSE)"),
    ("smt", "base = Obligation(given=n > 1, show=n > 0); return Obligation(given=base.given, show=base.show)"),
    ("smt", "return Obligation(show=equal(constant_word(15, 4), [TRUE] * 4), shown=3)"),
    ("sympy", "return Obligation(show=Identity(sympy.Sum(x, (x, 1, k)).doit(), k * (k + 1) / 2))"),
    ("sympy", "return Obligation(show=Identity(sympy.Sum(x**2, (x, 0, 3)), 14))"),
    ("sympy", "return Obligation(show=Identity(sympy.sin(x) ** 2, 1 - sympy.cos(x) ** 2))"),
    ("sympy", "return Obligation(show=Identity(sympy.factorial(k + 1), (k + 1) * sympy.factorial(k)))"),
    ("sympy", "f = sympy.Function('f'); return Obligation(show=Identity((f(x) + 1) * x, x * f(x) + x))"),
    ("sympy", "return Obligation(show=Identity(2 ** (k + 1), 2**k + 2**k))"),
    ("sympy", "return Obligation(show=Identity((x**k + 1) ** 2, x ** (2 * k) + 1, modulus=2))"),
    ("smt", "def times(bit, tap): return bit & tap\nreturn Obligation(show=~times(x[0], 1 > 2))"),
    ("sympy", "top = sympy.Max(x, 1); return Obligation(show=Identity((top + 1) * x, top * x + x))"),
    ("sympy", "rest = sympy.Mod(7, k); return Obligation(show=Identity((rest + 1) * k, rest * k + k))"),
    ("sympy", "a = sympy.IndexedBase('a'); return Obligation(show=Identity((a[0] + 1) ** 2, a[0] ** 2 + 1, 2))"),
    ("sympy", "p = x**2 - 1; return Obligation(show=sympy.factor(p) != p)"),
    ("sympy", "return Obligation(show=sympy.rem(x**3, x**2 + 1) != 0)"),
    ("sympy", "return Obligation(show=sympy.expand((k + 1) ** 2) == k**2 + 2 * k + 1)"),
    ("enumeration", "yield Obligation(show=True); return"),
    ("enumeration", "return [Obligation(show=all(s < n for s in range(n))) for n in (2, 0)]"),
    ("enumeration", "return Obligation(show=all(all(t < s for t in range(s)) for s in (1, 0)))"),
    ("enumeration", "return Obligation(show=all(False for s in range(4) if s > 4))"),
    ("enumeration", "return Obligation(show=not any(s for s in range(4) if s > 4))"),
    ("enumeration", "def walk(t):\n    return Obligation(show=all(walk(c).show for c in t))\nreturn walk([[], []])"),
    ("enumeration", "ok = all([])\nok = 1 < 2\nreturn Obligation(show=ok)"),
    ("enumeration", "for s in []:\n    return Obligation(show=False)\nreturn Obligation(show=True)"),
    ("enumeration", "for s in range(9):\n    if s == 7:\n        return Obligation(show=True)"),
    ("enumeration", "return [o for o in [Obligation(given=s > 0, show=s > 0) for s in range(3)] if o.given]"),
    ("enumeration size=Sizes(quick=[4])", "return Obligation(show=all(s < size for s in range(3)))"),
    ("smt", "low = unknown_word('x', 2); return Obligation(show=equal(low, x[:2]))"),
    ("smt", "return [Obligation(show=w[0] == x[0]) for w in [unknown_word('x', k) for k in (1, 2)]]"),
    ("smt", "if x: a = b = unknown_bit('a')\nelse: b = unknown_bit('a')\nreturn Obligation(show=b == b)"),
    ("smt", "w = 0\nif w == 0:\n    w = x\nreturn Obligation(show=equal(w, x))"),
    ("sympy", "return Obligation(show=Identity(sum(t for t in (k - 1, 0 * k) if t != 0), k - 1))"),
    ("sympy", "e = (x + 1) ** 2\nwhile (f := e.expand()) != e:\n    e = f\nreturn Obligation(show=Identity(e, f))"),
    ("enumeration", "best = Obligation(show=False)\nif lfsr.stages:\n    best = Obligation(show=True)\nreturn best"),
    ("enumeration", "return Obligation(show=True, shown=False)"),
    ("enumeration", "return Obligation(show=lfsr.output(1, 4)[3:] == lfsr.output(1, 1) != lfsr.output(0, 1))"),
    ("enumeration", "taps = [1]; return Obligation(show=taps != 'auto' and lfsr.step(0) != taps[0])"),
    ("enumeration", "s = 1\nfor i in range(3):\n    s = lfsr.step(s) + 0\nreturn Obligation(show=s == 1, i=i)"),
    (
        "enumeration",
        "bits = lfsr.output(1, 3); return Obligation(show={bits[:2]: 1}[bytes([1, 0])] == 1 and 1 in bits)",
    ),
    ("enumeration", "return Obligation(show=len({Circuit.accepting(2, [s]) for s in (1, 1, 2)}) == 2)"),
    ("hypothesis", "return Obligation(show=len(draw.bits(9000)) == 9000)"),
]


@pytest.fixture
def result_of(results_of):
    def run(declaration, body):
        method, _, options = declaration.partition(" ")
        parameter = "draw" if method == "hypothesis" else "size" if "Sizes" in options else ""
        options = "examples=10" if method == "hypothesis" else options
        lines = textwrap.indent(f"{OPENING[method]}\n{body}" if method in OPENING else body, "    ")
        source = f"{IMPORTS}@Claim('it', '').by_{method}({options})\ndef check({parameter}):\n{lines}\n"
        return results_of(source)["claims"][0]

    return run


@pytest.mark.parametrize(("declaration", "body", "said"), FALSE_CHECKS)
def test_a_false_claim_does_not_hold(result_of, declaration, body, said):
    result = result_of(declaration, body)
    [check] = result["checks"]
    assert result["verdict"] == ("refuted" if said == REFUTED else "unknown")
    assert said in f"{check['outcome']}: {check['detail']}"


@pytest.mark.parametrize(
    ("imports", "show", "outcome"),
    [
        ("", "bool(~(1 < 2))", "error"),
        ("", "~(1 < 2) and 2 < 3", "error"),
        ("", "all(~(s > 0) for s in range(3))", "error"),
        ("", "all([s >= 0 and ~(s > 0) for s in range(3)])", "error"),
        ("", "True if ~(1 < 2) else False", "error"),
        ("", "all(~s & 1 for s in (0, 2))", "holds"),
        ("import numpy", "bool(~numpy.any([0, 0]))", "holds"),
    ],
)
def test_a_bool_is_not_negated_by_inversion(results_of, imports, show, outcome):
    source = f"{imports}\n@Claim('it', '').by_enumeration()\ndef check():\n    return Obligation(show={show})\n"
    [check] = results_of(source)["claims"][0]["checks"]
    assert (check["outcome"], "write `not`" in check["detail"]) == (outcome, outcome == "error")


@pytest.mark.parametrize(
    ("helper", "outcome"),
    [
        ("import numpy\nODD = numpy.array([False, True])", "holds"),
        ("import numpy\nclass Odd:\n    __getitem__ = staticmethod(numpy.bool_)\nODD = Odd()", "holds"),
        ("ODD = [False, True]", "error"),
    ],
)
def test_inversion_negates_numpy_values_from_a_helper(fsrcheck, claims, helper, outcome):
    folder = claims("""
    from .helper import ODD
    @Claim("it", "").by_enumeration()
    def check():
        return Obligation(show=bool(~ODD[0]))
    """)
    (folder / "helper.py").write_text(helper)
    [check] = fsrcheck("audit", "--proofs", folder, "--json").json["claims"][0]["checks"]
    assert (check["outcome"], "write `not`" in check["detail"]) == (outcome, outcome == "error")


@pytest.mark.parametrize(("declaration", "body"), TRUE_CHECKS)
def test_a_true_claim_that_looks_like_a_slip_holds(result_of, declaration, body):
    result = result_of(declaration, body)
    assert (result["verdict"], result["checks"][0]["detail"]) == ("holds", "")


@pytest.mark.parametrize(
    ("show", "strength"),
    [
        ("~below(unknown_word('x', 4), constant_word(0, 4))", "bounded"),
        ("equal(state(), state())", "bounded"),
        ("WORD[0] ^ WORD[1] == WORD[1] ^ WORD[0]", "bounded"),
        ("unknown_bit('top') | ~unknown_bit('top')", "all-sizes"),
        ("implies(WORD[0], unknown_integer('n') ** 2 >= 0)", "all-sizes"),
    ],
)
def test_words_of_one_width_prove_nothing_of_all_sizes(results_of, show, strength):
    check = f"Claim('it', '').by_smt(strength='all-sizes')(lambda: Obligation(show={show}))"
    [claim] = results_of(f"{IMPORTS}WORD = unknown_word('w', 2)\n{check}")["claims"]
    assert (claim["verdict"], claim["strength"]) == ("holds", strength)


def test_a_constant_may_be_set_below_its_check(results_of):
    source = "LIMIT = None\nClaim('a', '').by_enumeration()(lambda: Obligation(show=LIMIT > 1))\nLIMIT = 2\n"
    results = results_of(source + "Claim('b', '').by_enumeration()(lambda: Obligation(show=LIMIT < 3))")
    assert verdicts(results) == {"a": "holds", "b": "holds"}


def test_an_identity_with_a_pole_says_so(result_of):
    result = result_of("sympy", "return Obligation(show=Identity((x**2 - 1) / (x - 1), x + 1))")
    assert (result["verdict"], result["checks"][0]["detail"]) == ("holds", "only where no denominator is zero")


def verdicts(results):
    return {claim["id"]: claim["verdict"] for claim in results["claims"]}


@pytest.mark.parametrize(
    "source",
    [
        """
        for n in (9, 2):
            Claim(f"n{n}", "").by_enumeration()(lambda: Obligation(show=n < 5))
        """,
        """
        def declare():
            for n in (9, 2):
                Claim(f"n{n}", "").by_enumeration()(lambda: Obligation(show=n < 5))
        declare()
        """,
        """
        def small(): return size() < 5
        def size(): return 9
        Claim("n9", "").by_enumeration()(lambda: Obligation(show=small()))
        def size(): return 2
        Claim("n2", "").by_enumeration()(lambda: Obligation(show=small()))
        """,
    ],
)
def test_a_check_does_not_run_with_the_values_of_a_later_one(results_of, source):
    results = results_of(source)
    assert verdicts(results) == {"n9": "unknown", "n2": "holds"}
    assert "gets another value" in json.dumps(results["claims"])


def test_a_variable_may_be_bound_again_to_the_same_value(results_of):
    source = """
    for name, n in (("a", 9), ("b", 2)):
        x = unknown_word("x", 2)
        def first(word): return word[0]
        Claim(name, "").by_smt()(lambda n=n: Obligation(show=(first(x) == x[0]) & (n < 5)))
    """
    assert verdicts(results_of(source)) == {"a": "refuted", "b": "holds"}


def test_no_part_or_support_is_lost(results_of):
    source = """
    Claim("false", "").by_enumeration(n=Sizes(quick=(n for n in (1, 9))))(lambda n: Obligation(show=n < 5))
    Claim("true", "").by_enumeration()(lambda: Obligation(show=True))
    Claim("resting", "").by_enumeration(relying_on=iter(["false"]))(lambda: Obligation(show=True))
    both = Claim("both", "")
    both.by_parts("false")
    both.by_parts("true")
    """
    assert verdicts(results_of(source)) == {
        "false": "refuted",
        "true": "holds",
        "resting": "unknown",
        "both": "refuted",
    }


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("it.by_smt('the step')\ndef step(): pass", "mine.py, line 3: this check has no function: is the @ missing"),
        ("it.by_smt(whole='no')(print)", "whole must be one of True, False"),
        ("it.by_hypothesis(examples=-5)(print)", "examples must be at least 1"),
        ("it.by_smt()(print)\nit.by_sympy()(print)", "already has a check named print"),
    ],
)
def test_a_check_that_is_declared_wrongly_is_refused(results_of, source, message):
    with pytest.raises(ValueError, match=message):
        results_of(f"it = Claim('it', '')\n{source}")


def test_a_case_too_large_for_hypothesis_is_stored_and_replayed(fsrcheck, claims):
    folder = claims("Claim('it', '').by_hypothesis()(lambda draw: Obligation(show=draw.word(20000) == 0))")
    assert fsrcheck("audit", "--proofs", folder, "--out", "out").code == 1
    replay = fsrcheck("replay", "out/results.json", "--proofs", folder)
    assert (replay.code, "fails again" in replay.out) == (1, True)


def test_no_shared_false_claim_holds(fsrcheck, shared):
    run = fsrcheck("audit", "--proofs", shared / "tricky/false-claims", "--json")
    outcomes = {check["outcome"] for claim in run.claims.values() for check in claim["checks"]}
    assert (run.code, outcomes) == (1, {"refuted", "error"})
