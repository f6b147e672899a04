"""Reading and writing users' files: a failure is a short error, and a file is replaced whole or not at all."""

import codecs
import json
import os
import secrets
import shutil
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from fsrcheck import bidi
from fsrcheck.errors import UsageError


def read_bytes(path: Path, limit: int = 256 * 2**20) -> bytes:
    try:
        with path.open("rb") as stream:
            content = b"" if path.stat().st_size > limit else stream.read(limit + 1)
            if max(len(content), path.stat().st_size) > limit:
                raise UsageError(f"{path} is larger than the limit of {limit // 2**20} MiB")
            return content
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from error


def decode(content: bytes) -> str:
    """UTF-8, or UTF-16 with its byte-order mark, or else Windows-1252. Every line end becomes a line feed."""
    try:
        text = content.decode(
            "utf-16" if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
        )
    except UnicodeDecodeError:
        text = content.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path) -> str:
    return decode(read_bytes(path))


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A stream whose content takes the file's place once the block ends without an error."""
    with _Drafts() as drafts:
        with drafts.open(path) as stream:
            yield stream
        drafts.commit()


def write_together(contents: Mapping[Path, bytes]) -> None:
    """Replaces all of these files, in their order, or none."""
    with _Drafts() as drafts:
        for path, content in contents.items():
            with drafts.open(path) as stream:
                stream.write(content)
        drafts.commit()


class _Drafts(ExitStack):
    """New contents, kept beside their files until all are complete."""

    def __init__(self) -> None:
        super().__init__()
        self._drafts: list[tuple[Path, Path, Path]] = []

    @contextmanager
    def open(self, path: Path) -> Iterator[BinaryIO]:
        with _writing(path):
            if path.exists() and not path.is_file():
                with path.open("wb") as device:
                    yield device
                return
            target = Path(os.path.realpath(path))
            target.parent.mkdir(parents=True, exist_ok=True)
            draft = self._spare(target)
            with draft.open("xb") as stream:
                yield stream
            with suppress(FileNotFoundError):
                shutil.copymode(target, draft)
            self._drafts.append((path, target, draft))

    def commit(self) -> None:
        """If one file cannot be replaced, those before it are put back."""
        with ExitStack() as undo:
            for path, target, draft in self._drafts:
                with _writing(path):
                    if not target.exists():
                        undo.callback(_remove, target)
                    elif len(self._drafts) > 1:
                        undo.callback(_restore, self._backup(target), target)
                    draft.replace(target)
            undo.pop_all()

    def _backup(self, target: Path) -> Path:
        backup = self._spare(target)
        try:
            backup.hardlink_to(target)
        except OSError:
            shutil.copy2(target, backup)
        return backup

    def _spare(self, target: Path) -> Path:
        """A name beside the file, which is removed at the end."""
        spare = target.with_name(f".fsrcheck-{secrets.token_hex(6)}.tmp")
        self.callback(_remove, spare)
        return spare


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise UsageError(f"cannot write {path}: {error.strerror}") from error


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


def _restore(backup: Path, target: Path) -> None:
    with suppress(OSError):
        backup.replace(target)


def encode(text: str) -> bytes:
    return text.encode(errors="backslashreplace")


def encode_json(document: object) -> bytes:
    text = json.dumps(document, indent=1, ensure_ascii=False) + "\n"
    return encode(bidi.CONTROL.sub(lambda match: f"\\u{ord(match[0]):04x}", text))


def write_text(path: Path, text: str) -> None:
    write_together({path: encode(text)})


def write_json(path: Path, document: object) -> None:
    write_together({path: encode_json(document)})


def prepare_folder(folder: Path) -> None:
    """Finds out before a long run whether its output can be kept."""
    if folder.exists() and not folder.is_dir():
        raise UsageError(f"cannot write to {folder}: it is not a folder")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise UsageError(f"cannot write to {folder}: {error.strerror}") from error
    if not os.access(folder, os.W_OK):
        raise UsageError(f"cannot write to {folder}: permission denied")


def prepare_file(path: Path, suffixes: Sequence[str], verb: str = "write") -> None:
    """The same for a file whose suffix chooses its format."""
    if path.suffix.lower() not in suffixes:
        raise UsageError(f"cannot {verb} {path}: its suffix must be one of {', '.join(suffixes)}")
    if path.is_dir():
        raise UsageError(f"cannot {verb} {path}: it is a folder")
    prepare_folder(path.parent)


def refuse_to_overwrite(output: Path, *inputs: Path | None) -> None:
    if output.is_file() and any(path and path.exists() and path.samefile(output) for path in inputs):
        raise UsageError(f"{output} is also an input: choose another file to write")


def visible_files(
    folder: Path, skipped: Callable[[str], bool] = lambda _: False, _above: frozenset[Path] = frozenset()
) -> Iterator[tuple[str, Path]]:
    """Every file under a folder, by its name from there, without what is hidden, compiled by Python or ``skipped``.

    Links are followed, but not in a circle.
    """
    if not folder.is_dir() or (target := folder.resolve()) in _above:
        return
    for path in sorted(folder.iterdir()):
        if path.name.startswith(".") or path.name == "__pycache__" or skipped(path.name):
            continue
        if path.is_file():
            yield path.name, path
        else:
            yield from ((f"{path.name}/{name}", file) for name, file in visible_files(path, skipped, _above | {target}))
