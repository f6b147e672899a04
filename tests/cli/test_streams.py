"""Standard streams that are closed or broken, and text that would reorder what they show."""

import os
import re
import subprocess
import sys

import pytest

NOISY = """
import sys

@Claim("it", "").by_enumeration()
def talks():
    print("out"), print("err", file=sys.stderr)
    return Obligation(show=sys.stdin.read() == "something")
"""
CONTROLS = "\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
REVERSING = f"""
TEXT = "a{CONTROLS}b $x\u202ey$ $\\\\text{{\u202e}}$"
Subject(TEXT, conventions=[TEXT])
place = Place(TEXT, TEXT, 1)
claim = Claim("it", TEXT, where=place, headline=True, errata=[Erratum("false", place, printed=TEXT, repair=TEXT)])
claim.by_enumeration(TEXT)(lambda: Obligation(show=len("\u202e") == 0, **{{TEXT: TEXT}}))
"""


def redirected(redirection, *words, **options):
    command = ["sh", "-c", f'exec "$@" {redirection}', "sh", sys.executable, "-m", "fsrcheck", *map(str, words)]
    return subprocess.run(command, **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options, text=True)


@pytest.mark.parametrize("redirection", [">&-", "2>&-", "<&- >&- 2>&-"])
def test_an_audit_still_gives_its_verdict(claims, tmp_path, redirection):
    run = redirected(redirection, "audit", "--proofs", claims(NOISY), "--out", tmp_path / "out")
    assert run.returncode == 1 and "Traceback" not in run.stderr + run.stdout
    assert '"verdict": "refuted"' in (tmp_path / "out/results.json").read_text()
    assert "checks," not in run.stdout


@pytest.mark.parametrize(("words", "code"), [(["--help"], 0), (["cascade", "x1 + x0", "x1"], 0), (["report"], 2)])
def test_so_do_other_commands(words, code):
    run = redirected("<&- >&-", *words)
    assert run.returncode == code and "Traceback" not in run.stderr


@pytest.mark.parametrize(("stream", "code"), [("stdout", 141), ("stderr", 1)])
def test_a_reader_that_has_gone(claims, stream, code):
    reading, writing = os.pipe()
    os.close(reading)
    run = redirected("", "audit", "--proofs", claims(NOISY), **{stream: writing})
    os.close(writing)
    assert run.returncode == code and "Error" not in (run.stderr or "")


def test_bidirectional_controls_are_spelled_out_everywhere(fsrcheck, claims, tmp_path):
    folder = claims(REVERSING)
    shown = [
        fsrcheck("audit", "--proofs", folder, "--out", "out").out,
        fsrcheck("explain", "it", "--proofs", folder).out,
        fsrcheck("list", "--unknown\u202e").err,
        *((tmp_path / f"out/report.{suffix}").read_text() for suffix in ("html", "md", "tex", "xml")),
    ]
    for text in shown:
        assert not re.search(f"[{CONTROLS}]|(?i:&#x202e;)|&#8238;", text)
        assert "U+202E" in text
    assert "\\u202e" in (tmp_path / "out/results.json").read_text()
