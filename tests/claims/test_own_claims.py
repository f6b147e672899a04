import pytest


def test_an_audit_leaves_nothing_in_the_folder_of_claims(fsrcheck, claims, tmp_path):
    claims("Claim('cited', 'It is known.', expect='assumed')", module="register")
    assert fsrcheck("audit", "--proofs", "claims").code == 0
    assert [path.name for path in (tmp_path / "claims").iterdir()] == ["register.py"]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("import no_such_module", "claims/mine.py, line 2: ModuleNotFoundError"),
        ("def broken(:", "claims/mine.py, line 2: SyntaxError"),
        ("Claim('a', '')\nClaim('a', '')", 'line 3: duplicate id "a", first declared in claims/mine.py, line 2'),
        ("Claim('alpha', '')\nClaim('b', '', uses=['alpah'])", 'line 3: b uses unknown claim "alpah"; nearest: alpha'),
        ("Claim('a', '', uses=['b'])\nClaim('b', '', uses=['a'])", "circular uses: a → b → a"),
        ("Claim('a', '', uses='b')", "uses must be a list"),
        ("Claim('a', '').by_smt(lambda: 0)", "missing its brackets"),
        ("Claim('a', None)", "statement must be text"),
        ("pass", "declares no claim"),
    ],
)
def test_a_faulty_folder_gets_a_clear_error(fsrcheck, claims, source, message):
    assert fsrcheck("audit", "--proofs", claims(source)).refused(message)
