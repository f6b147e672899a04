"""How ``reduce`` grows with the inputs and with the gates of a circuit."""

import random
import sys
import tempfile
from pathlib import Path

from measure import fsrcheck, heading, measure, row, show

from fsrcheck import Circuit
from fsrcheck.analysis import write_circuit

CASES = [(6, 500), (18, 500), (36, 500), (54, 500), (18, 5_000), (54, 5_000)]
TARGETS = {(18, 500): "10 s", (36, 500): "120 s, 4 GiB"}


def random_circuit(inputs, gates):
    """Each gate reads the one before, so that the output needs them all."""
    generator = random.Random(0)

    def logic(word):
        wires = list(word)
        while len(wires) < inputs + gates:
            last, other = wires[-1], wires[generator.randrange(len(wires) - 1)]
            wires.append([lambda a, b: a & b, lambda a, b: a | b, lambda a, _: ~a][len(wires) % 3](last, other))
        return wires[-1]

    return Circuit.build(inputs, logic)


def reducing():
    heading("inputs", "gates", "ℓ", "Algorithm 1", "size", "Algorithm 2", "size", "target")
    with tempfile.TemporaryDirectory() as folder:
        source, written = Path(folder, "f0.bench"), Path(folder, "register.bench")
        for inputs, gates in CASES:
            write_circuit(random_circuit(inputs, gates), source)
            cells = []
            for problem in ("irreducibility", "indecomposability"):
                run = fsrcheck("reduce", source, "--to", problem, "-o", written, "--json")
                cells += [f"{run.time}, {run.memory}", f"{run.json['size']:,}"]
            row(inputs, f"{gates:,}", run.json["ell"], *cells, TARGETS.get((inputs, gates), ""))

        heading()
        script = "import sys; from fsrcheck.analysis import read_circuit; read_circuit(sys.argv[1])"
        large = random_circuit(100, 1_000_000)
        for path in (source, source.with_suffix(".aig")):
            write_circuit(large, path)
            show(f"`read_circuit` of a million gates, as `{path.suffix}`", measure(sys.executable, "-c", script, path))


def direct():
    heading()
    c880 = Path(__file__).resolve().parents[3] / "shared/data/circuits/c880.bench"
    with tempfile.TemporaryDirectory() as folder:
        source, written = Path(folder, "f0.bench"), Path(folder, "register.bench")
        for problem in ("irreducibility", "indecomposability") if c880.exists() else ():
            run = fsrcheck("reduce", c880, "--output", 23, "--to", problem, "--direct", "-o", written, "--json")
            show(f"c880 to {problem}, size {run.json['size']:,}", run, seconds=60)
        write_circuit(random_circuit(100, 1_000_000), source)
        run = fsrcheck("reduce", source, "--to", "indecomposability", "--direct", "-o", written)
        show("a million gates to indecomposability", run, seconds=20)
