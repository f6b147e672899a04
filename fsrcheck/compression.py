"""Reading a file that may be compressed with gzip, xz or bzip2."""

import re
import zlib
from pathlib import Path
from typing import Protocol

from fsrcheck import limits
from fsrcheck.errors import UsageError
from fsrcheck.files import read_bytes

_SUFFIXES = {".gz": "gzip", ".xz": "xz", ".bz2": "bzip2"}
_SIGNATURE = re.compile(rb"(?P<gzip>\x1f\x8b\x08)|(?P<xz>\xfd7zXZ\x00)|(?P<bzip2>BZh[1-9](?:1AY&SY|\x17rE8P\x90))")
_PADDING = re.compile(rb"\x00*")
_BLOCK = 2**12


class _Decompressor(Protocol):
    @property
    def eof(self) -> bool: ...
    @property
    def unused_data(self) -> bytes: ...
    def decompress(self, data: bytes, max_length: int, /) -> bytes: ...


def content_suffix(path: Path) -> str:
    """The suffix that names the format, in lower case.

    >>> content_suffix(Path("f0.CNF.gz")), content_suffix(Path("f0.blif"))
    ('.cnf', '.blif')
    """
    return Path(path.stem if path.suffix.lower() in _SUFFIXES else path.name).suffix.lower()


def read_unpacked(path: Path, limit: int) -> bytes:
    """The content of a file, unpacked if its first bytes say so. The limit holds before and after that."""
    packed = read_bytes(path, limit)
    signature = _SIGNATURE.match(packed)
    if not signature:
        if promised := _SUFFIXES.get(path.suffix.lower()):
            raise UsageError(f"{path} does not start as {promised} data does: it is damaged, or not compressed")
        return packed
    method, content, position = str(signature.lastgroup), bytearray(), 0
    # A file may be several streams. bz2.open and lzma.open would drop a damaged later one without a word.
    while position < len(packed):
        stream, damage = _decompressor(method)
        while not stream.eof:
            block = packed[position : position + _BLOCK]
            if not block:
                raise UsageError(f"{path} is truncated: its {method} data ends too early")
            try:
                content += stream.decompress(block, limit + 1 - len(content))
            except damage as error:
                raise UsageError(f"{path} cannot be unpacked: its {method} data is damaged ({error})") from None
            if len(content) > limit:
                raise UsageError(f"{path} is larger than the limit of {limit // 2**20} MiB once it is unpacked")
            position += len(block) - len(stream.unused_data)
        if padding := _PADDING.match(packed, position):
            position = padding.end()
    return bytes(content)


def _decompressor(method: str) -> tuple[_Decompressor, type[Exception]]:
    """A decompressor of one stream, and what it raises. Python can be built without the last two."""
    if method == "gzip":
        return zlib.decompressobj(16 + zlib.MAX_WBITS), zlib.error
    try:
        if method == "xz":
            import lzma

            return lzma.LZMADecompressor(lzma.FORMAT_XZ, memlimit=2 * limits.MAX_FILE_BYTES), lzma.LZMAError
        import bz2

        return bz2.BZ2Decompressor(), OSError
    except ImportError:
        raise UsageError(f"this Python was built without {method}: unpack the file first") from None
