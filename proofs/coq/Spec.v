(** * What a packing problem and a lottery are

    Every theorem of this development is stated in these terms. All numbers are rational, and
    [==] is their equality. Vertices and edges are numbered from 0. A vector over the edges is a
    function; its values past the last edge play no part. *)

From Coq Require Permutation Sorted.
From Coq Require Export List QArith.
Export ListNotations.
Open Scope Q_scope.

(** [sum f l] is the sum of [f a] over the members [a] of [l]. *)
Fixpoint sum {A : Type} (f : A -> Q) (l : list A) : Q :=
  match l with
  | [] => 0
  | a :: rest => f a + sum f rest
  end.

Definition whole (q : Q) : Prop := exists n : Z, q == inject_Z n.

(** ** Instances *)

Record instance : Type := {
  vertex_count : nat;
  edge_count : nat;
  capacity : nat -> Q;        (* b_v *)
  weight : nat -> Q;          (* c_e, of any sign *)
  copies : nat -> Q;          (* how often a solution may take e *)
  demand : nat -> nat -> Q    (* [demand e v] is d_ev, and 0 where e does not touch v *)
}.

Definition vertices (I : instance) : list nat := seq 0 (vertex_count I).
Definition edges (I : instance) : list nat := seq 0 (edge_count I).

Definition well_formed (I : instance) : Prop :=
  (forall v, In v (vertices I) -> 0 <= capacity I v) /\
  (forall e, In e (edges I) -> 0 <= copies I e /\ whole (copies I e)) /\
  (forall e v, In e (edges I) -> In v (vertices I) -> 0 <= demand I e v).

(** A clipped edge asks more of some vertex than its whole capacity. *)
Definition clipped (I : instance) (e : nat) : Prop :=
  exists v, In v (vertices I) /\ capacity I v < demand I e v.

(** ** Points and solutions *)

Definition vector : Type := nat -> Q.

Definition dot (I : instance) (w x : vector) : Q := sum (fun e => w e * x e) (edges I).
Definition value (I : instance) (x : vector) : Q := dot I (weight I) x.
Definition load (I : instance) (x : vector) (v : nat) : Q := dot I (fun e => demand I e v) x.

(** A feasible point, which may be fractional. *)
Definition feasible (I : instance) (x : vector) : Prop :=
  (forall e, In e (edges I) -> 0 <= x e <= copies I e) /\
  (forall e, In e (edges I) -> clipped I e -> x e == 0) /\
  (forall v, In v (vertices I) -> load I x v <= capacity I v).

(** A solution is a feasible point that is whole. *)
Definition solution (I : instance) (z : vector) : Prop :=
  feasible I z /\ forall e, In e (edges I) -> whole (z e).

(** ** Lotteries *)

(** The outcomes, each a probability and what is then drawn. *)
Definition outcomes : Type := list (Q * vector).

Definition lottery (I : instance) (L : outcomes) : Prop :=
  (forall p z, In (p, z) L -> 0 < p /\ solution I z) /\ sum fst L == 1.

(** How many copies of [e] are drawn on average. *)
Definition marginal (L : outcomes) (e : nat) : Q := sum (fun o => fst o * snd o e) L.

(** [L] is a lottery over solutions whose marginals are exactly [alpha * x]. *)
Definition lottery_for (I : instance) (alpha : Q) (x : vector) (L : outcomes) : Prop :=
  lottery I L /\ forall e, In e (edges I) -> marginal L e == alpha * x e.

(** ** Fairness *)

(** A person is given by a_pe, what one copy of each edge counts for them. *)
Definition person : Type := vector.

Definition share (I : instance) (L : outcomes) (p : person) : Q := dot I p (marginal L).

(** The lotteries that are compared: all, or those of expected value at least [V] if one is set. *)
Definition admissible (I : instance) (V : option Q) (L : outcomes) : Prop :=
  lottery I L /\ forall least, V = Some least -> least <= value I (marginal L).

(** Nobody can get more than [t] gives them, unless someone who is no better off gets less. *)
Definition unimprovable (I : instance) (V : option Q) (people : list person) (t : person -> Q) :=
  forall L p, admissible I V L -> In p people -> t p < share I L p ->
  exists q, In q people /\ t q <= t p /\ share I L q < t q.

(** [s] lists everyone's share of [L], the least first. *)
Definition sorted_shares (I : instance) (people : list person) (L : outcomes) (s : list Q) : Prop :=
  Permutation.Permutation s (map (share I L) people) /\ Sorted.Sorted Qle s.

(** [s] equals [t], or is lower at the first place where they differ. *)
Fixpoint lexicographic_le (s t : list Q) : Prop :=
  match s, t with
  | [], [] => True
  | a :: s', b :: t' => a < b \/ a == b /\ lexicographic_le s' t'
  | _, _ => False
  end.

(** No admissible lottery has lexicographically larger sorted shares than [L]. *)
Definition leximin (I : instance) (V : option Q) (people : list person) (L : outcomes) : Prop :=
  admissible I V L /\
  forall L' s s', admissible I V L' ->
    sorted_shares I people L s -> sorted_shares I people L' s' -> lexicographic_le s' s.
