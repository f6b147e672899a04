import json
import shutil
import subprocess
from itertools import combinations

import pytest

from fsrcheck.analysis import reduction_check
from fsrcheck.circuit.bits import truth_table
from fsrcheck.circuit.formats import read_circuit
from fsrcheck.circuit.gates import Circuit
from fsrcheck.cli.main import main
from fsrcheck.reductions import algorithm1, algorithm2

ALGORITHMS = {"irreducibility": algorithm1, "indecomposability": algorithm2}
each_problem = pytest.mark.parametrize("problem", ALGORITHMS)


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "f0.cnf"
    path.write_text("p cnf 3 2\n1 -2 0\n2 3 0\n")
    return path


@each_problem
def test_the_document(fsrcheck, source, problem):
    run = fsrcheck("reduce", source, "--to", problem, "--check", "--json")
    assert run.code == 0
    assert (run.json["inputs"], run.json["ell"], run.json["stages"]) == (3, 3, ALGORITHMS[problem].stages(3))
    assert run.json["check"] == {"satisfiable": True, "register_has_property": True, "agrees": True, "note": ""}
    assert [path.name for path in source.parent.iterdir()] == ["f0.cnf"]


@each_problem
@pytest.mark.parametrize("suffix", [".bench", ".aig", ".v"])
def test_abc_reads_back_the_function_of_the_pseudocode(fsrcheck, needs, source, problem, suffix):
    abc = needs(shutil.which("berkeley-abc"), "ABC")
    assert fsrcheck("reduce", source, "--to", problem, "-o", f"f1{suffix}").code == 0
    script = f"read f1{suffix}; strash; write_blif back.blif"
    subprocess.run([abc, "-c", script], cwd=source.parent, check=True, capture_output=True)
    back = read_circuit(source.parent / "back.blif")
    assert truth_table(back.inputs, back) == ALGORITHMS[problem].register(read_circuit(source)).table


def test_a_register_too_large_to_decide(fsrcheck, tmp_path):
    (tmp_path / "wide.cnf").write_text("p cnf 19 2\n19 0\n-19 0\n")
    run = fsrcheck("reduce", "wide.cnf", "--to", "indecomposability", "--check", "--json")
    assert (run.code, run.json["check"]["satisfiable"], run.json["check"]["agrees"]) == (3, False, None)
    assert "55 stages" in run.json["check"]["note"]


def test_a_hard_circuit_runs_out_of_time(tmp_path):
    pigeons = [range(15 * pigeon + 1, 15 * pigeon + 16) for pigeon in range(16)]
    clauses = pigeons + [(-a, -b) for hole in zip(*pigeons, strict=True) for a, b in combinations(hole, 2)]
    rows = "".join(f"{' '.join(map(str, clause))} 0\n" for clause in clauses)
    (tmp_path / "hard.cnf").write_text(f"p cnf 240 {len(clauses)}\n{rows}")
    f0 = read_circuit(tmp_path / "hard.cnf")
    check = reduction_check.check("indecomposability", f0, Circuit(2), 0.1)
    assert (check["satisfiable"], check["agrees"]) == (None, None)
    assert "in 0.1 s" in check["note"]


def test_a_disagreement_fails(source, monkeypatch, capsys):
    monkeypatch.setattr(reduction_check, "_is_satisfiable", lambda *_: False)
    assert main(["reduce", str(source), "--to", "indecomposability", "--check"]) == 1
    assert "DISAGREES" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("target", "phrase"),
    [("f0.bench", "also an input"), ("link.aig", "also an input"), ("f1.txt", "suffix"), ("folder.v", "folder")],
)
def test_bad_targets(fsrcheck, tmp_path, target, phrase):
    text = "INPUT(a)\nOUTPUT(b)\nb = NOT(a)\n"
    (tmp_path / "f0.bench").write_text(text)
    (tmp_path / "link.aig").symlink_to("f0.bench")
    (tmp_path / "folder.v").mkdir()
    assert fsrcheck("reduce", "f0.bench", "--to", "irreducibility", "-o", target).refused(target, phrase)
    assert (tmp_path / "f0.bench").read_text() == text


@each_problem
def test_published_circuits(shared, problem, capsys):
    folder = shared / "data" / "circuits"
    for entry in json.loads((folder / "expected.json").read_text()):
        if entry["sequential"] or not entry["outputs"] or (problem == "irreducibility" and 6 < entry["inputs"] <= 54):
            continue
        words = ["reduce", str(folder / entry["file"]), "--to", problem, "--check", "--json"]
        code = main(words + ["--output", "0"] * (entry["outputs"] > 1))
        printed = capsys.readouterr().out
        if problem == "irreducibility" and entry["inputs"] > 54:
            assert code == 2, entry["file"]
            continue
        check = json.loads(printed)["check"]
        assert check["satisfiable"] == entry["satisfiable"][0], entry["file"]
        assert (code, check["agrees"]) == ((0, True) if entry["inputs"] <= 18 else (3, None)), entry["file"]


@pytest.mark.parametrize(("problem", "stages"), [("irreducibility", 18), ("indecomposability", 7)])
@pytest.mark.parametrize(("clauses", "satisfiable"), [("1 -2 0\n2 3 0\n", True), ("3 0\n-3 0\n", False)])
def test_the_direct_reductions_pass_their_check(fsrcheck, source, problem, stages, clauses, satisfiable):
    source.write_text(f"p cnf 3 2\n{clauses}")
    run = fsrcheck("reduce", source, "--to", problem, "--direct", "--check", "--json")
    assert (run.code, run.json["stages"], run.json["ell"]) == (0, stages, None)
    assert run.json["check"]["satisfiable"] is run.json["check"]["register_has_property"] is satisfiable


def test_a_direct_reduction_is_not_printed_in_the_paper(fsrcheck, source):
    assert fsrcheck("reduce", source, "--to", "irreducibility", "--direct", "--as-printed").refused("not allowed")


def test_output_is_not_the_file_to_write(fsrcheck, tmp_path):
    (tmp_path / "f0.cnf").write_text("p cnf 1 1\n1 0\n")
    assert fsrcheck("reduce", "f0.cnf", "--to", "irreducibility", "--output", "f1.bench").refused("use -o")
