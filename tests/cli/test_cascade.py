from fsrcheck.notation import read_register


def test_the_output_is_accepted_again(fsrcheck, tmp_path):
    factors = ["x^2 + x + 1", "x3 = x0 + x1*x2"]
    text, document = fsrcheck("cascade", *factors), fsrcheck("cascade", *factors, "--json")
    assert text.err == "outer: x2 = x0 + x1\ninner: x3 = x0 + x1*x2\n"
    assert document.json["stages"] == 5
    (tmp_path / "product.txt").write_text(text.out)
    (tmp_path / "product.json").write_text(document.out)
    for again in (text.out, document.json["characteristic"], tmp_path / "product.txt", tmp_path / "product.json"):
        assert str(read_register(str(again))) == "x5 = x0 + x1 + x2 + x3 + x4 + x1*x2 + x2*x3 + x3*x4"


def test_each_factor_has_its_own_notation(fsrcheck):
    run = fsrcheck("cascade", "1 + x^3 + x^4", "0,(1,2)", "--inner-stages", 3, "--feedback-polynomial", "--json")
    assert (run.json["outer"], run.json["inner"]) == ("x0 + x1 + x4", "x0 + x3 + x1*x2")


def test_bad_input(fsrcheck):
    assert fsrcheck("cascade", "x1 + x0", "x2 + x0", "--feedback-polynomial").refused("needs a polynomial")
    assert fsrcheck("cascade", "x1 + x0", "grain.txt").refused("cannot read grain.txt")
