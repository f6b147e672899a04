import operator

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fsrcheck import Obligation
from fsrcheck.circuit.bits import every_word, less
from fsrcheck.engines import smt
from fsrcheck.engines.replay import Assignment
from fsrcheck.symbolic import (
    FALSE,
    TRUE,
    all_of,
    below,
    choose,
    constant_word,
    equal,
    implies,
    unknown_bit,
    unknown_integer,
    unknown_logic,
    unknown_sequence,
    unknown_word,
)

OPERATORS = [operator.and_, operator.or_, operator.xor, lambda a, _: ~a]
programs = st.lists(st.tuples(st.sampled_from(OPERATORS), st.integers(0, 99), st.integers(0, 99)), max_size=25)


def run(program, values):
    values = list(values)
    for operation, left, right in program:
        values.append(operation(values[left % len(values)], values[right % len(values)]))
    return values


@given(programs)
def test_simplifying_keeps_the_meaning(program):
    terms, tables = run(program, [FALSE, TRUE, *unknown_word("x", 3)]), run(program, [0, -1, *every_word(3)])
    for word in range(8):
        assignment = Assignment(lambda unknown, _, word=word: word >> int(unknown[0][2]) & 1)
        assert [assignment.value(term) for term in terms] == [table >> word & 1 for table in tables]


@given(programs)
def test_z3_agrees_with_the_truth_table(program):
    term, table = run(program, unknown_word("x", 3))[-1], run(program, every_word(3))[-1]
    assert (smt.solve(term) is not None) == bool(table & 0xFF)


def test_the_order_on_words_is_that_of_the_comparator():
    x, y = unknown_word("x", 5), unknown_word("y", 5)
    assert smt.decide(Obligation(show=below(x, y) == less(x, y)))["outcome"] == "holds"


def test_a_witness_shows_words_and_functions():
    x, f = unknown_word("x", 3), unknown_logic("f", 3)
    evidence = smt.decide(Obligation(given=equal(x, constant_word(3, 3)), show=f(x), flipped=[~bit for bit in x]))
    assert evidence["witness"] == {"x": "110", "f": {"110": 0}, "flipped": "001"}


def test_integers_divide_as_in_python():
    n, s = unknown_integer("n"), unknown_sequence("s")
    claim = Obligation(given=(n // 3 == -2) & (n % 3 == 1), show=s(n), size=choose(n < 0, -n, n) ** 2)
    assert smt.decide(claim)["witness"] == {"n": -5, "s": {"-5": 0}, "size": 25}


def test_a_premise_that_cannot_be_met_proves_nothing():
    n = unknown_integer("n")
    assert smt.decide(Obligation(given=(n > 0) & (n < 1), show=FALSE))["outcome"] == "vacuous"


def test_a_wrong_model_is_not_a_refutation(monkeypatch):
    monkeypatch.setattr(smt, "_assignment", lambda *_: Assignment(lambda *_: 1))
    with pytest.raises(RuntimeError, match="replayed"):
        smt.decide(Obligation(show=unknown_bit("a")))


def test_names_stay_names():
    odd, other = unknown_bit("a) (assert false"), unknown_bit("a|  assert_false")
    assert smt.decide(Obligation(show=odd == other))["outcome"] == "refuted"


def test_python_cannot_branch_on_a_term():
    with pytest.raises(TypeError, match="neither true nor false"):
        bool(unknown_word("x", 2) == unknown_word("y", 2))


def test_depth_is_no_limit():
    x, chain = unknown_word("x", 7), TRUE
    for step in range(5000):
        chain = ~(chain & x[step % 7])
    assert smt.decide(Obligation(show=chain))["outcome"] == "refuted"


def test_an_induction_with_an_impossible_step_proves_nothing():
    n = unknown_integer("n")
    steps = [Obligation(show=TRUE), Obligation(given=(n > 0) & (n < 0), show=FALSE)]
    assert smt.decide(steps, all_sizes=True)["outcome"] == "vacuous"


COMPARISONS = [operator.lt, operator.le, operator.gt, operator.ge, operator.eq, operator.ne]


def pick(condition, then, otherwise):
    if isinstance(condition, bool):
        return then if condition else otherwise
    return choose(condition, then, otherwise)


ARITHMETIC = [
    lambda a, b, _: a + b,
    lambda a, b, _: a - b,
    lambda a, b, _: a * b,
    lambda a, _, c: c - a,
    lambda a, _, c: c * a + c,
    lambda a, _, c: -a,
    lambda a, _, c: a // (abs(c) + 1),
    lambda a, _, c: a % (abs(c) + 1),
    lambda a, _, c: a ** (c % 3 + 1),
    *(lambda a, b, c, test=test: pick(test(a, b), a, c) for test in COMPARISONS),
    *(lambda a, b, c, test=test: pick(test(c, a), c, b) for test in COMPARISONS),
]
small = st.integers(-6, 6)


@given(st.lists(st.tuples(st.sampled_from(ARITHMETIC), small, small, small), max_size=6), small, small)
def test_integer_terms_mean_in_z3_what_they_mean_in_python(program, first, second):
    def total(values):
        for operation, left, right, constant in program:
            values.append(operation(values[left % len(values)], values[right % len(values)], constant))
        return sum(values)

    m, n = unknown_integer("m"), unknown_integer("n")
    at_the_point, term, value = (m == first) & (n == second), total([m, n]), total([first, second])
    assert smt.decide(Obligation(given=at_the_point, show=term == value))["outcome"] == "holds"
    assert smt.decide(Obligation(given=at_the_point, show=term != value, term=term))["witness"]["term"] == value


@pytest.mark.parametrize("operation", ARITHMETIC)
def test_each_integer_operation_at_its_edges(operation):
    m, n = unknown_integer("m"), unknown_integer("n")
    points = [(a, b, c) for a in (-7, -2, 2) for b in (-2, 2) for c in (-2, 2)]
    agree = [implies((m == a) & (n == b), operation(m, n, c) == operation(a, b, c)) for a, b, c in points]
    assert smt.decide(Obligation(show=all_of(agree)))["outcome"] == "holds"
