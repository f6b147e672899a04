"""``--decompose`` at the size of ciphers. The targets are held against the processor time of the whole command."""

import json
import random
import tempfile
from pathlib import Path

from measure import fsrcheck, heading, row

from fsrcheck.analysis import cascade, parse_register

CIPHERS = Path(__file__).resolve().parents[3] / "shared" / "data" / "ciphers.json"


def random_register(stages, degrees, seed):
    generator = random.Random(seed)
    terms = ["*".join(f"x{tap}" for tap in generator.sample(range(1, stages), degree)) for degree in degrees]
    return parse_register(f"x{stages} = x0 + {' + '.join(terms)}")


def case(name, register, inner_factors, seconds, gibibytes=None):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "register.txt").write_text(str(register))
        run = fsrcheck("analyze", path, "--decompose", "--json")
    verdict = run.json["decomposable"]
    assert verdict["complete"]
    assert [each["inner"] for each in verdict["factors"] if not each["inner"].endswith("+ 1")] == inner_factors
    missed = run.cpu_seconds > seconds or (gibibytes and run.gibibytes > gibibytes)
    target = f"{seconds} s{f', {gibibytes} GiB' if gibibytes else ''}{' (missed)' if missed else ''}"
    terms = f"{len(register.characteristic.monomials):,}"
    row(name, register.stages, terms, verdict["answer"], f"{run.cpu_seconds:.2f} s", run.memory, target)


def factoring():
    heading("register", "stages", "terms", "decomposable", "processor time", "memory", "target")
    for entry in json.loads(CIPHERS.read_text()) if CIPHERS.exists() else []:
        if "outer" in entry:
            case(f"`{entry['name']}`", cascade(entry["outer"], entry["inner"]), entry["inner_factors"], 30)
        else:
            case(f"`{entry['name']}`", parse_register(entry["characteristic"]), entry["inner_factors"], 1)
    inner = random_register(128, [1] * 6 + [2] * 8 + [3] * 5 + [4, 4, 5, 6], seed=1)
    product = cascade(random_register(128, [1] * 5 + [2] * 6 + [3] * 4, seed=2), inner)
    assert len(product.anf.monomials) >= 50_000
    case("a product of two random registers", product, [str(inner.characteristic)], 30, 1)
    case("the same, plus one term", parse_register(f"{product} + x100*x101"), [], 30, 1)
    if not CIPHERS.exists():
        print("\nThe published registers were left out, because ../shared/data/ciphers.json is missing.")
