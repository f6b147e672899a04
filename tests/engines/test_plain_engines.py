import pytest
import sympy

from fsrcheck import Identity, Obligation
from fsrcheck.engines import algebra, enumeration, fuzzing

x = sympy.Symbol("x")


def test_the_first_failing_case_is_the_witness():
    evidence = enumeration.decide(Obligation(given=n > 2, show=n % 2 == 1, n=n) for n in range(9))
    assert (evidence["outcome"], evidence["witness"]) == ("refuted", {"n": 4})


@pytest.mark.parametrize("obligations", [[], [Obligation(given=False, show=False)]])
def test_an_empty_domain_is_vacuous(obligations):
    assert enumeration.decide(obligations)["outcome"] == "vacuous"


@pytest.mark.parametrize("obligations", [None, True, [True], Obligation(show=-2), Obligation(show=iter([False]))])
def test_nothing_is_true_by_accident(obligations):
    with pytest.raises(TypeError):
        enumeration.decide(obligations)


def test_an_identity_may_hold_only_modulo_two():
    outcomes = [
        algebra.decide(Obligation(show=Identity((x + 1) ** 2, x**2 + 1, modulus)), all_sizes=True)
        for modulus in (2, 3, None)
    ]
    assert [evidence["outcome"] for evidence in outcomes] == ["holds", "refuted", "refuted"]
    assert outcomes[2]["witness"] == {"x": 1, "left": "4", "right": "2"}


def test_a_witness_meets_the_assumptions_of_its_symbols():
    even = sympy.Symbol("n", even=True)
    assert algebra.decide(Obligation(show=Identity(even, 0)), all_sizes=True)["witness"]["n"] == 2


def test_a_computed_bool_cannot_cover_all_sizes():
    with pytest.raises(TypeError, match="Identity"):
        algebra.decide(Obligation(show=True), all_sizes=True)


def test_a_failure_is_shrunk_and_replays():
    def few_ones(draw):
        bits = draw.bits(12)
        return Obligation(show=sum(bits) < 3, ones=sum(bits))

    evidence = fuzzing.decide(few_ones, examples=100, seed=0)
    assert evidence["witness"]["ones"] == 3
    assert fuzzing.replay(few_ones, evidence["witness"]["draws"]) == evidence


def test_the_seed_chooses_the_examples():
    def examples(seed):
        seen = []
        fuzzing.decide(lambda draw: Obligation(show=True, _=seen.append(draw.word(20))), examples=20, seed=seed)
        return seen

    assert examples(1) == examples(1) != examples(2)


@pytest.mark.parametrize("identity", [Identity(3**x, 1, 2), Identity(2 * x / (x + 1), 0, 2)])
def test_a_modulus_decides_polynomials_only(identity):
    with pytest.raises(ArithmeticError):
        algebra.decide(Obligation(show=identity), all_sizes=True)


def test_a_case_of_many_small_draws_is_not_dropped():
    begun, finished = [], []

    def long_or_short(draw):
        begun.append(draw.choice([1, 300]))
        finished.append(len([draw.word(30) for _ in range(begun[-1])]))
        return Obligation(show=True)

    assert fuzzing.decide(long_or_short, examples=4, seed=0)["cases"] == 4
    assert 300 in finished
