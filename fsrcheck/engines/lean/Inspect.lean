/- Follows the imports of `Lean` and of every module of a project. For each name in the environment variable, it prints
a line of JSON: whether that is a theorem, its statement as Lean understood it, and the axioms that it rests on. -/

open Lean Meta in
run_meta do
  for text in ((← IO.getEnv "FSRCHECK_THEOREMS").getD "").splitOn "\n" do
    let name := text.toName
    if let some (.thmInfo _) := (← getEnv).find? name then
      let signature ← withTheReader Core.Context ({ · with currNamespace := name.getPrefix }) do
        withOptions (·.setBool `pp.unicode.fun true) (PrettyPrinter.ppSignature name)
      let comment := ((← findDocString? (← getEnv) name).map fun doc => s!"/-- {doc}-/\n").getD ""
      let axioms := (← collectAxioms name).map (toString ·)
      IO.println <| "fsrcheck " ++ Json.compress (Json.mkObj [
        ("name", toJson text),
        ("statement", toJson s!"{comment}theorem {signature.fmt.pretty 100}"),
        ("axioms", toJson axioms)])
