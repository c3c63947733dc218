(** * Every headline result, in full

    Only [Spec.v] and [theory/Classes.v] are imported, so no statement can use another word. The
    last two, on files, add the definitions of the format. Each is proved from the theorem that it
    names: if that theorem is weakened, this file fails. *)

From Packing Require Import Spec theory.Classes.
From Packing.theory Require Caratheodory Forest Lemma3 Plane Ring.
From Packing.checker Require Main.

(** ** Lotteries exist *)

(** Every feasible point has a lottery at [alpha]. *)
Definition guarantee (I : instance) (alpha : Q) : Prop :=
  forall x, feasible I x -> exists L, lottery_for I alpha x L.

Corollary any_demands I k : well_formed I -> sparse I k -> guarantee I (1 / (2 * of_nat k + 1)).
Proof. intros ? ? x. now apply TheoremGeneral.theorem_general. Qed.

Corollary monotone_demands I k :
  well_formed I -> (1 <= k)%nat -> sparse I k -> monotone I \/ demand_matching I ->
  guarantee I (1 / (2 * of_nat k)).
Proof. intros ? ? ? [|?%Theorem1.demand_matching_monotone] x; now apply Theorem1.theorem_1. Qed.

Corollary two_ends I : well_formed I -> sparse I 2 -> guarantee I (1 # 3).
Proof. intros ? ? x. now apply Theorem2.theorem_2. Qed.

Corollary on_a_forest I x :
  well_formed I -> sparse I 2 -> feasible I x -> (forall e, In e (edges I) -> x e <= 1) ->
  forest I (support I x) -> exists L, lottery_for I (1 # 2) x L.
Proof. apply Forest.theorem_forest. Qed.

Corollary graph_matching I :
  well_formed I -> matching I -> guarantee I (1 # 2) /\ guarantee I (2 # 3).
Proof.
  split; intros x; [now apply Matching.theorem_matching_half | now apply Matching.theorem_matching].
Qed.

Corollary demands_of_one I k :
  well_formed I -> (1 <= k)%nat -> sparse I k -> unit_demands I ->
  guarantee I (1 / (of_nat k + 1)) /\ guarantee I (1 / of_nat k) /\
  guarantee I (1 / (of_nat k - 1 + 1 / of_nat k)).
Proof.
  repeat split; intros x; [now apply TheoremUnit.theorem_unit
  | now apply TheoremBalanced.theorem_balanced_any | now apply TheoremBalanced.theorem_balanced].
Qed.

Corollary with_a_side I k :
  well_formed I -> (2 <= k)%nat -> sparse I k -> unit_demands I -> has_side I k ->
  guarantee I (1 / (of_nat k - 1)).
Proof. intros ? ? ? ? ? x. now apply TheoremBalanced.theorem_bipartite. Qed.

(** ** What a lottery gives *)

Corollary few_solutions I alpha x L :
  feasible I x -> lottery_for I alpha x L ->
  exists M, lottery_for I alpha x M /\ (length M <= length (support I x) + 1)%nat /\
            incl (map snd M) (map snd L).
Proof. apply Caratheodory.theorem_few_solutions. Qed.

(** An edge at a whole value goes into any lottery for the rest, with one more outcome at most. *)
Corollary whole_edge_goes_last I k alpha x e L :
  well_formed I -> sparse I k -> feasible I x -> In e (edges I) -> whole (x e) ->
  0 <= alpha <= 1 / (of_nat k + 1) -> lottery_for I alpha (fun f => if f =? e then 0 else x f) L ->
  exists M, lottery_for I alpha x M /\ (length M <= S (length L))%nat.
Proof.
  intros. destruct (Lemma4Whole.lemma_4_whole I k alpha x e L) as (M & ?%Lemma1.packed_length & ?);
    eauto.
Qed.

Corollary good_solution I alpha x L :
  lottery_for I alpha x L ->
  exists p z, In (p, z) L /\ solution I z /\ alpha * value I x <= value I z.
Proof. apply Upper.theorem_good_solution. Qed.

(** ** Extreme points *)

Corollary mixture_of_extreme_points I x :
  well_formed I -> feasible I x ->
  exists M, ((forall p y, In (p, y) M -> 0 < p /\ extreme I y) /\ sum fst M == 1) /\
            (forall e, In e (edges I) -> marginal M e == x e) /\
            (length M <= length (support I x) + 1)%nat.
Proof. apply Caratheodory.theorem_mixture. Qed.

Corollary extreme_points_suffice I alpha :
  well_formed I -> (forall y, extreme I y -> exists L, lottery_for I alpha y L) ->
  guarantee I alpha.
Proof. intros ? ? x. now apply Splitting.theorem_any_point. Qed.

(** Two cycles in one component of the fractional edges have the same edges. *)
Corollary one_cycle_in_a_component I x vs es ws fs u v :
  well_formed I -> extreme I x ->
  cycle I vs es -> cycle I ws fs -> (forall e, In e (es ++ fs) -> fractional I x e) ->
  In u vs -> In v ws -> connected I (fractional I x) u v -> forall e, In e es <-> In e fs.
Proof. apply Lemma3.lemma_3_one_cycle. Qed.

(** Each edge of the support is on a cycle that no other edge of the support touches. *)
Corollary disjoint_cycles I x e :
  well_formed I -> sparse I 2 -> extreme I x -> (forall f, In f (edges I) -> x f < 1) ->
  In e (support I x) ->
  exists vs es, cycle I vs es /\ In e es /\ (2 <= length es)%nat /\ incl es (support I x) /\
                forall f v, In f (support I x) -> In v (ends I f) -> In v vs -> In f es.
Proof. apply Lemma3.lemma_3_cycles. Qed.

(** ** Integrality gaps: upper bounds *)

Corollary gaps_at_most I k :
  well_formed I -> (1 <= k)%nat -> sparse I k ->
  gap_at_most I (2 * of_nat k + 1) /\
  (monotone I -> gap_at_most I (2 * of_nat k)) /\
  (unit_demands I -> gap_at_most I (of_nat k - 1 + 1 / of_nat k)) /\
  (unit_demands I -> has_side I k -> (2 <= k)%nat -> gap_at_most I (of_nat k - 1)) /\
  (matching I -> gap_at_most I (3 # 2)).
Proof.
  repeat split; auto using Upper.theorem_gap_general, Upper.theorem_gap_monotone,
    Upper.theorem_gap_unit, Upper.theorem_gap_bipartite, Upper.theorem_gap_matching.
Qed.

(** The paper's Theorem 2. *)
Corollary the_gap_for_two_ends_is_three :
  (forall I, well_formed I -> sparse I 2 -> gap_at_most I 3) /\
  forall r, 0 <= r < 3 ->
  exists I, well_formed I /\ sparse I 2 /\ demand_matching I /\ ~ gap_at_most I r.
Proof. exact (conj Upper.theorem_gap_two Plane.theorem_gap_two_tight). Qed.

(** ** Integrality gaps: lower bounds *)

Corollary triangle_gap : gap_tends_to triangle 3.
Proof. exact Plane.theorem_triangle_limit. Qed.

Corollary plane_gap G k :
  projective_plane G k ->
  let ratio := of_nat k - 1 + 1 / of_nat k in
  (forall d, (1 <= d)%nat ->
     (well_formed (plane G d) /\ sparse (plane G d) k /\ demand_matching (plane G d)) /\
     has_gap (plane G d) ((2 - 1 / of_nat d) * ratio)) /\
  (unit_demands (plane G 1) /\ has_gap (plane G 1) ratio) /\
  gap_tends_to (plane G) (2 * ratio).
Proof.
  intros HG. split; [|exact (conj (Plane.theorem_plane_unit G k HG)
    (Plane.theorem_plane_limit G k HG))].
  split; [now apply Plane.plane_class | now apply Plane.theorem_plane_gap].
Qed.

Corollary ring_gap k :
  (1 <= k)%nat ->
  (forall b, (1 <= b)%nat ->
     (well_formed (ring k b) /\ sparse (ring k b) k) /\
     has_gap (ring k b) ((2 * of_nat k - 1) * of_nat b / (of_nat b + of_nat k - 1))) /\
  gap_tends_to (ring k) (2 * of_nat k - 1).
Proof. auto using Ring.ring_class, Ring.theorem_ring_gap, Ring.theorem_ring_limit. Qed.

Corollary odd_cycle_gap h :
  (1 <= h)%nat ->
  (well_formed (odd_cycle h) /\ matching (odd_cycle h)) /\
  has_gap (odd_cycle h) ((2 * of_nat h + 1) / (2 * of_nat h)).
Proof. auto using Ring.odd_cycle_class, Ring.theorem_odd_cycle_gap. Qed.

(** ** Fairness *)

Corollary unimprovable_shares_are_leximin I V people t L :
  unimprovable I V people t -> admissible I V L -> (forall p, In p people -> t p <= share I L p) ->
  (forall p, In p people -> share I L p == t p) /\ leximin I V people L.
Proof. apply Leximin.unimprovable_is_leximin. Qed.

(** ** The verified checker, in the words of [checker/statement/] *)

Module Checker.
  Import Syntax Certificate Format Report.

  (** An accepted file spells exactly one certificate, and the printed figures are true of it. *)
  Corollary accepted_file as_json file output :
    Main.check_file as_json file = Outcome.Ok output ->
    exists c f, spells file c /\ (forall c', spells file c' -> c' = c) /\
    reports as_json output f /\
      let I := instance_of c in let x := vector_of (point c) in
      well_formed I /\ (feasible I x /\ point_value f == value I x) /\
      (alpha_figure f = alpha c /\ 0 < alpha c <= 1) /\ lottery_for I (alpha c) x (lottery_of c) /\
      if_present (dual c) (upper_bound f) (fun _ most =>
        forall y, feasible I y -> value I y <= most) /\
      if_present (chosen c) (solution_value f) (fun z worth =>
        solution I (vector_of z) /\ worth == value I (vector_of z) /\
        alpha c * value I x <= worth) /\
      if_present (optimum_proof c) (optimum_bound f) (fun _ most =>
        forall z, solution I z -> value I z <= most) /\
      if_present (alpha_proof c) (alpha_bound f) (fun _ most =>
        forall a L, a <= 1 -> lottery_for I a x L -> a <= most).
  Proof.
    intros (c & f & ? & ? & [] & ?)%Main.check_file_sound. exists c, f. cbv zeta.
    repeat (split; [assumption|]). assumption.
  Qed.

  (** Nobody can get more than their fair share unless someone no better off gets less. The
      certificate's lottery gives everyone the printed ratio of it, and at 1 is leximin. *)
  Corollary accepted_fair_lottery as_json file output c F :
    let I := instance_of c in let L := lottery_of c in let V := least_value F in
    let everyone := people_of F in let t := fun p => dot I p (vector_of (ideal F)) in
    Main.check_file as_json file = Outcome.Ok output -> spells file c ->
    fairness_part c = Some F ->
    exists f ratio, reports as_json output f /\ fair_ratio f = Some ratio /\ lottery I L /\
      (forall M p, admissible I V M -> In p everyone -> t p < share I M p ->
         exists q, In q everyone /\ t q <= t p /\ share I M q < t q) /\
      (forall p, In p everyone -> ratio * t p <= share I L p) /\
      (ratio == 1 -> leximin I V everyone L).
  Proof. apply Main.accepted_file_is_fair. Qed.
End Checker.
