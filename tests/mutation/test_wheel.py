import json
import subprocess
import sys
import zipfile

from hatchling.builders.wheel import WheelBuilder

from fsrcheck.paths import PACKAGE


def test_an_installed_wheel_carries_its_mutants_and_kills_one(tmp_path):
    wheel = next(WheelBuilder(str(PACKAGE.parent)).build(directory=str(tmp_path), versions=["standard"]))
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    command = [sys.executable, "-m", "fsrcheck", "mutate", "min.base-or", "--json"]
    run = subprocess.run(command, cwd=tmp_path / "site", capture_output=True, text=True, check=True)
    assert "appendix.min" in json.loads(run.stdout)["mutants"][0]["killed_by"]
