import gzip

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fsrcheck import limits
from fsrcheck.errors import UsageError
from fsrcheck.notation import parse_register, read_register

PAIR = "s[i+2] = s[i] + s[i+1]\nb[i+3] = s[i] + b[i] + b[i+1]*b[i+2]"


def run(system, state, steps):
    outputs = []
    for _ in range(steps):
        outputs.append(system.observe(state) & 1)
        state = [bit & 1 for bit in system.step(state)]
    return outputs


def written(terms, spell):
    return " + ".join("*".join(spell(*bit) for bit in term) or "1" for term in terms) or "0"


def value(terms, look_up):
    return sum(all(look_up(*bit) for bit in term) for term in terms) % 2


def sums_of_products(bits):
    return st.lists(st.lists(st.sampled_from(bits), max_size=3), max_size=4)


@pytest.mark.parametrize(
    "text",
    [
        PAIR,
        "s[i+2] = s[i] ^ s[i+1]; b[i+3] = s[i] ^ b[i] ^ b[i+1] & b[i+2];",
        "s2 = s0 + s1,\r\n\r\n# driven\r\nb3 = s0 + b0\r\n + b1b2.",
        "s(t) = s(t-2) + s(t-1)\nb(t) = s(t-2) +\n b(t-3) + b(t-2)b(t-1)",
        "s1(t) = s1(t-2) + s1(t-1)\ns2(t) = s1(t-2) + s2(t-3) + s2(t-2)s2(t-1)",
        "\\begin{align}\ns_{i+2} &= s_i + s_{i+1}, \\\\\nb_{i+3} &= s_i + b_i + b_{i+1}b_{i+2}.\n\\end{align}",
        "s1' = s0 + s1\nb2' = s0 + b0 + b1*b2",
        "s'_1 = s_0 + s_1\nb₂′ = s0 + b0 + b1*b2",
        "L1[2] = L1[0] + L1[1]\nL2[3] = L1[0] + L2[0] + L2[1]L2[2]",
        "S[t+1][1] = S[t][0] ^ S[t][1];\nB[t+1][2] = S[t][0] ^ B[t][0] ^ (B[t][1] & B[t][2]);",
    ],
)
def test_a_pair_in_many_spellings(text):
    system = parse_register(text)
    assert [*map(str, system.updates), str(system.output)] == ["x1", "x0 + x1", "x3", "x4", "x0 + x2 + x3*x4", "x2"]


@given(st.data(), st.lists(st.integers(1, 4), min_size=2, max_size=3), st.booleans())
def test_sequences_obey_their_equations(data, lengths, backwards):
    lengths = dict(zip("abc", lengths, strict=False))
    bits = [(name, index) for name, length in lengths.items() for index in range(length)]
    sums = {name: [[(name, 0)], *data.draw(sums_of_products(bits))] for name in lengths}

    def spell(name, index):
        return f"{name}(t{index - lengths[name] * backwards:+})"

    text = "\n".join(f"{spell(name, lengths[name])} = {written(sums[name], spell)}" for name in lengths)
    sequences = {name: [data.draw(st.integers(0, 1)) for _ in range(length)] for name, length in lengths.items()}
    state = [sequences[name][index] for name, index in bits]
    for time in range(20):
        for name, terms in sums.items():
            sequences[name].append(value(terms, lambda other, index, time=time: sequences[other][time + index]))
    for name in lengths:
        assert run(parse_register(text, output=name), state, 20) == sequences[name][:20]


@given(st.data(), st.integers(2, 6))
def test_stages_take_their_next_values(data, stages):
    named = {stages - 1, data.draw(st.integers(0, stages - 2)), data.draw(st.integers(0, stages - 2))}
    sums = {index: data.draw(sums_of_products([(j,) for j in range(stages)])) for index in named}
    text = "\n".join(f"x{index}' = {written(terms, 'x{}'.format)}" for index, terms in sums.items())
    state = [data.draw(st.integers(0, 1)) for _ in range(stages)]
    system = parse_register(text, output=f"x[{stages - 1}]")
    expected = [value(sums[j], state.__getitem__) if j in sums else state[j + 1] for j in range(stages)]
    assert [bit & 1 for bit in system.step(state)] == expected
    assert system.observe(state) & 1 == state[-1]


def test_the_output_is_the_sequence_that_no_other_reads():
    assert parse_register(PAIR).output_name == "b"
    assert parse_register("a2 = a0 + b1\nb2 = b0 + a1").output is None
    assert parse_register("a2 = a0\nb2 = b0").output is None


def test_a_filter_has_no_stages_and_may_read_a_new_bit():
    system = parse_register("z(t) = s(t+1) + s(t+2)\ns(t+2) = s(t) + s(t+1) + 1")
    assert (system.names, system.output_name, str(system.output)) == (("s[t]", "s[t+1]"), "z", "x0 + 1")


def test_equations_that_are_too_large_stay_circuits(monkeypatch):
    text = "a4 = a0 + (a1 + 1)(a2 + 1)(a3 + 1)(b1 + 1)\nb2 = b0 + a4\nz0 = b2*a1"
    expanded = parse_register(text)
    monkeypatch.setattr(limits, "MAX_TERMS", 4)
    kept = parse_register(text)
    assert kept != expanded
    for number in range(64):
        state = [number >> place & 1 for place in range(6)]
        assert run(kept, state, 12) == run(expanded, state, 12)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("a2 = a0 + k0\nb2 = a0", {}, "line 1, column 11: k0 has no equation: give it one, or fix a key bit"),
        ("a2 = a0\na3 = a1", {}, "a has two equations"),
        ("a2 = a0\nb5 = a3", {}, "a3 is not older than the new bit, a2"),
        ("a2 = b2\nb2 = a2", {}, "depend on each other"),
        ("a2 = a0\nb(t) = a(t-1)", {}, "different origins"),
        ("a0 + a2\nb2 = a0", {}, "must begin with the bit that it defines"),
        ("a2 = a0 +\nb2 = a0", {}, 'one "=" at most'),
        ("a0 = 1\nb0 = a0", {}, "it has 0 stages"),
        ("a20000 = a0\nb20000 = a0", {}, "limit of 32,768"),
        ("x0' = x1\n" * 2000, {}, "limit of 1,024 equations"),
        ("x0' = x2 + x3", {}, "x3 is the highest stage, and needs an equation"),
        ("x3' = x0\nx3' = x1", {}, "x3' has two equations"),
        ("x3' = x0\nx2 = x1", {}, "must both be next values"),
        ("x3' = x0\nx2' = x3'", {}, "x3' must be one step older than x2'"),
        ("x4 = x0 + x1'", {}, "x1' is a stage's next value: for NOT, write ~"),
        ("s[i+4] = s[i] + s[i+1]\nz = s[i+2]", {}, 'line 2, column 1: "z" has no index'),
        ("s[i+4] = s[i] + s[i+1]; out = s[i+2]", {}, '"out" has no index: an equation defines a bit'),
        ("s[i+4] = s[i] + s[i+1] b[i+3] = s[i]", {}, 'on a new line or after ";"'),
        ("s[i+3]' = s[i]", {}, "is no stage"),
        (PAIR, {"output": "c"}, "has only s, b"),
        (PAIR, {"stages": 4}, "has 5 stages, but --stages says 4"),
        ("x4 = x0", {"output": "x2"}, "single register"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_the_cause_is_named(text, options, message):
    with pytest.raises(UsageError, match=message):
        parse_register(text, **options)


@given(
    st.lists(
        st.sampled_from(
            [*"=+|&'(),;\n1k", "a0", "a2", "b1", "\na2=", "\nb1'=", "L2[3]", "S[t][2]", "0xE", ">>", "0x6(a0,b1)"]
        )
    ).map("".join),
    st.sampled_from([None, {"k": 1}, {"b1": 0}]),
)
def test_any_text_is_read_or_refused(text, fixed):
    try:
        register = parse_register(text, fixed=fixed)
    except UsageError:
        return
    assert register.stages >= 1


def test_a_compressed_text(tmp_path):
    (tmp_path / "pair.txt.gz").write_bytes(gzip.compress(PAIR.encode()))
    assert read_register(str(tmp_path / "pair.txt.gz")) == parse_register(PAIR)


@pytest.mark.parametrize(
    ("name", "stages", "output"), [("grain-v1", 160, "b"), ("espresso", 256, "x0"), ("trivium", 288, "")]
)
def test_the_published_systems(shared, name, stages, output):
    system = read_register(str(shared / f"data/systems/{name}.txt"))
    assert (system.stages, system.output_name) == (stages, output)
