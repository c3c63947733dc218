(** * What a certificate holds, and what it claims

    Definitions only. Names have become positions: vertex [v], edge [e] and person [p] are the
    v-th, e-th and p-th that the file lists. The positions of vertices run on through the lemmas,
    and within a proof through its roundings. *)

From Packing Require Export Spec.

(** ** Contents *)

(** Numbers by position. *)
Definition sparse : Type := list (nat * Q).

Record edge : Type := { weight_of : Q; copies_of : Q; demands_of : sparse }.

(** [amount] copies in each slice from [first] to [past - 1]. *)
Record span : Type := { first : nat; past : nat; amount : Q }.

Inductive node : Type :=
| Branch (e : nat) (threshold : Z)
| Overfull (v : nat)
| Dual (prices : sparse).

Record rounding : Type := { of_vertices : sparse; of_edges : sparse }.
Record proof : Type := { step : option Q; roundings : list rounding; tree : list node }.

Inductive argument : Type := ByTree (p : proof) | ByKnapsack (v : nat).
Record lemma : Type := { lemma_weights : sparse; lemma_bound : Q; lemma_proof : argument }.

Record stage : Type := { on_people : sparse; on_vertices : sparse; on_value : option Q }.

Record fairness : Type := {
  people : list sparse;
  ideal : list Q;
  least_value : option Q;
  stages : list stage
}.

Record certificate : Type := {
  capacities : list Q;
  edge_list : list edge;
  point : list Q;
  alpha : Q;
  cuts : list Q;
  spans : list (list span);
  dual : option sparse;
  chosen : option (list Q);                   (* the key "solution" *)
  lemmas : list lemma;
  optimum_proof : option (Q * proof);         (* the bound, and its proof *)
  alpha_proof : option (sparse * Q * proof);  (* the same after the weights *)
  fairness_part : option fairness
}.

Record figures : Type := {
  alpha_figure : Q;
  point_value : Q;
  upper_bound : option Q;
  solution_value : option Q;
  optimum_bound : option Q;
  alpha_bound : option Q;
  fair_ratio : option Q
}.

(** ** Meaning *)

Definition vector_of (l : list Q) : vector := fun e => nth e l 0.

Definition coefficient (l : sparse) : vector :=
  fun k => sum (fun p => if Nat.eqb (fst p) k then snd p else 0) l.

Definition no_edge : edge := {| weight_of := 0; copies_of := 0; demands_of := [] |}.

Definition instance_of (c : certificate) : instance := {|
  vertex_count := length (capacities c);
  edge_count := length (edge_list c);
  capacity := vector_of (capacities c);
  weight := fun e => weight_of (nth e (edge_list c) no_edge);
  copies := fun e => copies_of (nth e (edge_list c) no_edge);
  demand := fun e v => coefficient (demands_of (nth e (edge_list c) no_edge)) v
|}.

Definition covers (s : span) (i : nat) : bool := andb (Nat.leb (first s) i) (Nat.ltb i (past s)).

(** The solution of slice [i]. *)
Definition slice (c : certificate) (i : nat) : vector :=
  fun e => sum (fun s => if covers s i then amount s else 0) (nth e (spans c) []).

Definition lottery_of (c : certificate) : outcomes :=
  map (fun i => (nth (S i) (cuts c) 0 - nth i (cuts c) 0, slice c i))
    (seq 0 (pred (length (cuts c)))).

Definition people_of (F : fairness) : list person := map coefficient (people F).

(** t_p, the share of [p] in the ideal. *)
Definition fair_share (I : instance) (F : fairness) (p : person) : Q :=
  dot I p (vector_of (ideal F)).

(** ** Claims *)

(** An optional part has a figure exactly when it is present, and then [claim] holds of both. *)
Definition if_present {A B} (part : option A) (figure : option B) (claim : A -> B -> Prop) : Prop :=
  match part, figure with
  | Some a, Some b => claim a b
  | None, None => True
  | _, _ => False
  end.

Record claims (c : certificate) (f : figures)
    (I := instance_of c) (x := vector_of (point c)) (L := lottery_of c) : Prop := {
  instance_is_well_formed : well_formed I;
  point_is_feasible : feasible I x /\ point_value f == value I x;
  alpha_is_a_share : alpha_figure f = alpha c /\ 0 < alpha c <= 1;
  lottery_is_exact : lottery_for I (alpha c) x L;
  no_point_is_better : if_present (dual c) (upper_bound f) (fun _ most =>
    forall y, feasible I y -> value I y <= most);
  solution_is_good : if_present (chosen c) (solution_value f) (fun z worth =>
    solution I (vector_of z) /\ worth == value I (vector_of z) /\ alpha c * value I x <= worth);
  lemmas_hold : forall l z, In l (lemmas c) -> solution I z ->
    dot I (coefficient (lemma_weights l)) z <= lemma_bound l;
  no_solution_is_better : if_present (optimum_proof c) (optimum_bound f) (fun _ most =>
    forall z, solution I z -> value I z <= most);
  no_alpha_is_better : if_present (alpha_proof c) (alpha_bound f) (fun _ most =>
    forall a L', a <= 1 -> lottery_for I a x L' -> a <= most);
  shares_are_fair : if_present (fairness_part c) (fair_ratio f) (fun F ratio =>
    feasible I (vector_of (ideal F)) /\
    unimprovable I (least_value F) (people_of F) (fair_share I F) /\
    (forall p, In p (people_of F) -> ratio * fair_share I F p <= share I L p) /\
    (forall V, least_value F = Some V -> ratio * V <= value I (marginal L)))
}.
