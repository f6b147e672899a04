"""What an author of claims does with ``Register``, through the public API alone."""

import pytest

from fsrcheck import Circuit, Register
from fsrcheck.analysis import analyze, cascade, parse_register, to_galois_poly

GOLOMB = """
golomb = Claim("golomb", "From 3 stages on, $x_0 + g$ has an odd number of cycles exactly if $g$ has odd weight.")


@golomb.by_enumeration("every nonsingular register", stages=Sizes(quick=[3, 4], standard=[3, 4, 5]))
def parities_agree(stages):
    for register in Register.all_nonsingular(stages):
        weight = sum(register.table[::2])  # Where x0 is 0, the feedback is g.
        yield Obligation(show=len(register.cycles()) % 2 == weight % 2, register=register)
"""


@pytest.mark.parametrize(("sizes", "verdict"), [("[3, 4]", "holds"), ("[2]", "refuted")])
def test_golombs_theorem_on_the_number_of_cycles(results_of, sizes, verdict):
    [claim] = results_of(GOLOMB.replace("quick=[3, 4]", f"quick={sizes}"))["claims"]
    assert claim["verdict"] == verdict


def test_every_register_comes_once():
    every, nonsingular = list(Register.all(3)), list(Register.all_nonsingular(3))
    assert len(set(every)) == len(every) == 256
    assert len(nonsingular) == 16 and set(nonsingular) == {register for register in every if register.nonsingular}


def test_a_table_may_be_any_iterable_of_bits():
    forms = [0, 1, 1, 0], b"\0\1\1\0", iter((False, True, True, False))
    assert {Register.from_table(table) for table in forms} == {Register.linear(0b111)}


@pytest.mark.parametrize(
    ("call", "argument", "cause"),
    [
        (Register.from_table, [], "not 0"),
        (Register.from_table, [1], "not 1"),
        (Register.from_table, [0, 1, 1], "not 3"),
        (Register.from_table, [0, 2], "0 or 1, not 2"),
        (Register.from_table, "0110", "0 or 1, not '0'"),
        (Register.all, 0, "at least 1, not 0"),
        (Register.all_nonsingular, 0, "at least 1, not 0"),
    ],
)
def test_bad_arguments_are_refused_at_once(call, argument, cause):
    with pytest.raises(ValueError, match=cause):
        call(argument)


def test_cycles_follow_the_steps_from_their_least_states():
    for register in Register.all(3):
        cycles, periodic = register.cycles(), set(register.states)
        for _ in register.states:
            periodic = set(map(register.step, periodic))
        assert sorted(state for cycle in cycles for state in cycle) == sorted(periodic)
        assert all(list(map(register.step, cycle)) == [*cycle[1:], min(cycle)] for cycle in cycles)
        assert cycles == sorted(cycles)


def test_factors_and_subfsrs_against_trying_every_smaller_register():
    def sequences(register):
        return {bytes(register.output(state, 4)) for state in register.states}

    smaller = [*Register.all(1), *Register.all(2)]
    products = {(f, g): f * g for f in smaller for g in smaller if f.stages + g.stages == 3}
    for register in Register.all(3):
        assert set(register.factors()) == {pair for pair, product in products.items() if product == register}
        assert set(register.subfsrs()) == {g for g in smaller if sequences(g) <= sequences(register)}


def test_only_registers_multiply():
    with pytest.raises(TypeError, match="unsupported operand"):
        Register.linear(0b11) * 2


TEXT = "x4 = x0 + x1"
FORMS = [TEXT, parse_register(TEXT), Register.linear(0b10011), Circuit.build(4, lambda x: x[0] ^ x[1])]


@pytest.mark.parametrize("form", FORMS, ids=lambda form: type(form).__name__)
def test_every_form_is_the_same_register(form):
    assert analyze(form) == analyze(TEXT)
    assert analyze("x^8 + x^2 + 1", has_subfsr=form)["has_subfsr"]["answer"] == "yes"
    assert str(cascade(form, "x2 = x0*x1")) == "x6 = x2 + x3 + x0*x1 + x1*x2 + x4*x5"
    assert str(cascade("x^4 + x + 1", form)) == "x8 = x0 + x2"
    assert int(to_galois_poly(form)) == 0b10011


def test_anything_else_is_refused_by_the_name_of_its_argument():
    with pytest.raises(TypeError, match="inner must be a text, a Register, a Recurrence or a Circuit, not int"):
        cascade(TEXT, 0b10011)
