from fsrcheck import Claim, Definition, Erratum, Place, Subject

Subject("Rotations", definitions=[Definition(Place("the definition of weight", "1", 5), ["weight"])])
typo = Erratum("typo", Place("a sentence", "1", 6), printed="lenght", repair="length")
Claim("count", "s", where=Place("the count", "1", 7), errata=[typo], expect="assumed")
Claim("weight", "s", where=Place("Lemma 1", "1", 8, 10, "weight"), expect="assumed")
Claim("zero", "s", where=Place("Lemma 2", "1", 12, 14, "zero"), expect="assumed")
