import re
from pathlib import Path

import pytest

MANUAL = Path(__file__).resolve().parents[2] / "docs" / "own-claims.md"


def test_the_manual_example_prints_what_the_manual_shows(fsrcheck, tmp_path):
    text = MANUAL.read_text()
    (tmp_path / "claims").mkdir()
    (tmp_path / "claims/register.py").write_text("\n\n".join(re.findall(r"```python\n(.*?)```", text, re.DOTALL)))
    run = fsrcheck("audit", "--proofs", "claims", env={"COLUMNS": "120"})
    assert (run.code, run.out) == (1, re.search(r"```text\n(.*?)```", text, re.DOTALL)[1])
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
