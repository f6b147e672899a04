import json
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    ("old", "new"),
    [("Lin Wang, arXiv", "Another paper, arXiv"), ("show=~on_p0(across) & returns_late", "show=~on_p0(across)")],
    ids=["another folder", "another check"],
)
def test_the_names_that_changed_since_format_1_excuse_nothing_else(fsrcheck, tmp_path, old, new):
    released = Path(__file__).with_name("schema-1").joinpath("results.json").read_text(encoding="utf-8")
    (tmp_path / "baseline.json").write_text(released.replace(old, new), encoding="utf-8")
    selection = json.loads(released)["selection"]
    run = fsrcheck("audit", *selection, "--profile", "quick", "--baseline", "baseline.json", "--json")
    assert [change["id"] for change in run.json["diff"]["regressions"]] == ["lemma-10"]
