import Lean

/-!
# What fsrcheck asks of Lean

This module is compiled before it meets a project, so no notation or instance of the project can change it. Each of
its two commands writes lines of JSON to the file that the environment variable `FSRCHECK_OUTPUT` names. Printing them
would take time quadratic in their number.
-/

namespace Fsrcheck
open Lean Meta Elab

def moduleOf (env : Environment) (name : Name) : Option Name :=
  (env.getModuleIdxFor? name).map fun index => env.header.moduleNames[index.toNat]!

/-- Whether the constant comes with Lean itself. -/
def isCore (env : Environment) (name : Name) : Bool :=
  (moduleOf env name).any fun module => [`Init, `Std, `Lean, `Lake].contains module.getRoot

def emit (kind : String) (fields : List (String × Json)) : MetaM Unit := do
  let output ← IO.FS.Handle.mk ((← IO.getEnv "FSRCHECK_OUTPUT").getD "") .append
  output.putStrLn (Json.mkObj (("kind", kind) :: fields)).compress
  output.flush

/-- Visits each name that can be reached from the roots, once. -/
partial def walk (roots : Array Name) (visit : Name → MetaM (Array Name)) : MetaM NameSet := do
  let mut seen : NameSet := {}
  let mut pending := roots
  while let some name := pending.back? do
    pending := pending.pop
    unless seen.contains name do
      seen := seen.insert name
      pending := pending ++ (← visit name)
  return seen

/-! ## What a proof rests on -/

/-- The constants in a declaration's type and value. An inductive type rests on its constructors. -/
def constantsIn (info : ConstantInfo) : Array Name :=
  info.type.getUsedConstants ++ match info with
    | .inductInfo type => (type.ctors ++ type.all).toArray
    | .recInfo recursor => recursor.all.toArray
    | _ => ((info.value? (allowOpaque := true)).map (·.getUsedConstants)).getD #[]

/-- Whether Lean made the name up for a piece of another declaration. -/
def isGenerated : Name → Bool
  | .str _ last => ["_proof_", "_simp_"].any (last.startsWith ·)
  | _ => false

/-- Prints the graph of all constants below the roots. Lean's `collectAxioms` can miss an axiom under a structure. -/
def emitConstants (roots : Array Name) : MetaM Unit := do
  let env ← getEnv
  discard <| walk roots fun name => do
    let info ← getConstInfo name
    let uses := constantsIn info
    let module := if isCore env name then none else moduleOf env name
    emit "constant" [("name", toJson name), ("module", toJson module), ("axiom", info.isAxiom), ("uses", toJson uses),
      ("theorem", info matches .thmInfo _ && !isGenerated name), ("on_demand", isReservedName env name)]
    return uses

/-! ## What a statement means -/

/-- The type that a constructor, recursor or projection belongs to. Any other constant stands for itself. -/
def owner (env : Environment) (name : Name) : Name :=
  match env.find? name with
  | some (.ctorInfo constructor) => constructor.induct
  | some (.recInfo _) => name.getPrefix
  | _ => if isAuxRecursor env name || env.isProjectionFn name then name.getPrefix else name

structure Meaning where
  /-- The term in prefix notation, without proofs and without the names of bound variables. -/
  form : String := ""
  uses : NameSet := {}
  /-- The definitions that are spelt out in `form`. -/
  inlined : NameSet := {}

def write (token : String) : StateT Meaning MetaM Unit := modify fun m => { m with form := (m.form ++ token).push ' ' }

mutual

partial def writeTerm : Expr → StateT Meaning MetaM Unit
  | .app function argument => do write "@"; writeTerm function; writeTerm argument
  | .lam _ type body _ => do write "λ"; writeTerm type; writeTerm body
  | .forallE _ type body _ => do write "∀"; writeTerm type; writeTerm body
  | .letE _ type value body _ => do write "let"; writeTerm type; writeTerm value; writeTerm body
  | .mdata _ term => writeTerm term
  | .proj _ field term => do write s!".{field}"; writeTerm term
  | .lit (.strVal text) => write text.quote
  | .const name levels => do
    let env ← getEnv
    if isCore env name then return ← write s!"{name}{levels}"
    -- The names of private and generated definitions, such as `match_1`, change when code moves.
    if let some (.defnInfo info) := env.find? name then
      if (isPrivateName name || name.isInternalDetail) && owner env name == name && info.safety == .safe then
        modify fun m => { m with inlined := m.inlined.insert name }
        return ← writeErased (info.value.instantiateLevelParams info.levelParams levels)
    write s!"{name}{levels}"
    modify fun m => { m with uses := m.uses.insert (owner env name) }
  | term => write (toString term)

/-- Any two proofs of a proposition are equal, so a proof adds nothing to the meaning. -/
partial def writeErased (term : Expr) : StateT Meaning MetaM Unit := do
  let erase (part : Expr) : MetaM TransformStep := do
    return if ← isProof part then .done (mkConst ``lcProof) else .continue
  writeTerm (← Meta.transform (m := MetaM) term (pre := erase))

end

def meaning (info : ConstantInfo) : MetaM Meaning := Prod.snd <$> StateT.run (s := {}) do
  writeErased info.type
  match info with
  | .defnInfo { value, .. } | .opaqueInfo { value, .. } => writeErased value
  | .inductInfo type =>
    if isStructure (← getEnv) type.name then write s!"{getStructureFields (← getEnv) type.name}"
    for constructor in type.ctors do
      write s!"{constructor}"
      writeErased (← getConstInfo constructor).type
  | _ => pure ()

/-- Where a declaration is written, as its module and its first and last line. -/
def place (name : Name) : MetaM (Option Json) := do
  let some { range, .. } ← findDeclarationRanges? name | return none
  return some (Json.arr #[toJson (moduleOf (← getEnv) name), toJson range.pos.line, toJson range.endPos.line])

/-- Prints the meaning of the roots and of each definition that they reach, and gives the names of all those. -/
def emitDefinitions (roots : Array Name) : MetaM NameSet := walk roots fun name => do
  let { form, uses, inlined } ← meaning (← getConstInfo name)
  let places ← (name :: inlined.toList.filter fun other => !(privateToUserName other).isInternalDetail).filterMapM place
  emit "definition" [("name", toJson name), ("form", form), ("uses", toJson uses.toArray), ("places", toJson places),
    ("module", toJson (moduleOf (← getEnv) name))]
  return uses.toArray

def signature (name : Name) (binderTypes : Bool) : MetaM String :=
  withTheReader Core.Context ({ · with currNamespace := name.getPrefix }) do
    withOptions (·.setBool `pp.unicode.fun true |>.setBool `pp.funBinderTypes binderTypes) do
      return s!"theorem {(← PrettyPrinter.ppSignature name).fmt.pretty 100}"

/-- Describes each theorem whose name is a line of the environment variable `FSRCHECK_THEOREMS`. -/
elab "#fsrcheck_theorems" : command => Command.liftTermElabM do
  withTheReader Core.Context ({ · with maxHeartbeats := 0, maxRecDepth := 100000 }) do
    let mut found := #[]
    for text in ((← IO.getEnv "FSRCHECK_THEOREMS").getD "").splitOn "\n" do
      let name := text.toName
      if let some (.thmInfo _) := (← getEnv).find? name then
        found := found.push name
        let comment := ((← findDocString? (← getEnv) name).map fun doc => s!"/-- {doc}-/\n").getD ""
        emit "theorem" [("asked", text), ("name", toJson name), ("source", comment ++ (← signature name false)),
          ("text", ← signature name true)]
    emitConstants found
    discard <| emitDefinitions found

/-! ## The value of an expression -/

/-- Whether compiled code for the term might run something else than the definitions that theorems are about. -/
def compilesDifferently (term : Expr) : MetaM Bool := do
  let env ← getEnv
  let below (stop : Name → Bool) (roots : Array Name) := walk roots fun name => do
    if stop name then return #[] else return constantsIn (← getConstInfo name)
  let isProved (name : Name) := (env.find? name).any (· matches .thmInfo _)
  let replaced := (← below (fun name => isCore env name || isProved name) term.getUsedConstants).toList.any fun name =>
    (moduleOf env name).isSome && !isCore env name &&
      ((Compiler.getImplementedBy? env name).isSome || isExtern env name || hasInitAttr env name)
  -- A `csimp` rule replaces a function by one that is proved equal. That is harmless if the proof is complete.
  let rules := (Compiler.CSimp.ext.getState env).thmNames.toList.filter (!isCore env ·)
  let unproved := (← below (fun _ => false) rules.toArray).toList.any fun name =>
    (env.find? name).any (·.isAxiom) && ![``propext, ``Classical.choice, ``Quot.sound].contains name
  return replaced || unproved

/-- The kernel's value of a number, a truth value or a list of these. -/
partial def reduced (term : Expr) : MetaM Json := do
  let value ← ofExceptKernelException (Kernel.whnf (← getEnv) {} term)
  let natural (term : Expr) : MetaM Nat := do ofExcept (← reduced term).getNat?
  if let some number := value.rawNatLit? then return number
  match_expr value with
  | Bool.true => return true
  | Bool.false => return false
  | Nat.zero => return (0 : Nat)
  | Nat.succ before => return ((← natural before) + 1 : Nat)
  | Int.ofNat number => reduced number
  | Int.negSucc number => return toJson (Int.negSucc (← natural number))
  | List.nil _ => return Json.arr #[]
  | List.cons _ head tail => return Json.arr (#[← reduced head] ++ (← ofExcept (← reduced tail).getArr?))
  | _ => throwError "a definition is compiled to other code than it states, and the kernel cannot evaluate {term}"

/-- Prints the value of each expression, and the definitions that they reach. -/
elab "#fsrcheck_values" expressions:term,* : command => Command.runTermElabM fun _ => do
  let mut roots : NameSet := {}
  for expression in expressions.getElems do
    let term ← Term.withoutErrToSorry (Term.elabTermAndSynthesize expression none)
    if ← compilesDifferently term then
      emit "value" [("text", (← reduced term).compress)]
    else
      emit "value" [("text", ← unsafe evalExpr String (mkConst ``String) (← mkAppM ``toString #[term]))]
    roots := (← (writeErased term).run { uses := roots }).2.uses
  discard <| emitDefinitions roots.toArray

end Fsrcheck
