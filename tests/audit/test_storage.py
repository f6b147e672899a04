import json
import re
from pathlib import Path

import jsonschema
import pytest

from fsrcheck.audit.storage import read_results, results_schema
from fsrcheck.errors import UsageError

ROOT = Path(__file__).resolve().parents[2]
REPORT = ROOT / "reports" / "results.json"


def test_the_documented_schema_is_current_and_fits_the_report():
    schema = json.loads((ROOT / "docs" / "results.schema.json").read_text())
    assert schema == results_schema()
    jsonschema.validate(json.loads(REPORT.read_text()), schema)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_results_saved_on_windows_open(tmp_path, encoding):
    (tmp_path / "r.json").write_text(REPORT.read_text(), encoding=encoding, newline="\r\n")
    assert read_results(tmp_path / "r.json") == read_results(REPORT)


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[: len(text) // 2], r"line \d+: the JSON is truncated"),
        (lambda text: "", "is empty"),
        (lambda text: "<html>", "not valid JSON"),
        (lambda text: "[" * 100_000, "nested too deeply"),
        (lambda text: '{"name": "other"}', "not a results file"),
        (lambda text: '{"schema": 1}', "not a results file.*profile"),
        (lambda text: re.sub(r'"schema": \d', '"schema": 99', text), "schema 99, newer"),
        (lambda text: text.replace('"verdict": "holds"', '"verdict": "fine"', 1), r"claims\[0\].verdict"),
    ],
)
def test_a_bad_file_gets_a_clear_error(tmp_path, damage, message):
    (tmp_path / "r.json").write_text(damage(REPORT.read_text()))
    with pytest.raises(UsageError, match=f"r.json.*{message}"):
        read_results(tmp_path / "r.json")
