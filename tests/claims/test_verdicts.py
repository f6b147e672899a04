import textwrap

import pytest

PREMISES = """
Claim("cited", "", expect="assumed")
Claim("open", "")
Claim("always", "").by_smt(strength="all-sizes")(lambda: Obligation(show=TRUE))
Claim("small", "").by_enumeration(n=Sizes(quick=[1, 2]))(lambda n: Obligation(show=True))
Claim("large", "").by_enumeration(n=Sizes(quick=[2, 3]))(lambda n: Obligation(show=True))
Claim("far", "").by_enumeration(n=Sizes(quick=[9]))(lambda n: Obligation(show=True))
Claim("wrong", "").by_enumeration()(lambda: Obligation(show=False, why=7))
"""


@pytest.fixture
def result_of(results_of):
    def run(source):
        results = results_of(textwrap.dedent(source) + PREMISES, ["it"])
        return next(result for result in results["claims"] if result["id"] == "it")

    return run


def summary(result):
    return result["verdict"], result["strength"], result["coverage"]


@pytest.mark.parametrize(
    ("uses", "expected"),
    [
        (["always", "cited"], ("holds", "all-sizes", {})),
        (["always", "small", "large"], ("holds", "bounded", {"n": [2]})),
        (["small", "far"], ("holds", "sampled", {})),
        (["always", "wrong"], ("unknown", None, {})),
        (["always", "open"], ("unknown", None, {})),
        (["cited"], ("unknown", None, {})),
    ],
)
def test_a_derived_claim_is_as_strong_as_its_weakest_premise(result_of, uses, expected):
    assert summary(result_of(f"Claim('it', '', uses={uses}).by_derivation()")) == expected


def test_assumptions_are_passed_on(result_of):
    source = """
    Claim("step", "", uses=["cited", "always"]).by_derivation()
    Claim("it", "", uses=["step"]).by_derivation()
    """
    assert result_of(source)["assumes"] == ["cited"]


def test_a_false_part_refutes_the_whole(result_of):
    result = result_of("Claim('it', '').by_parts('always', 'wrong')")
    assert (result["verdict"], result["checks"][0]["witness"]) == ("refuted", {"part": "wrong", "why": 7})


@pytest.mark.parametrize(("show", "verdict"), [(True, "unknown"), (False, "refuted")])
def test_a_partial_check_can_only_refute(result_of, show, verdict):
    source = f"Claim('it', '').by_enumeration(whole=False)(lambda: Obligation(show={show}))"
    assert result_of(source)["verdict"] == verdict


@pytest.mark.parametrize(
    ("support", "expected"), [("small", ("holds", "bounded", {"n": [1, 2]})), ("wrong", ("unknown", None, {}))]
)
def test_a_check_reaches_no_further_than_what_it_relies_on(result_of, support, expected):
    source = f"Claim('it', '').by_smt(strength='all-sizes', relying_on=[{support!r}])(lambda: Obligation(show=TRUE))"
    assert summary(result_of(source)) == expected


@pytest.mark.parametrize(("least", "verdict", "vacuous"), [(2, "holds", [1]), (3, "unknown", [1, 2])])
def test_vacuous_sizes_are_named(result_of, least, verdict, vacuous):
    result = result_of(
        f"Claim('it', '').by_enumeration(n=Sizes(quick=[1, 2]))(lambda n: Obligation(given=n >= {least}, show=True))"
    )
    assert (result["verdict"], result["checks"][0]["vacuous_sizes"]) == (verdict, vacuous)


def test_a_size_that_fails_to_run_is_not_covered(result_of):
    result = result_of("Claim('it', '').by_enumeration(n=Sizes(quick=[0, 1]))(lambda n: Obligation(show=1 / n > 0))")
    assert summary(result) == ("holds", "bounded", {"n": [1]})
    assert result["checks"][0]["detail"] == "claims/mine.py, line 2: ZeroDivisionError: division by zero"
