(** * The classes of instances, of points and of subgraphs

    Definitions only. With [Spec.v], this is all that one must read to know what
    [Corollaries.v] says. *)

From Packing Require Export Spec.

Definition less (p q : Q) : bool := negb (Qle_bool q p).
Definition of_nat (n : nat) : Q := inject_Z (Z.of_nat n).

(** How many members of [l] have the property [P]. *)
Definition count (P : nat -> bool) (l : list nat) : nat := length (filter P l).

(** ** Instances

    A clipped edge is in no point, so no class asks anything of it. *)

Definition touches (I : instance) (e v : nat) : bool := less 0 (demand I e v).

Definition ends (I : instance) (e : nat) : list nat := filter (touches I e) (vertices I).

(** Every edge has at most [k] ends. *)
Definition sparse (I : instance) (k : nat) : Prop :=
  forall e, In e (edges I) -> ~ clipped I e -> (length (ends I e) <= k)%nat.

(** One ranking of the edges sorts the demands at every vertex. *)
Definition monotone (I : instance) : Prop :=
  exists rank : nat -> Q, forall e f v,
    In e (edges I) -> In f (edges I) -> ~ clipped I e -> ~ clipped I f ->
    In v (ends I e) -> In v (ends I f) -> rank e <= rank f -> demand I e v <= demand I f v.

(** Hypergraph demand matching: an edge asks the same of all its ends. *)
Definition demand_matching (I : instance) : Prop :=
  exists d : nat -> Q, forall e v,
    In e (edges I) -> ~ clipped I e -> In v (ends I e) -> demand I e v == d e.

(** Every demand is 1 and every capacity whole, when each vertex is measured in its own unit. *)
Definition unit_demands (I : instance) : Prop :=
  exists unit : nat -> Q, forall e v,
    In e (edges I) -> ~ clipped I e -> In v (ends I e) ->
    demand I e v == unit v /\ whole (capacity I v / unit v).

(** Matching in a graph: an edge has at most two ends, and takes all of each. *)
Definition matching (I : instance) : Prop :=
  sparse I 2 /\
  forall e v, In e (edges I) -> ~ clipped I e -> In v (ends I e) -> demand I e v == capacity I v.

(** Some set of vertices, the side, meets every edge of [k] ends exactly once. *)
Definition has_side (I : instance) (k : nat) : Prop :=
  exists side : nat -> bool, forall e,
    In e (edges I) -> ~ clipped I e -> length (ends I e) = k -> count side (ends I e) = 1%nat.

(** ** Points *)

Definition support (I : instance) (x : vector) : list nat :=
  filter (fun e => less 0 (x e)) (edges I).

(** [x e] is at neither of its bounds. With one copy this is [0 < x e < 1]. With more, it holds
    of every value that is not whole, and of the whole values between the bounds too. *)
Definition fractional (I : instance) (x : vector) (e : nat) : Prop :=
  In e (edges I) /\ 0 < x e < copies I e.

(** A feasible point that is not a proper convex combination of two different feasible points. *)
Definition extreme (I : instance) (x : vector) : Prop :=
  feasible I x /\
  ~ exists y z t,
      feasible I y /\ feasible I z /\ 0 < t < 1 /\
      (exists e, In e (edges I) /\ ~ y e == z e) /\
      (forall e, In e (edges I) -> x e == t * y e + (1 - t) * z e).

(** ** Paths, cycles and components *)

(** The ends of [e] are [u] and [v], and no others. If [u = v], the edge is a loop. *)
Definition joins (I : instance) (e u v : nat) : Prop :=
  In e (edges I) /\ forall w, In w (ends I e) <-> w = u \/ w = v.

(** [path I s t vs es]: the edges [es] lead from [s] to [t] through the vertices [vs], which
    include [s] and [t]. It has at least one edge, and is simple when [NoDup vs]. *)
Inductive path (I : instance) : nat -> nat -> list nat -> list nat -> Prop :=
| path_edge e s t : joins I e s t -> path I s t [s; t] [e]
| path_step e s u t vs es : joins I e s u -> path I u t vs es -> path I s t (s :: vs) (e :: es).

(** A closed path that repeats no vertex and no edge. A loop is one, and so are parallel edges. *)
Definition cycle (I : instance) (vs es : list nat) : Prop :=
  NoDup vs /\ NoDup es /\ exists s, path I s s (s :: vs) es.

(** The edges [F] have no cycle but loops. *)
Definition forest (I : instance) (F : list nat) : Prop :=
  forall vs es, cycle I vs es -> incl es F -> length es = 1%nat.

(** Two vertices are in one component of the graph whose edges are [F]. *)
Inductive connected (I : instance) (F : nat -> Prop) : nat -> nat -> Prop :=
| connected_same v : connected I F v v
| connected_step e u v w : F e -> joins I e u v -> connected I F v w -> connected I F u w.

(** ** Integrality gaps *)

(** Every point is worth at most [r] times some solution. *)
Definition gap_at_most (I : instance) (r : Q) : Prop :=
  forall x, feasible I x -> exists z, solution I z /\ value I x <= r * value I z.

(** The best point is worth exactly [r] times the best solution, which is worth more than 0. *)
Definition has_gap (I : instance) (r : Q) : Prop :=
  exists x z, feasible I x /\ solution I z /\
    (forall y, feasible I y -> value I y <= value I x) /\
    (forall y, solution I y -> value I y <= value I z) /\
    0 < value I z /\ value I x == r * value I z.

(** The gap of [family n] tends to [limit] as [n] grows. *)
Definition gap_tends_to (family : nat -> instance) (limit : Q) : Prop :=
  forall eps, 0 < eps -> exists start, forall n, (start <= n)%nat ->
  exists r, has_gap (family n) r /\ limit - eps < r <= limit.

(** ** The tight families *)

(** Every weight is 1, every edge has one copy, and every capacity is [b]. *)
Definition uniform (vertex_count edge_count : nat) (b : Q) (demand : nat -> nat -> Q) : instance :=
  Build_instance vertex_count edge_count (fun _ => b) (fun _ => 1) (fun _ => 1) demand.

(** Points and lines are numbered from 0, and [on l p] says that the line [l] holds the point
    [p]. *)
Record geometry : Type := { point_count : nat; line_count : nat; on : nat -> nat -> bool }.

Definition points (G : geometry) : list nat := seq 0 (point_count G).
Definition lines (G : geometry) : list nat := seq 0 (line_count G).

(** A projective plane of order [k - 1]. The triangle counts as that of order 1. *)
Definition projective_plane (G : geometry) (k : nat) : Prop :=
  (forall p q, In p (points G) -> In q (points G) -> p <> q ->
     count (fun l => on G l p && on G l q)%bool (lines G) = 1%nat) /\
  (forall l m, In l (lines G) -> In m (lines G) -> l <> m ->
     count (fun p => on G l p && on G m p)%bool (points G) = 1%nat) /\
  (forall l, In l (lines G) -> count (on G l) (points G) = k) /\
  (forall p, In p (points G) -> exists l, In l (lines G) /\ on G l p = false) /\
  (2 <= point_count G)%nat.

(** Each line is an edge that asks [d] of its points, whose capacities are [2d - 1]. *)
Definition plane (G : geometry) (d : nat) : instance :=
  uniform (point_count G) (line_count G) (2 * of_nat d - 1)
    (fun l p => if on G l p then of_nat d else 0).

(** Each of three edges misses one of three vertices. *)
Definition triangle : nat -> instance := plane (Build_geometry 3 3 (fun l p => negb (l =? p))).

(** How many steps lead forward from [e] to [v] in a ring of [n]. *)
Definition ahead (n e v : nat) : nat := (v + n - e) mod n.

(** [2k - 1] vertices of capacity [b]. Edge [e] asks all of vertex [e], and 1 of the next [k
    - 1]. *)
Definition ring (k b : nat) : instance :=
  let n := (2 * k - 1)%nat in
  uniform n n (of_nat b)
    (fun e v => if ahead n e v =? 0 then of_nat b else if ahead n e v <? k then 1 else 0).

(** Matching on a cycle of [2h + 1] edges. *)
Definition odd_cycle (h : nat) : instance :=
  let n := (2 * h + 1)%nat in uniform n n 1 (fun e v => if ahead n e v <? 2 then 1 else 0).
