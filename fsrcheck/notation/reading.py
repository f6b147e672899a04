"""REGISTER on the command line: a text, or the name of a file."""

import json
import re
from collections.abc import Mapping
from pathlib import Path

from fsrcheck import limits
from fsrcheck.compression import content_suffix, read_unpacked
from fsrcheck.errors import UsageError
from fsrcheck.files import decode
from fsrcheck.notation.registers import NoPolynomial, register_of
from fsrcheck.notation.source import Source
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.system import System

# A mistyped "grain128" must not be read as the variable grain_128.
_FILE_NAME = re.compile(r"[\w./\\~:-]+|[^=+^*#%\n]*\.[A-Za-z][A-Za-z0-9]*")
_ONE_TERM = re.compile(r"(?:[xXs][_0-9₀-₉⁰¹²³⁴-⁹]*+)++|~x_?[0-9]+|[0-9]+|x-1")


def read_register(
    text_or_path: str,
    *,
    stages: int | None = None,
    feedback_polynomial: bool = False,
    fixed: Mapping[str, int] | None = None,
    output: str | None = None,
) -> Recurrence | System:
    """Like ``parse_register``, but the text may also name a file: of such a text, or of a circuit."""
    if not _names_a_file(text_or_path):
        return register_of(Source.of(text_or_path), stages, feedback_polynomial, fixed, output)
    from fsrcheck.circuit.formats import READ_SUFFIXES, FlipFlops, read_register_logic

    path = Path(text_or_path)
    suffix = content_suffix(path)
    if suffix in (".v", ".sv"):
        command = f'yosys -p "synth -flatten -nofsm -auto-top; write_blif FILE.blif" FILE{suffix}'
        raise UsageError(f"{path}: Verilog is not read; convert it with {command}")
    if suffix not in READ_SUFFIXES:
        return register_of(Source.of(_text_of(path), str(path)), stages, feedback_polynomial, fixed, output)
    logic = read_register_logic(path, fixed, output)
    register: Recurrence | System
    if isinstance(logic, FlipFlops):
        register, unit = System(logic.names, logic.next_values, logic.output, logic.output_name), "flip-flops"
    else:
        register, unit = Recurrence(logic.inputs, logic), "inputs"
    if register.stages > limits.MAX_STAGES:
        raise UsageError(f"{path} has {register.stages:,} {unit}, above the limit of {limits.MAX_STAGES:,} stages")
    if stages not in (None, register.stages):
        raise UsageError(f"{path} has {register.stages} {unit}, but --stages says {stages}")
    if feedback_polynomial:
        raise NoPolynomial(str(path), register)
    return register


def _names_a_file(text: str) -> bool:
    try:
        if text and Path(text).exists():
            return True
    except OSError:
        # Too long for a name, or in a folder that may not be read.
        pass
    return len(text) < 4096 and bool(_FILE_NAME.fullmatch(text)) and not _ONE_TERM.fullmatch(text)


def _text_of(path: Path) -> str:
    """The text of a file. If that is the JSON that ``cascade`` or ``analyze`` prints, it is the register in it."""
    # Room for UTF-16, and for the factors that the JSON repeats.
    text = decode(read_unpacked(path, 4 * limits.MAX_CHARACTERS))
    if not re.search(r'^[ \t]*+\{\s*+"', text, re.MULTILINE):
        return text
    try:
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise UsageError(f"{path} is not valid JSON: {error}") from None
    if not isinstance(register := document.get("characteristic", document.get("recurrence")), str):
        raise UsageError(f'{path} is JSON without the text "characteristic" or "recurrence"')
    return register
