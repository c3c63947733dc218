(** * Theorem 1: a lottery at 1/(2k)

    Claim. If one order of the edges sorts the demands at every vertex, then every feasible
    point has a lottery at [1 / (2k)].

    Idea. Pack last the edge [e] that comes first in the order. No other edge asks less of its
    ends, so Lemma 2 gives [beta <= alpha (2 - x_e)] at each, and [x_e + k (2 - x_e) <= 2k]. *)

From Packing.theory Require Export Iteration Lemma2.

Lemma beta_of_least_demand I alpha x e v L :
  well_formed I -> feasible I x -> In e (support I x) -> x e <= 1 -> In v (ends I e) ->
  0 <= alpha -> lottery_for I alpha (without x e) L ->
  (forall f, In f (support I x) -> 0 < demand I f v -> demand I e v <= demand I f v) ->
  beta I L v (demand I e v) <= alpha * (2 - x e).
Proof.
  intros wf Hx [He Hpos]%in_support Hone [Hv Hd]%in_ends Halpha HL Hleast.
  pose proof (lemma_2_rational I alpha x e v L (demand I e v) wf Hx He
    (positive_unclipped Hx He Hpos) Hv Halpha HL (fun f Hf _ => Hleast f Hf)) as Hvolume.
  set (b := capacity I v) in *. set (d := demand I e v) in *.
  pose proof (Q.le_max_l (b - d) d). pose proof (Q.le_max_r (b - d) d).
  set (height := Qmax (b - d) d) in *.
  assert (b - d * x e <= height * (2 - x e)) by nra.
  apply (Qmult_le_l _ _ height); nra.
Qed.

Theorem theorem_1 I k x :
  well_formed I -> (1 <= k)%nat -> sparse I k -> monotone I -> feasible I x ->
  exists L, lottery_for I (1 / (2 * of_nat k)) x L.
Proof.
  intros wf Hone%of_nat_le Hk [rank Hrank]. change (of_nat 1) with 1 in Hone.
  destruct (reciprocal (2 * of_nat k)); [lra|]. set (alpha := 1 / (2 * of_nat k)) in *.
  apply (iterative_packing I k); trivial; [lra | nra |]. clear x. intros x Hx Hbelow Hsome.
  destruct (least_member rank _ Hsome) as (e & Hsupport & Hfirst).
  exists e. split; trivial. intros L HL. destruct (proj1 (in_support x e) Hsupport) as [He Hpos].
  specialize (Hbelow e He). pose proof (positive_unclipped Hx He Hpos).
  assert (0 <= alpha * x e) by nra.
  enough (sum (fun v => beta I L v (demand I e v)) (ends I e) <= alpha * (2 - x e) * of_nat k)
    by nra.
  apply sum_over_ends; trivial; [nra|]. intros v Hv.
  apply beta_of_least_demand; trivial; try lra. intros f Hf Hd.
  destruct (proj1 (in_support x f) Hf). apply Hrank; eauto using positive_unclipped.
  apply in_ends in Hv. now apply in_ends.
Qed.

Lemma demand_matching_monotone I : demand_matching I -> monotone I.
Proof. intros [d H]. exists d. intros e f v He Hf ? ? Hev Hfv. now rewrite (H e), (H f). Qed.
