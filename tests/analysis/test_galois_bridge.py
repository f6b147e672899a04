import galois
import pytest

from fsrcheck.analysis.galois_bridge import from_galois_lfsr, from_galois_poly, to_galois_lfsr, to_galois_poly
from fsrcheck.notation import parse_register

ASYMMETRIC = ["x^4 + x + 1", "x^5 + x^4 + x^2 + 1", "x^7 + x^3 + x^2 + x + 1"]


@pytest.mark.parametrize("text", [*ASYMMETRIC, "x^128 + x^7 + 1", "x^3 + x"])
def test_polynomials(text):
    assert to_galois_poly(parse_register(text)) == galois.Poly.Str(text)
    assert from_galois_poly(galois.Poly.Str(text)) == parse_register(text)


@pytest.mark.parametrize(("form", "kind"), [("fibonacci", galois.FLFSR), ("galois", galois.GLFSR)])
@pytest.mark.parametrize("text", ASYMMETRIC)
def test_the_outputs_agree(text, form, kind):
    register = parse_register(text)
    for state in register.table.states:
        lfsr = to_galois_lfsr(register, state, form=form)
        assert type(lfsr) is kind
        output = bytes(lfsr.step(20).tolist())
        again, later = from_galois_lfsr(lfsr)
        assert again == register
        assert output + register.table.output(later, 20) == register.table.output(state, 40)


def test_what_has_no_counterpart():
    with pytest.raises(ValueError, match="over GF"):
        from_galois_poly(galois.Poly([1, 2], field=galois.GF(3)))
    for text, state, cause in [("x2 = x0 + 1", 0, "linear"), ("x^3 + x", 0, "nonsingular"), ("x^2 + 1", 4, "state")]:
        with pytest.raises(ValueError, match=cause):
            to_galois_lfsr(parse_register(text), state)
