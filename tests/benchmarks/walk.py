"""``analyze --cycles``, the whole command, beside a plain walk in C.

fsrcheck keeps no machine code on disk, so each of its runs compiles. The time of gcc is not counted.
"""

import re
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from measure import fsrcheck, heading, measure, row

SPARSE = "x0 + x3 + x11 + x17 + x5*x20 + x2*x9*x25"
OTHER_SPARSE = ["x0 + x2 + x14 + x25 + x29 + x12*x16*x31 + x13*x26*x30", "x0 + x19 + x28 + x4*x16*x25"]
MANY_CYCLES = "x0 + x5*x9"
NEAR_ROTATION = "x0 + x1*x2*x3*x4*x5*x6"


def in_c(stages, feedback):
    """The measurement, and the number of cycles of each length."""
    expression = re.sub(r"x(\d+)", r"X(\1)", feedback).replace("*", " & ").replace("+", "^")
    with tempfile.TemporaryDirectory() as folder:
        source, program = Path(__file__).with_suffix(".c"), Path(folder, "walk")
        definitions = f"-DSTAGES={stages}", f"-DFEEDBACK={expression}"
        subprocess.run(["gcc", "-O3", "-march=native", *definitions, source, "-o", program], check=True)
        measurement = measure(program)
    lengths = Counter()
    for length, count in map(str.split, measurement.output.splitlines()):
        lengths[length] += int(count)
    return measurement, dict(lengths)


def case(stages, feedback, *, beside_c=False, speedup=None, seconds=None, gibibytes=None):
    ours = fsrcheck("analyze", f"x{stages} = {feedback}", "--cycles", "--json")
    cycles = ours.json["cycles"]
    if sum(int(length) * count for length, count in cycles["lengths"].items()) != 2**stages:
        raise RuntimeError(f"the cycles of x{stages} = {feedback} do not add up")
    compared, targets = ["", ""], {}
    if beside_c or speedup:
        baseline, lengths = in_c(stages, feedback)
        if lengths != cycles["lengths"]:
            raise RuntimeError(f"the C and fsrcheck disagree on x{stages} = {feedback}")
        compared = [baseline.time, f"{baseline.seconds / ours.seconds:.1f}"]
        if speedup:
            targets[f"ratio {speedup}"] = baseline.seconds > speedup * ours.seconds
    if seconds:
        targets[f"{seconds} s"] = ours.seconds <= seconds
    if gibibytes:
        targets[f"{gibibytes} GiB"] = ours.gibibytes <= gibibytes
    target = ", ".join(name if met else f"{name} (missed)" for name, met in targets.items())
    row(f"`x{stages} = {feedback}`", f"{cycles['count']:,}", ours.time, ours.memory, *compared, target)


def walk():
    heading("register", "cycles", "fsrcheck", "memory", "C", "ratio", "target")
    case(16, "x0 + x3 + x11 + x5*x12 + x2*x9*x13", beside_c=True, seconds=1)
    case(28, SPARSE, speedup=1)
    case(28, NEAR_ROTATION, beside_c=True)
    case(32, SPARSE, speedup=20, gibibytes=1)
    for feedback in OTHER_SPARSE:
        case(32, feedback, gibibytes=1)
    case(32, MANY_CYCLES, beside_c=True, gibibytes=1)
    case(32, NEAR_ROTATION, gibibytes=1)
    case(36, SPARSE, seconds=300, gibibytes=4)
    case(40, SPARSE)
