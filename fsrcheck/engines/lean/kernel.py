"""leanchecker: the kernel checks compiled declarations again, whatever options they were compiled with."""

import re
import shutil
import tempfile
from collections.abc import Collection, Iterable
from pathlib import Path

from fsrcheck.engines.lean.errors import LeanError
from fsrcheck.engines.lean.working_copy import WorkingCopy


def replay(copy: WorkingCopy, modules: Collection[str], imported: Iterable[str]) -> dict[str, str]:
    """Has the kernel check the declarations of compiled modules again. Gives its objection to each that fails.

    leanchecker takes a name for all the modules that start with it, stale ones too. So it is shown only these and
    the ``imported`` ones.
    """
    hidden = {copy.project.modules[name].removesuffix(".lean") for name in copy.project.modules.keys() - imported}
    with tempfile.TemporaryDirectory(dir=copy.home) as view:
        folders = [Path(view, str(index)) for index in range(len(copy.search_path))]
        for source, folder in zip(copy.search_path, folders, strict=True):
            for path in source.rglob("*.olean*"):
                if (name := path.relative_to(source)).as_posix().split(".olean")[0] not in hidden:
                    _link(path, folder / name)
        seconds = copy.seconds and copy.seconds * len(modules)
        code, output = copy.call("leanchecker", sorted(modules), search_path=folders, seconds=seconds)
    if code == 0:
        return {}
    if not (culprit := re.search(r"found a problem in (\S+)\n", output)):
        raise LeanError(f"leanchecker failed: {output.strip() or f'exit code {code}'}")
    module = culprit[1].replace("«", "").replace("»", "")
    objection = {module: output[culprit.end() :].strip().removeprefix("uncaught exception: ")}
    # It stops at the first problem, so the rest are tried again without that module and its importers.
    project = copy.project
    users = {name for name in project.modules if module in project.closure([name])} | {module}
    rest, kept = set(modules) - users, set(imported) - users
    if rest == set(modules):
        return dict.fromkeys(modules, objection[module])
    return dict.fromkeys(users & set(modules), objection[module]) | (replay(copy, rest, kept) if rest else {})


def _link(path: Path, target: Path) -> None:
    """leanchecker would look through a symbolic link."""
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        target.hardlink_to(path)
    except OSError:
        shutil.copyfile(path, target)
