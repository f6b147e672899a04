"""Where the paper defines its terms and symbols. ``audit --paper`` finds the claims that use each of them."""

from fsrcheck import Definition, Place

ALGORITHM_1, ALGORITHM_2 = "alg:fsr-red", "alg:fsr-dec"


def everywhere(name: str, section: str, line: int, end_line: int, *terms: str, label: str | None = None) -> Definition:
    return Definition(Place(name, section, line, end_line, label), terms)


def in_section(name: str, section: str, line: int, end_line: int, *terms: str, label: str | None = None) -> Definition:
    return Definition(Place(name, section, line, end_line, label), terms, scope="section")


DEFINITIONS = [
    everywhere("the definition of an FSR", "1", 795, 798, "FSR", "LFSR", "NFSR", "stage", "feedback logic"),
    everywhere("the definition of a state", "1", 799, 803, "state"),
    everywhere("the definition of the state transformation", "1", 804, 812, "FSR", "LFSR", "state transformation"),
    everywhere("the definition of the characteristic function", "1", 814, 818, "FSR", "characteristic function"),
    everywhere("the definition of G(f)", "1", 819, 825, "$G$", "generate"),
    everywhere("the definition of an LFSR", "1", 826, 832, "LFSR", "characteristic polynomial", "$p_0$"),
    everywhere("the definition of an NFSR", "1", 833, 833, "NFSR"),
    # Polynomials are irreducible too, and problems are reducible, so the word alone would say too little.
    everywhere(
        "the definition of a subFSR",
        "1",
        835,
        839,
        "subFSR",
        "irreducible NFSR",
        "irreducible if",
        "FSR irreducibility",
    ),
    everywhere("the definition of the cascade connection", "1", 868, 872, "cascade connection"),
    everywhere("the definition of the product", "1", 875, 888, r"$\cascade$", "product FSR"),
    everywhere("the definition of decomposability", "1", 889, 893, "decomposable", "decomposed"),
    everywhere("the definition of NP", "1", 960, 961, r"$\mathbf{NP}$"),
    everywhere("the notation for integers and sums", "2.1", 979, 982),
    everywhere("the notation for constant words", "2.1", 984, 987, r"$\mathbf{1}$", r"$\mathbf{0}$", r"$\iota$"),
    everywhere("the definition of complement and conjugate", "2.1", 988, 990, r"$\overline{u}$", r"$\widehat{u}$"),
    everywhere("the notation for the ends of a word", "2.1", 992, 998, r"$\lceil$", r"$\lfloor$"),
    everywhere("the notation for concatenation", "2.1", 1000, 1002, r"$\parallel$"),
    everywhere("the order of words", "2.1", 1004, 1011, r"$\min$", "minimum"),
    everywhere("the definition of a circuit", "2.2", 1015, 1025, "circuit", "subcircuit", "gate"),
    everywhere("the definition of SIZE", "2.2", 1026, 1027, r"$\mathbf{SIZE}$"),
    everywhere("the definition of satisfiability", "2.2", 1028, 1030, "satisfiable"),
    everywhere("the problem CIRCUIT SATISFIABILITY", "2.2", 1032, 1040, "CIRCUIT SATISFIABILITY"),
    everywhere("the definition of NP-completeness", "2.2", 1042, 1043, r"$\mathbf{NP}$"),
    everywhere("the definition of NP-hardness", "2.2", 1048, 1054, "Karp", "hard"),
    everywhere("the measure of an FSR's size", "2.2", 1068, 1069, r"$\mathbf{SIZE}$"),
    everywhere("the definition of a sequence", "2.3", 1072, 1072, "sequence"),
    everywhere("the definition of the period", "2.3", 1073, 1080, "period", r"$\mathrm{per}$"),
    everywhere("the definition of nonsingularity", "2.3", 1082, 1090, "nonsingular"),
    in_section("the restriction to nonsingular FSRs", "2.3", 1092, 1092, "FSR", "LFSR", "subFSR"),
    everywhere("the definition of a cycle", "2.3", 1094, 1097, "cycle", r"$\theta$", r"$\mathrm{per}$"),
    everywhere("the definition of a cycle's windows", "2.3", 1098, 1102, "$S$"),
    everywhere("the definition of the cycle structure", "2.3", 1111, 1112, "cycle structure", r"$\mathbf{CycStr}$"),
    everywhere("the definition of the graph of Lemma 7", "2.3", 1293, 1322, "$D$", label="lemma:cycle-join"),
    everywhere("the definition of a weak component", "2.3", 1328, 1340, "weakly connected", label="lemma:cycle-join"),
    everywhere("the definition of a cycle's complement", "2.3", 1384, 1386, r"$\overline{c}$"),
    everywhere(
        "the polynomials of Lemma 8", "2.3", 1393, 1397, "$p_0$", "$p_1$", "$p_2$", label="lemma:poly-irreducible"
    ),
    in_section("Algorithm 1", "3", 1428, 1511, "$f$", "$q$", "$r$", label=ALGORITHM_1),
    in_section("the size n in Algorithm 1", "3", 1436, 1437, "$n$", label=ALGORITHM_1),
    in_section("the map L in Algorithm 1", "3", 1442, 1444, "$L$", label=ALGORITHM_1),
    in_section("the names taken from Algorithm 1", "3", 1513, 1515, "$f$"),
    everywhere("the cost of an XOR", "3", 1525, 1532, r"$\mathbf{SIZE}$", "XOR gate"),
    in_section("the subcircuit CP", "3", 1534, 1542, "CP", label="fig:subcircuitCP"),
    in_section("the subcircuit CMP", "3", 1547, 1555, "CMP", label="fig:subcircuitCMP"),
    in_section("the subcircuit MQ", "3", 1558, 1571, "MQ", label="fig:subcircuitMQ"),
    in_section("the subcircuit PS", "3", 1572, 1582, "PS", label="fig:subcircuitPS"),
    in_section("the test for equality", "3", 1543, 1545, r"$\IsEqual$"),
    everywhere("the test for equality", "3", 1543, 1545, r"\myCPcircuit"),
    everywhere("the operation min", "3", 1556, 1557, r"\myCMPcircuit", r"\myMQcircuit"),
    in_section("the notation of Section 3", "3", 1646, 1651, "$n$", "$p_0$", "$p_2$", r"$\mathfrak{C}_6$"),
    in_section("the definition of ξ", "3", 1677, 1681, r"$\xi$"),
    in_section("the definition of 𝔇", "3", 1683, 1696, r"$\mathfrak{D}$", label="lemma:cycle-structure-fsr-red-f-Vset"),
    in_section("the definition of ρ", "3", 1697, 1708, r"$\rho$", label="lemma:cycle-structure-fsr-red-f-Vset"),
    in_section("the map λ of Lemma 12", "3", 1905, 1915, r"$\lambda$", "$D$", label="lemma:cycle-structure-fsr-red-f"),
    everywhere("the problem FSR IRREDUCIBILITY", "3", 2210, 2218, "FSR IRREDUCIBILITY"),
    in_section("the definition of f₂", "4", 2239, 2250, "$f_2$", label="lemma:f2-f0-satisfiability"),
    in_section("Algorithm 2", "4", 2259, 2297, "$f$", "$r$", label=ALGORITHM_2),
    in_section("the size n in Algorithm 2", "4", 2267, 2267, "$n$", label=ALGORITHM_2),
    in_section("the map L in Algorithm 2", "4", 2274, 2276, "$L$", label=ALGORITHM_2),
    in_section("the names taken from Algorithm 2", "4", 2333, 2335, "$f$"),
    in_section("the notation of Section 4", "4", 2350, 2354, "$n$", "$p_0$", "$p_1$"),
    in_section("the map L₁", "4", 2355, 2355, "$L_1$"),
    in_section("the definition of π and χ", "4", 2357, 2360, r"$\pi$", r"$\chi$"),
    in_section("the map λ of Lemma 18", "4", 2443, 2453, r"$\lambda$", "$D$", label="lemma:unique-subFSR-01-pre"),
    everywhere("the problem FSR INDECOMPOSABILITY", "4", 2829, 2837, "FSR INDECOMPOSABILITY"),
    everywhere("the definition of a factor", "5", 2862, 2865, "factor"),
    everywhere("the circuit for the minimum", "6.2", 2978, 2999, r"$\min_m$"),
    everywhere("the operation ×", "6.2", 3010, 3012, r"\myMIN"),
]
