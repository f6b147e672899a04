"""Running a script with the commands of ``Inspect.lean``."""

import json
import re
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from filelock import FileLock

from fsrcheck.digests import digest, file_digest
from fsrcheck.engines.lean.errors import LeanError
from fsrcheck.engines.lean.working_copy import WorkingCopy, quoted
from fsrcheck.execution import clock

INSPECTION = Path(__file__).with_name("Inspect.lean")


def run_script(
    copy: WorkingCopy, modules: Iterable[str], script: str, variables: Mapping[str, str] = {}
) -> list[dict[str, Any]]:
    """What the commands of ``Inspect.lean`` write, in a script that imports these compiled modules."""
    header = "".join(f"import {quoted(module)}\n" for module in ("FsrcheckInspect", *sorted(modules)))
    search_path = [*copy.search_path, _inspection(copy)]
    with tempfile.TemporaryDirectory(dir=copy.home) as folder:
        (written := Path(folder, "output")).touch()
        variables = {**variables, "FSRCHECK_OUTPUT": str(written.resolve())}
        code, output = copy.call("lean", ["--stdin"], header + script, search_path, variables, copy.seconds)
        if code:
            said = re.sub(r"(?m)^<stdin>:\d+:\d+: error\S*: ", "", output)
            raise LeanError(f"Lean failed: {said.strip() or f'exit code {code}'}")
        return [json.loads(line) for line in written.read_bytes().splitlines()]


def _inspection(copy: WorkingCopy) -> Path:
    """The folder in which ``Inspect.lean`` is compiled."""
    source = INSPECTION.read_text(encoding="utf-8")
    folder = copy.home.with_name(digest(source, copy.project.toolchain.identity)[:16])
    compiled, seal = folder / "FsrcheckInspect.olean", folder / "seal"
    with clock.paused(), FileLock(folder.with_suffix(".lock")):
        if not (compiled.is_file() and seal.is_file() and seal.read_bytes() == file_digest(compiled).encode()):
            folder.mkdir(exist_ok=True)
            compiled.with_suffix(".lean").write_text(source, encoding="utf-8")
            arguments = [f"--root={folder}", "-o", str(compiled), str(compiled.with_suffix(".lean"))]
            code, output = copy.call("lean", arguments)
            if code:
                raise LeanError(f"this Lean cannot compile fsrcheck's {INSPECTION.name}: {output.strip()}")
            seal.write_text(file_digest(compiled), encoding="ascii")
    return folder
