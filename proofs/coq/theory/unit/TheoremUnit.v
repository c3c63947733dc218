(** * Unit demands: a lottery at 1/(k+1), in any order

    Claim. With unit demands, any edge at a value up to 1 can go last at [1 / (k + 1)]. So every
    feasible point has a lottery there.

    Idea. A solution that blocks an edge at [v] fills [v], so by Markov's inequality
    [beta <= alpha] at each end. And [x_e + k <= k + 1]. *)

From Packing.theory Require Export Iteration Units.

Lemma beta_of_unit I alpha x e v L :
  well_formed I -> unit_demands I -> feasible I x -> In e (edges I) -> ~ clipped I e ->
  In v (ends I e) -> 0 <= alpha -> lottery_for I alpha (without x e) L ->
  capacity I v * beta I L v (demand I e v) <= alpha * (capacity I v - demand I e v * x e).
Proof.
  intros wf Hunit Hx He Hfits Hend Halpha HL.
  destruct (unit_vertex wf Hunit He Hfits Hend) as [(seats & Hseats & Hb) Hload].
  apply in_ends in Hend as [Hv Hd]. apply Qle_trans with (expect L (fun z => load I z v)).
  - apply (markov _ _ _ (proj1 HL)). intros p z [Hz Hwhole]%(outcome_solution (proj1 HL)).
    split; [now apply load_nonneg|]. intros Hblock%less_true.
    rewrite (Hload z (proj1 (proj2 Hz))), Hb in *. apply Qmult_le_l; trivial.
    pose proof (whole_gap _ _ (crowd_whole I z v Hwhole) Hseats).
    assert (seats < crowd I z v + 1) by nra. lra.
  - rewrite (expect_load HL), load_without by trivial. pose proof (feasible_load Hx Hv). nra.
Qed.

Lemma unit_goes_last I k alpha x e :
  well_formed I -> sparse I k -> unit_demands I -> feasible I x -> In e (support I x) ->
  0 <= alpha -> alpha * (x e + of_nat k) <= 1 -> can_go_last I alpha x e.
Proof.
  intros wf Hk Hunit Hx [He Hpos]%in_support Halpha Hsmall L HL.
  pose proof (positive_unclipped Hx He Hpos) as Hfits.
  enough (sum (fun v => beta I L v (demand I e v)) (ends I e) <= alpha * of_nat k) by lra.
  apply sum_over_ends; trivial. intros v Hend.
  pose proof (beta_of_unit I alpha x e v L wf Hunit Hx He Hfits Hend Halpha HL).
  apply in_ends in Hend as [Hv Hd]. pose proof (unclipped_fits Hfits Hv).
  assert (0 <= demand I e v * x e) by nra. apply (Qmult_le_l _ _ (capacity I v)); nra.
Qed.

Theorem theorem_unit I k x :
  well_formed I -> sparse I k -> unit_demands I -> feasible I x ->
  exists L, lottery_for I (1 / (of_nat k + 1)) x L.
Proof.
  intros wf Hk Hunit. pose proof (of_nat_nonneg k).
  destruct (reciprocal (of_nat k + 1)); [lra|]. set (alpha := 1 / (of_nat k + 1)) in *.
  apply (iterative_packing I k); trivial; [lra | lra |]. clear x. intros x Hx Hbelow Hsome.
  destruct (least_member x _ Hsome) as (e & Hsupport & _). exists e. split; trivial.
  apply (unit_goes_last I k); trivial; [lra|]. apply in_support in Hsupport as [He%Hbelow _]. nra.
Qed.
