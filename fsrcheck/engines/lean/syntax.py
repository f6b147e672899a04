"""What can be read off a Lean source without Lean: its imports, and the theorems that it seems to declare.

These say which modules to build. What a theorem is and rests on, only Lean says.
"""

import re
from collections.abc import Iterator

_PART = r"(?:«[^»\n]*»|[^\s.«»(){}\[\]⦃:,]+)"
_NAME = rf"{_PART}(?:\.{_PART})*"
_IMPORT = re.compile(rf"\bimport\s+(?:all\s+)?({_NAME})")
_COMMAND = re.compile(
    rf"^[ \t]*(?:(?:public|noncomputable|meta)[ \t]+)*(?P<scope>namespace|section|mutual|end)\b[ \t]*(?P<of>{_NAME})?"
    rf"|\b(?:theorem|lemma)\s+(?P<theorem>{_NAME})",
    re.MULTILINE,
)
_OPENING = re.compile(r'/-|--[^\n]*|"(?:[^"\\]|\\.)*"', re.DOTALL)
_NESTING = re.compile(r"/-|-/")


def without_comments(source: str) -> str:
    kept, position = [], 0
    while opening := _OPENING.search(source, position):
        kept += [source[position : opening.start()], opening[0] if opening[0].startswith('"') else " "]
        position, depth = opening.end(), int(opening[0] == "/-")
        while depth and (bracket := _NESTING.search(source, position)):
            position, depth = bracket.end(), depth + (1 if bracket[0] == "/-" else -1)
    return "".join([*kept, source[position:]])


def parts_of(name: str) -> tuple[str, ...]:
    return tuple(part.strip("«»") for part in re.findall(_PART, name))


def imports(code: str) -> Iterator[tuple[str, ...]]:
    """``code`` has no comments."""
    return map(parts_of, _IMPORT.findall(code))


def theorems(code: str) -> Iterator[tuple[str, ...]]:
    """By their full names. ``code`` has no comments."""
    scopes: list[tuple[str, ...]] = []
    for command in _COMMAND.finditer(code):
        parts = parts_of(command["theorem"] or command["of"] or "")
        if command["theorem"]:
            yield parts[1:] if parts[0] == "_root_" else (*(part for scope in scopes for part in scope), *parts)
        elif command["scope"] == "end":
            del scopes[-max(1, len(parts)) :]
        else:
            scopes += [(part,) for part in parts] if command["scope"] == "namespace" else [()] * max(1, len(parts))
