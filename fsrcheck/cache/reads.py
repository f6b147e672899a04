"""The inputs of the claims, which their source does not show. A worker notes each as it is asked for."""

import os
import sys
import threading
from collections.abc import Callable, Iterator
from functools import cache, wraps
from pathlib import Path
from types import FrameType
from typing import Any

from fsrcheck.cache.inputs import Kind, input_digest
from fsrcheck.cache.origins import Origin, origin
from fsrcheck.claims.jobs import Job, run_job
from fsrcheck.engines.evidence import Evidence
from fsrcheck.engines.lean import project
from fsrcheck.paths import cache_folder

_NO_DATA = ("<unknown>", str(Path(os.__file__).parent.with_name("python{}{}.zip".format(*sys.version_info))))
"""Python looks for the text of a syntax error in the first, and for its own library in the second."""
_STARTS_A_PROGRAM = ("subprocess.Popen", "os.system", "os.exec", "os.posix_spawn", "os.spawn", "os.fork")


class _Recorder:
    """Keeps everything since it was made: a later check may use what an earlier one read and kept."""

    def __init__(self, folder: Path) -> None:
        self.digests: dict[str, str] = {}
        self._folder = folder
        self._has_moved = False
        self._temporary: set[Path] = set()
        self._busy = threading.local()
        # Lean's files are in the key of the checks that use them.
        lean = (cache_folder() / "lean", folder / project.FOLDER)
        self._no_data = (*map(Path, ("/proc", "/sys", "/dev", "/etc")), *lean)
        self._handlers: dict[str, Callable[..., None]] = {
            "open": self._open,
            "exec": self._exec,
            "os.chdir": self._move,
            "os.listdir": self._list,
            "os.scandir": self._list,
            "sqlite3.connect": self._database,
            "tempfile.mkstemp": self._make_temporary,
            "tempfile.mkdtemp": self._make_temporary,
            "ctypes.dlopen": self._untracked,
            **dict.fromkeys((*_STARTS_A_PROGRAM, "socket.connect"), self._external_call),
        }
        sys.addaudithook(self._on_event)
        # Python raises no audit event for these.
        for name in ("stat", "lstat", "access", "readlink"):
            self._intercept(os, name, self._status)
        self._intercept(type(os.environ), "__getitem__", self._variable)
        self._intercept(type(os.environ), "__iter__", self._untracked)

    def _on_event(self, event: str, arguments: tuple[Any, ...]) -> None:
        """Taking a digest raises events too, and those are ignored."""
        if event in self._handlers and not getattr(self._busy, "now", False):
            self._busy.now = True
            try:
                self._handlers[event](*arguments)
            except Exception:
                # The check goes on, but nothing that this process finds from now on is kept.
                self._note("untracked", "")
            finally:
                self._busy.now = False

    def _intercept(self, owner: object, name: str, handler: Callable[..., None]) -> None:
        function = getattr(owner, name)
        self._handlers[name] = handler

        @wraps(function)
        def intercepted(*arguments: Any, **options: Any) -> Any:
            self._on_event(name, arguments or (options.get("path"),))
            return function(*arguments, **options)

        setattr(owner, name, intercepted)
        for supporting in (os.supports_fd, os.supports_dir_fd, os.supports_follow_symlinks, os.supports_effective_ids):
            if function in supporting:
                supporting.add(intercepted)

    def _callers(self, *through: Origin) -> list[str]:
        """The user's modules on the stack, if the call is theirs: made by them, by Python's library, or ``through``."""
        files = [frame.f_code.co_filename for frame in _frames() if frame.f_code.co_filename != __file__]
        for file in files:
            whose = origin(file, self._folder)
            if whose == "user":
                return [file for file in files if origin(file, self._folder) == "user"]
            if file.startswith("<frozen importlib") or whose not in ("python", *through):
                break
        return []

    def _note(self, kind: Kind, name: str) -> None:
        if (input_ := f"{kind}:{name}") not in self.digests:
            self.digests[input_] = input_digest(input_)

    def _note_file(self, kind: Kind, name: object) -> None:
        if isinstance(name, str | bytes | os.PathLike):
            # A relative name is looked up again from where the next audit starts.
            path = Path(os.fsdecode(name))
            for spelling in (path, path.absolute()) if self._has_moved else (path,):
                if self._temporary.isdisjoint((spelling, *spelling.parents)):
                    self._note(kind, str(spelling))

    def _move(self, _: object) -> None:
        self._has_moved = True

    def _open(self, name: Any, mode: str | None, flags: int) -> None:
        if isinstance(name, int) or flags & (os.O_WRONLY | os.O_TRUNC | os.O_EXCL):
            return
        # To remove a tree, Python opens each folder without a mode, by a name that is relative to its parent.
        is_no_file = mode is None and not Path(os.fsdecode(name)).is_file()
        if self._callers() or (not is_no_file and self._is_data(os.fsdecode(name))):
            self._note_file("content", name)

    def _is_data(self, name: str) -> bool:
        """Whether a file that a library opens may be one that it reads for the claims."""
        if name in _NO_DATA or name.endswith((".py", ".pyc", ".lean")) or "fsrcheck-lean-" in name:
            return False
        path = Path(name)
        return origin(name, self._folder) == "user" and not (
            any(map(path.is_relative_to, self._no_data)) or path.is_dir()
        )

    def _exec(self, code: object) -> None:
        file = getattr(code, "co_filename", "<")
        if origin(file, self._folder) == "user" and not Path(file).is_relative_to(self._folder):
            self._note_file("module", file)
            self._note("variable", "PYTHONPATH")

    def _list(self, name: object) -> None:
        if self._callers():
            self._note_file("content", name or ".")

    def _database(self, name: Any) -> None:
        """galois has one of its own."""
        if name != ":memory:" and origin(os.fsdecode(name), self._folder) != "library":
            self._external_call()

    def _make_temporary(self, name: str | bytes) -> None:
        self._temporary.add(Path(os.fsdecode(name)))

    def _status(self, name: object, *_: object) -> None:
        if isinstance(name, str | bytes | os.PathLike) and (callers := self._callers()):
            # A module that resolves its own path learns nothing that could change.
            path = Path(os.fsdecode(name))
            if not any(Path(caller).is_relative_to(path) for caller in callers if path.is_absolute()):
                self._note_file("status", path)

    def _variable(self, _: object, name: object) -> None:
        # A module that copies the whole environment is not kept anyway, and need not burden the others with it.
        if isinstance(name, str | bytes) and any(f"untracked:{file}" not in self.digests for file in self._callers()):
            self._note("variable", os.fsdecode(name))

    def _untracked(self, *_: object) -> None:
        for file in self._callers():
            self._note("untracked", file)

    def _external_call(self, *_: object) -> None:
        for file in self._callers("library"):
            self._note("untracked", file)


def _frames() -> Iterator[FrameType]:
    frame: FrameType | None = sys._getframe()
    while frame:
        yield frame
        frame = frame.f_back


@cache
def inputs_so_far(folder: str) -> dict[str, str]:
    """The first call starts the recording, which goes on for the life of the process."""
    return _Recorder(Path(folder)).digests


def run_job_noting_reads(folder: str, job: Job) -> Evidence:
    inputs = inputs_so_far(folder)
    evidence = run_job(folder, job)
    evidence["reads"] = dict(inputs)
    return evidence
