import random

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


def test_advice_to_use_a_flag_says_where_the_flag_works(fsrcheck, tmp_path):
    (two := tmp_path / "two.bench").write_text("INPUT(a)\nOUTPUT(a)\nOUTPUT(b)\nb = NOT(a)\n")
    for register, flag in [("x3 = x0 + k*x1", "--set k=0"), (two, "--output")]:
        assert fsrcheck("analyze", register).refused(flag)
        assert fsrcheck("cascade", "x + 1", register).refused("a separate run of analyze")
        assert fsrcheck("analyze", "x^4 + 1", "--has-subfsr", register).refused("a separate run of analyze")
    assert "separate run" not in fsrcheck("cascade", "x + 1", "x3 = x0 +").err


def test_a_product_that_is_too_large_to_multiply_out_is_accepted_again(fsrcheck, tmp_path):
    wide = "x30 = x0 + 1 + " + "*".join(f"x{index}" for index in range(1, 25))
    de_bruijn = "x24 = x0 + x1 + " + "*".join(f"(x{index} + 1)" for index in range(1, 24))
    for inner, name, key in [(wide, "product.txt", "characteristic"), (de_bruijn, "product.bench", "bench")]:
        run = fsrcheck("cascade", wide, inner)
        assert ("*.bench" in run.err) == (key == "bench")
        assert fsrcheck("cascade", wide, inner, "--json").json[key].strip() == run.out.strip()
        (tmp_path / name).write_text(run.out)
        f, g, product = (read_register(text) for text in (wide, inner, str(tmp_path / name)))
        assert (product.stages, product.anf) == (f.stages + g.stages, None)
        generator, lanes = random.Random(0), 2**64 - 1
        state = [generator.getrandbits(64) for _ in range(product.stages)]
        state.append(product.feedback(state))
        driving = [g.feedback(state[i : i + g.stages]) ^ state[i + g.stages] for i in range(f.stages + 1)]
        assert f.feedback(driving[:-1]) & lanes == driving[-1] & lanes


def test_a_system_stands_for_its_register(fsrcheck):
    pair = "s[i+2] = s[i] + s[i+1]\nb[i+3] = s[i] + b[i] + b[i+1]*b[i+2]"
    assert fsrcheck("cascade", "x^2 + 1", pair, "--json").json["stages"] == 7
