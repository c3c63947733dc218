(** * The grammar, second half: which certificate a JSON value spells

    Definitions only, to be read beside docs/certificate.md. The conditions on the signs of numbers
    and on the ends of spans are not part of the grammar; [check] tests them. *)

From Coq Require Import Qround.
From Packing.checker Require Export Syntax Certificate.
Local Open Scope string_scope.

(** ** Phrases *)

Definition phrase (A : Type) : Type := json -> A -> Prop.
Definition fields : Type := list (string * json).
Definition names : Type := list string.

Fixpoint position (name : string) (l : names) : option nat :=
  match l with
  | [] => None
  | other :: rest => if other =? name then Some O else option_map S (position name rest)
  end.

Inductive text : phrase string := is_text s : text (Text s) s.

Inductive number : phrase Q :=
  is_number s q : numeral (list_byte_of_string s) q -> number (Text s) q.

Inductive name_in (known : names) : phrase nat :=
  is_name s k : position s known = Some k -> name_in known (Text s) k.

Inductive list_of {A} (item : phrase A) : phrase (list A) :=
  is_list js l : Forall2 item js l -> list_of item (Array js) l.

(** An object that defines names. *)
Inductive defining {A} (item : phrase A) : phrase (names * list A) :=
  is_defining m l : NoDup (map fst m) -> Forall2 item (map snd m) l ->
    defining item (Object m) (map fst m, l).

(** An object whose keys are known names. *)
Inductive by_name {A} (known : names) (item : phrase A) : phrase (list (nat * A)) :=
  is_by_name m l : NoDup (map fst m) ->
    Forall2 (fun p q => position (fst p) known = Some (fst q) /\ item (snd p) (snd q)) m l ->
    by_name known item (Object m) l.

Definition or_else {A} (default : A) (o : option A) : A :=
  match o with Some a => a | None => default end.

Definition at_position {A} (default : A) (l : list (nat * A)) (k : nat) : A :=
  or_else default (option_map snd (find (fun p => Nat.eqb (fst p) k) l)).

(** The same, where a name that is left out stands for [default]. *)
Inductive for_each {A} (known : names) (default : A) (item : phrase A) : phrase (list A) :=
  is_for_each j l : by_name known item j l ->
    for_each known default item j (map (at_position default l) (seq 0 (length known))).

(** An object with no keys but these, and none twice. *)
Inductive with_keys (allowed : names) : phrase fields :=
  has_keys m : NoDup (map fst m) -> incl (map fst m) allowed -> with_keys allowed (Object m) m.

Definition member (m : fields) (key : string) : option json :=
  option_map snd (find (fun p => fst p =? key) m).

Definition optional {A} (m : fields) (key : string) (item : phrase A) (o : option A) : Prop :=
  if_present (member m key) o item.

Definition required {A} (m : fields) (key : string) (item : phrase A) (a : A) : Prop :=
  optional m key item (Some a).

(** Objects of which each has a new "name", and may use those before it. *)
Inductive in_turn {A} (item : names -> fields -> A -> Prop) :
  names -> list fields -> names * list A -> Prop :=
| no_turn known : in_turn item known [] (known, [])
| next_turn known m name a rest all l :
    required m "name" text name -> ~ In name known -> item known m a ->
    in_turn item (known ++ [name])%list rest (all, l) ->
    in_turn item known (m :: rest) (all, a :: l).

(** ** The parts of a certificate

    [V] names the vertices, [E] the edges, and [R] the vertices with the lemmas and roundings. *)

Inductive an_edge (V : names) : phrase edge :=
  is_edge j m c u d : with_keys ["weight"; "copies"; "demands"] j m ->
    required m "weight" number c -> optional m "copies" number u ->
    required m "demands" (by_name V number) d ->
    an_edge V j {| weight_of := c; copies_of := or_else 1 u; demands_of := d |}.

Inductive a_span : phrase span :=
| one_copy i k : a_span (Array [Index i; Index k]) (Build_span (Z.to_nat i) (Z.to_nat k) 1)
| copies_given i k j n : number j n ->
    a_span (Array [Index i; Index k; j]) (Build_span (Z.to_nat i) (Z.to_nat k) n).

Inductive a_node (E R : names) : phrase node :=
| is_branch j m e t : with_keys ["branch"; "at"] j m ->
    required m "branch" (name_in E) e -> required m "at" number t -> whole t ->
    a_node E R j (Branch e (Qfloor t))
| is_overfull j v : name_in R j v -> a_node E R (Object [("overfull", j)]) (Overfull v)
| is_dual j y : by_name R number j y -> a_node E R (Object [("dual", j)]) (Dual y).

Inductive a_rounding (E R : names) (m : fields) : rounding -> Prop :=
  is_rounding y s : required m "vertices" (by_name R number) y ->
    optional m "edges" (by_name E number) s ->
    a_rounding E R m {| of_vertices := y; of_edges := or_else [] s |}.

Inductive a_proof (E R : names) (m : fields) : proof -> Prop :=
  is_proof g listed R' l nodes : optional m "step" number g ->
    optional m "roundings" (list_of (with_keys ["name"; "vertices"; "edges"])) listed ->
    in_turn (a_rounding E) R (or_else [] listed) (R', l) ->
    required m "tree" (list_of (a_node E R')) nodes ->
    a_proof E R m {| step := g; roundings := l; tree := nodes |}.

Definition proof_keys : names := ["bound"; "step"; "roundings"; "tree"].

Inductive an_optimum_proof (E R : names) : phrase (Q * proof) :=
  is_optimum_proof j m U p : with_keys proof_keys j m ->
    required m "bound" number U -> a_proof E R m p -> an_optimum_proof E R j (U, p).

Inductive an_alpha_proof (E R : names) : phrase (sparse * Q * proof) :=
  is_alpha_proof j m w U p : with_keys ("weights" :: proof_keys) j m ->
    required m "weights" (by_name E number) w -> required m "bound" number U -> a_proof E R m p ->
    an_alpha_proof E R j (w, U, p).

Inductive an_argument (E R : names) (m : fields) : argument -> Prop :=
| is_tree p : member m "knapsack" = None -> a_proof E R m p -> an_argument E R m (ByTree p)
| is_knapsack v : with_keys ["name"; "weights"; "bound"; "knapsack"] (Object m) m ->
    required m "knapsack" (name_in R) v -> an_argument E R m (ByKnapsack v).

Inductive a_lemma (E R : names) (m : fields) : lemma -> Prop :=
  is_lemma g U a : required m "weights" (by_name E number) g -> required m "bound" number U ->
    an_argument E R m a ->
    a_lemma E R m {| lemma_weights := g; lemma_bound := U; lemma_proof := a |}.

(** [P] names the people. *)
Inductive a_stage (P R : names) (value : option Q) : phrase stage :=
  is_stage j m w y mu :
    with_keys (["people"; "vertices"] ++ if value then ["value"] else [])%list j m ->
    required m "people" (by_name P number) w -> optional m "vertices" (by_name R number) y ->
    optional m "value" number mu ->
    a_stage P R value j {| on_people := w; on_vertices := or_else [] y; on_value := mu |}.

Inductive a_fairness (E R : names) : phrase fairness :=
  is_fairness j m P a x value l : with_keys ["people"; "ideal"; "value"; "stages"] j m ->
    required m "people" (defining (by_name E number)) (P, a) ->
    required m "ideal" (for_each E 0 number) x -> optional m "value" number value ->
    required m "stages" (list_of (a_stage P R value)) l ->
    a_fairness E R j {| people := a; ideal := x; least_value := value; stages := l |}.

Definition first_keys : names :=
  ["format"; "version"; "instance"; "point"; "alpha"; "cuts"; "spans";
   "dual"; "solution"; "notes"; "optimum_proof"; "alpha_proof"].

Definition lemma_keys : names := "name" :: "weights" :: "knapsack" :: proof_keys.

Inductive a_certificate : phrase certificate :=
  is_certificate j m notes i V b E l x a cut_list ranges y z listed R proved optimum best fair :
    with_keys ("lemmas" :: "fairness" :: first_keys) j m ->
    member m "format" = Some (Text "packing-certificate") ->
    member m "version" = Some (Index 2) \/
      member m "version" = Some (Index 1) /\ with_keys first_keys j m ->
    optional m "notes" (defining text) notes ->
    required m "instance" (with_keys ["vertices"; "edges"]) i ->
    required i "vertices" (defining number) (V, b) ->
    required i "edges" (defining (an_edge V)) (E, l) ->
    required m "point" (for_each E 0 number) x ->
    required m "alpha" number a ->
    required m "cuts" (list_of number) cut_list ->
    required m "spans" (for_each E [] (list_of a_span)) ranges ->
    optional m "dual" (by_name V number) y ->
    optional m "solution" (for_each E 0 number) z ->
    optional m "lemmas" (list_of (with_keys lemma_keys)) listed ->
    in_turn (a_lemma E) V (or_else [] listed) (R, proved) ->
    optional m "optimum_proof" (an_optimum_proof E R) optimum ->
    optional m "alpha_proof" (an_alpha_proof E R) best ->
    optional m "fairness" (a_fairness E R) fair ->
    a_certificate j {|
      capacities := b; edge_list := l; point := x; alpha := a; cuts := cut_list; spans := ranges;
      dual := y; chosen := z; lemmas := proved; optimum_proof := optimum; alpha_proof := best;
      fairness_part := fair |}.

Definition spells (file : bytes) (c : certificate) : Prop :=
  exists j, json_text file j /\ a_certificate j c.
