(** * The words that the lemmas use beyond [Spec.v] and [Classes.v]

    Definitions only. [indicator], from [Sums.v], is 1 for true and 0 for false. *)

From Packing.theory Require Export Sums.

(** ** The hypergraph *)

(** The vertices that some edge of [F] touches. *)
Definition touched (I : instance) (F : list nat) : list nat :=
  filter (fun v => existsb (fun e => touches I e v) F) (vertices I).

(** ** Points *)

Definition without (x : vector) (e : nat) : vector := fun f => if f =? e then 0 else x f.

(** [x] with [n] more copies of [e]. *)
Definition add (x : vector) (e : nat) (n : Q) : vector := fun f => if f =? e then x f + n else x f.

(** How many edges of the support of [x] touch [v]. *)
Definition degree (I : instance) (x : vector) (v : nat) : nat :=
  length (filter (fun e => touches I e v) (support I x)).

(** [z] is nonzero on just the edges [es], and has a nonzero load at just [s] and [t]. *)
Definition augments (I : instance) (z : vector) (s t : nat) (es : list nat) : Prop :=
  (forall e, z e == 0 <-> ~ In e es) /\
  (forall v, In v (vertices I) -> (load I z v == 0 <-> v <> s /\ v <> t)).

(** ** Lotteries *)

(** Positive probabilities that sum to 1, on vectors of the kind [G]. A lottery is a mixture of
    solutions. *)
Definition mixture (G : vector -> Prop) (L : outcomes) : Prop :=
  (forall p z, In (p, z) L -> 0 < p /\ G z) /\ sum fst L == 1.

Definition expect (L : outcomes) (g : vector -> Q) : Q := sum (fun o => fst o * g (snd o)) L.

Definition chance (L : outcomes) (P : vector -> bool) : Q := expect L (fun z => indicator (P z)).

(** The solution [z] has no room at [v] for a further demand [d]. *)
Definition blocks (I : instance) (v : nat) (d : Q) (z : vector) : bool :=
  less (capacity I v) (load I z v + d).

(** The paper's beta: the probability that [L] blocks a demand [d] at [v]. *)
Definition beta (I : instance) (L : outcomes) (v : nat) (d : Q) : Q := chance L (blocks I v d).

(** [packed e n L L']: [L'] is [L] with [n] copies of [e] put into some outcomes. At most one
    outcome is split in two, and nothing else changes. *)
Inductive packed (e : nat) (n : Q) : outcomes -> outcomes -> Prop :=
| packed_done L : packed e n L L
| packed_skip p z L L' : packed e n L L' -> packed e n ((p, z) :: L) ((p, z) :: L')
| packed_take p z L L' : packed e n L L' -> packed e n ((p, z) :: L) ((p, add z e n) :: L')
| packed_split p q z L : packed e n ((p, z) :: L) ((q, add z e n) :: (p - q, z) :: L).
