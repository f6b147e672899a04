"""What Lean says of a project. Each answer is kept under a digest of the sources that it rests on.

So an edit costs only the modules that import the edited one, and a broken module only the theorems that need it.
"""

import json
import tempfile
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NotRequired, TypedDict

from fsrcheck import graphs
from fsrcheck.digests import digest, read_sealed, write_sealed
from fsrcheck.engines.evidence import DefinitionRecord
from fsrcheck.engines.lean import inspecting
from fsrcheck.engines.lean.compiling import compile_modules
from fsrcheck.engines.lean.errors import LeanError, LeanTimeout
from fsrcheck.engines.lean.inspecting import Theorem
from fsrcheck.engines.lean.kernel import replay
from fsrcheck.engines.lean.project import Project
from fsrcheck.engines.lean.scripts import run_script
from fsrcheck.engines.lean.working_copy import WorkingCopy
from fsrcheck.execution import clock
from fsrcheck.files import visible_files


class Workspace(TypedDict):
    folder: str
    run: str
    """Tells one audit from another."""
    theorems: list[str]
    """All that the audit will ask for. The first check to arrive has them built together."""
    seconds: float | None
    """For each module."""


class Record(TypedDict):
    """An answer, or why there is none. A fault stands only for the audit that met it."""

    run: str
    value: NotRequired[Any]
    fault: NotRequired[str]
    timed_out: NotRequired[bool]


class BrokenImport(LeanError):
    """A comparison could not begin, because a module does not compile."""


class Development:
    """What a comparison with Lean is given."""

    def __init__(self, claims: Path, workspace: Workspace) -> None:
        self._project = _project(claims, workspace["run"])
        self._workspace = workspace
        self.version = self._project.toolchain.version
        self._copy = WorkingCopy(self._project, Path(workspace["folder"]), workspace["run"], workspace["seconds"])
        self.cached = False
        """Whether some answer came from an earlier audit."""
        self.evaluated: dict[str, DefinitionRecord] | None = None
        """The definitions that ``evaluate`` has run."""

    def evaluate(
        self, expressions: Sequence[str], *, preamble: str = "", imports: Sequence[str] | None = None
    ) -> list[Any]:
        """The values of numbers, truth values, and lists of these.

        ``imports`` names the modules that the expressions need. By default, all that compile are imported.
        """
        if isinstance(expressions, str) or isinstance(imports, str):
            raise TypeError("expressions and imports must be lists of text")
        if unknown := [module for module in imports or () if module not in self._project.modules]:
            raise LeanError(f"the Lean development has no module {unknown[0]}")
        modules = list(self._project.modules if imports is None else imports)
        listed = ",\n".join(f"  ({expression})" for expression in expressions)
        script = f"{preamble}\n#fsrcheck_values\n{listed}\n"
        key = self._key("values", script, modules)
        if not (record := self._recall(key)):
            with self._copy.held():
                record = self._evaluate(key, script, modules, optional=imports is None)
        values, definitions = self._answer(record)
        self.evaluated = (self.evaluated or {}) | definitions
        if len(values) != len(expressions):
            raise LeanError(f"Lean gave {len(values)} values for {len(expressions)} expressions")
        return list(values)

    def theorem(self, name: str) -> Theorem:
        """A theorem whose modules compile, and which the kernel has replayed."""
        if not (record := self._recall(self._theorem_key(name))):
            with self._copy.held(), clock.paused():
                wanted = dict.fromkeys([name, *self._workspace["theorems"]])
                self._prove([other for other in wanted if not self._recall(self._theorem_key(other))])
            record = self._recall(self._theorem_key(name))
        if not record:
            raise LeanError(f"cannot keep Lean's answers in {self._workspace['folder']}")
        theorem: Theorem = self._answer(record)
        return theorem

    def _evaluate(self, key: str, script: str, modules: Sequence[str], *, optional: bool) -> Record:
        broken = compile_modules(self._copy, modules)
        fault = next(iter(broken.values()), None)
        if fault and not optional:
            raise fault if isinstance(fault, LeanTimeout) else BrokenImport(fault)
        try:
            printed = run_script(self._copy, set(modules) - broken.keys(), script)
        except LeanError as error:
            if fault:
                raise BrokenImport(f"{fault}\n{error}") from error
            raise
        texts = [line["text"] for line in printed if line["kind"] == "value"]
        try:
            values = [json.loads(text) for text in texts]
        except json.JSONDecodeError as error:
            raise LeanError(f"{error.doc[:100]} is no number, truth value or list of these") from error
        return self._keep(key, [values, inspecting.definitions(self._project, printed)])

    def _prove(self, names: Sequence[str]) -> None:
        """Keeps a record for each theorem."""
        broken = compile_modules(self._copy, {module for name in names for module in self._modules_for(name)})
        found: dict[str, Theorem | LeanError] = {}
        groups: dict[tuple[str, ...], list[str]] = {}
        for name in names:
            declaring = self._project.declaring(name)
            if fault := next(filter(None, map(broken.get, declaring)), None):
                found[name] = fault
            else:
                groups.setdefault(tuple(sorted(set(self._modules_for(name)) - broken.keys())), []).append(name)
        found |= self._inspect(list(groups.items()))
        objections = self._replay({name: found[name] for name in found if not isinstance(found[name], LeanError)})
        for name in names:
            missing = [f"the Lean development has no theorem {name}"]
            missing += [str(broken[module]) for module in self._modules_for(name) if module in broken]
            answer = objections.get(name) or found.get(name) or LeanError("\n".join(dict.fromkeys(missing)))
            self._keep(self._theorem_key(name), answer)

    def _inspect(self, groups: Sequence[tuple[tuple[str, ...], list[str]]]) -> dict[str, Theorem | LeanError]:
        """Each group has some modules, and theorems to look for in them. One script serves all, unless they clash."""
        if not groups:
            return {}
        names = [name for _, group in groups for name in group]
        modules = {module for group, _ in groups for module in group}
        try:
            printed = run_script(self._copy, modules, "#fsrcheck_theorems", {"FSRCHECK_THEOREMS": "\n".join(names)})
        except LeanError as error:
            if len(groups) == 1:
                return dict.fromkeys(names, error)
            return self._inspect(groups[: len(groups) // 2]) | self._inspect(groups[len(groups) // 2 :])
        # A record is kept under the sources of its own modules, so it must rest on no others.
        return {
            name: theorem
            for name, theorem in inspecting.theorems(self._project, printed).items()
            if self._project.modules.keys() & theorem["imports"] <= self._project.closure(self._modules_for(name))
        }

    def _replay(self, theorems: dict[str, Any]) -> dict[str, LeanError]:
        """The theorems that rest on a module which the kernel does not accept."""

        def key(module: str) -> str:
            return self._key("replay", module, self._project.modules.keys() & [module])

        modules = {module for theorem in theorems.values() for module in theorem["modules"]}
        pending = {module for module in modules if not self._recall(key(module))}
        faults: dict[str, LeanError] = {}
        try:
            imported = self._project.closure(pending & self._project.modules.keys())
            for module, objection in (replay(self._copy, pending, imported) if pending else {}).items():
                faults[module] = LeanError(f"Lean's kernel rejects the module {module} or an import: {objection}")
        except LeanError as error:
            faults = dict.fromkeys(pending, error)
        for module in pending - faults.keys():
            self._keep(key(module), True)
        return {
            name: faults[min(rejected)]
            for name, theorem in theorems.items()
            if (rejected := faults.keys() & theorem["modules"])
        }

    def _modules_for(self, theorem: str) -> list[str]:
        return self._project.declaring(theorem) or list(self._project.modules)

    def _theorem_key(self, name: str) -> str:
        return self._key("theorem", name, self._modules_for(name))

    def _key(self, kind: str, question: str, modules: Iterable[str]) -> str:
        unpinned = None if self._project.pinned else self._workspace["run"]
        return digest(kind, question, self._project.key(modules), _engine_digest(), unpinned)

    def _keep(self, key: str, answer: object) -> Record:
        record: Record = {"run": self._workspace["run"]}
        if isinstance(answer, LeanError):
            record |= {"fault": str(answer), "timed_out": isinstance(answer, LeanTimeout)}
        else:
            record["value"] = answer
        write_sealed(Path(self._workspace["folder"], "records", key), record)
        return record

    def _recall(self, key: str) -> Record | None:
        """A damaged record is no record."""
        record: Record | None = read_sealed(Path(self._workspace["folder"], "records", key))
        return record if record and ("value" in record or record["run"] == self._workspace["run"]) else None

    def _answer(self, record: Record) -> Any:
        if "fault" in record:
            raise (LeanTimeout if record["timed_out"] else LeanError)(record["fault"])
        self.cached |= record["run"] != self._workspace["run"]
        return record["value"]


@cache
def private_workspace(theorems: tuple[str, ...]) -> Workspace:
    """For checks that run outside an audit. It goes with the process."""
    _kept.append(tempfile.TemporaryDirectory(prefix="fsrcheck-lean-"))
    return {"folder": _kept[-1].name, "run": _kept[-1].name, "theorems": list(theorems), "seconds": None}


_kept: list["tempfile.TemporaryDirectory[str]"] = []


@cache
def _project(claims: Path, run: str) -> Project:
    return Project.beside(claims)


@cache
def _engine_digest() -> str:
    """Of the code that decides what a record holds: this package, and the search that finds a proof's axioms."""
    files = [path for _, path in visible_files(Path(__file__).parent)]
    return digest(*(path.read_bytes() for path in [*files, Path(graphs.__file__)]))
