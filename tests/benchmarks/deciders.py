"""How the time of ``analyze`` grows with the stages."""

import random

from measure import fsrcheck, heading, row, show

from fsrcheck.analysis import cascade, parse_register

STAGES = (8, 12, 16, 18, 20, 22, 24, 28, 32)
GRAIN_LFSR = "x^128 + x^96 + x^81 + x^70 + x^38 + x^7 + 1"
GRAIN_NFSR = "x128 = x0 + x26 + x56 + x91 + x96 + x3x67 + x11x13 + x17x18 + x27x59 + x40x48 + x61x65 + x68x84"


def sparse_register(stages, seed=0):
    """Nonsingular, with a term of each degree from 1 to 3."""
    generator = random.Random(1000 * seed + stages)
    terms = ["*".join(f"x{tap}" for tap in generator.sample(range(1, stages), degree)) for degree in (1, 2, 3)]
    return f"x{stages} = x0 + {' + '.join(terms)}"


def product(outer, inner):
    return str(cascade(parse_register(outer), parse_register(inner)))


def cell(register, flag, key):
    run = fsrcheck("analyze", register, flag, "--json", codes=(0, 3))
    verdict = run.json[key]
    partial = verdict["answer"] == "yes" and not verdict["complete"]
    return f"{run.time}, {verdict['answer']}{', partial list' * partial}"


def deciders():
    questions = [("--subfsrs", "reducible"), ("--decompose", "decomposable")]
    heading("stages", "`--cycles`", *(f"`{flag}`{of}" for of in ("", " of a product") for flag, _ in questions))
    for stages in STAGES:
        register, half = sparse_register(stages), sparse_register(stages // 2)
        cells = [cell(text, *question) for text in (register, product(half, half)) for question in questions]
        row(stages, fsrcheck("analyze", register, "--cycles").time, *cells)

    heading("20 random registers of 32 stages", "complete", "least time", "median", "most", "memory")
    for flag, key in [("--cycles", "cycles"), questions[0]]:
        runs = [fsrcheck("analyze", sparse_register(32, seed), flag, "--json", codes=(0, 3)) for seed in range(20)]
        runs.sort(key=lambda run: run.seconds)
        complete, largest = sum(run.json[key]["complete"] for run in runs), max(runs, key=lambda run: run.gibibytes)
        row(f"`{flag}`", complete, runs[0].time, runs[10].time, runs[-1].time, largest.memory)

    heading()
    singular = "x16 = x3 + x11 + x0*x12 + x2*x9*x13"
    show(f"all three questions on `{singular}`, which is singular", fsrcheck("analyze", singular, codes=(0, 3)))
    grain = fsrcheck("analyze", product(GRAIN_LFSR, GRAIN_NFSR), "--decompose", "--json")
    assert grain.json["decomposable"]["answer"] == "yes"
    show("`--decompose` of Grain-128's product, 256 stages", grain, seconds=5)
