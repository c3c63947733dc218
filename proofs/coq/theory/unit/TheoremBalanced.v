(** * Unit demands: lotteries at 1/k, at 1/(k-1+1/k), and with a side at 1/(k-1)

    Claim. With unit demands, every feasible point has a lottery at [1 / k], and at
    [1 / (k - 1 + 1/k)]. If there is a side, it has one at [1 / (k - 1)].

    Idea. In balanced packing any edge at value [t] costs at most [t + k (1 - t) <= k]. The
    largest edge at a vertex of degree [D] costs at most [(D - 1) t] there, in place of [1 - t].
    At an extreme point some [D] is at most [k], or with a side [k - 1]. Other points are
    mixtures of extreme points. *)

From Packing.theory Require Export Balanced LowDegree.

Lemma cost_by_one_end I k y e v :
  sparse I k -> feasible I y -> In e (support I y) -> y e <= 1 -> In v (ends I e) ->
  cost I y e <= y e + (of_nat k - 1) * (1 - y e) + Qmin (crowd I (without y e) v) (1 - y e).
Proof.
  intros Hk Hy [He Hpos]%in_support Hone Hv. unfold cost.
  rewrite (sum_but_one _ (1 - y e) (ends I e) v) by (trivial; intros; apply Q.le_min_r).
  pose proof (proj1 (of_nat_le _ _) (Hk e He (positive_unclipped Hy He Hpos))). nra.
Qed.

Lemma largest_edge I y v :
  feasible I y -> In v (touched I (support I y)) ->
  exists e, In e (support I y) /\ In v (ends I e) /\
            crowd I (without y e) v <= (of_nat (degree I y v) - 1) * y e.
Proof.
  intros Hy (f & Hf & [Hv Htouch]%filter_In)%in_touched.
  destruct (least_member (fun e => - y e) (filter (fun e => touches I e v) (support I y)))
    as (e & Hstar & Hlargest).
  { intros Hempty. apply (in_nil (a := f)). rewrite <- Hempty. now apply filter_In. }
  destruct (proj1 (filter_In _ _ _) Hstar) as [Hsupport Hat]. exists e.
  split; trivial. split; [now apply filter_In|]. unfold crowd, degree.
  rewrite dot_without by now apply in_support in Hsupport.
  rewrite (dot_at_vertex I y v _ Hy) by now intros g _ ->.
  unfold Qminus at 1. rewrite (sum_but_one _ (y e) _ e) with (2 := Hstar); [lra|].
  intros g Hg. specialize (Hlargest g Hg). apply filter_In in Hg as [_ ->]. simpl. lra.
Qed.

(** Balanced packing of an extreme point, given a bound [D] on the least degree. *)
Lemma pack_by_degree I k D ratio x :
  well_formed I -> sparse I k -> unit_demands I -> 1 <= ratio ->
  (forall x y, extreme I x -> (forall e, In e (support I y) -> fractional I x e) ->
     support I y <> [] -> exists v, In v (touched I (support I y)) /\ of_nat (degree I y v) <= D) ->
  (forall t m, 0 <= t <= 1 -> m <= 1 - t -> m <= (D - 1) * t ->
     t + (of_nat k - 1) * (1 - t) + m <= ratio) ->
  feasible I x -> exists L, lottery_for I (1 / ratio) x L.
Proof.
  intros wf Hk Hunit Hratio Hlow Hbound. apply theorem_any_point; trivial. clear x.
  intros x Hextreme. pose proof (proj1 Hextreme) as Hx. destruct (reciprocal ratio); [lra|].
  apply balanced_packing; trivial; [nra|]. intros y Hpart Hsome.
  pose proof (below_fraction_feasible I x y wf Hx Hpart) as Hy.
  destruct (Hlow x y) as (v & Hv & Hdegree); trivial.
  { intros e [He Hpos]%in_support. apply not_whole_fractional, fraction_not_whole; trivial.
    specialize (Hpart e He). lra. }
  destruct (largest_edge I y v Hy Hv) as (e & Hsupport & Hend & Hcrowd). exists e. split; trivial.
  enough (cost I y e <= ratio) by nra. assert (0 <= y e <= 1).
  { apply in_support in Hsupport as [He%Hpart _]. pose proof (fraction_range x e). lra. }
  rewrite (cost_by_one_end I k y e v) by easy. apply Hbound; [trivial | apply Q.le_min_r |].
  rewrite Q.le_min_l. nra.
Qed.

(** This needs no extreme point, and the edges may come in any order. *)
Theorem theorem_balanced_any I k x :
  well_formed I -> (1 <= k)%nat -> sparse I k -> unit_demands I -> feasible I x ->
  exists L, lottery_for I (1 / of_nat k) x L.
Proof.
  intros wf Hone%of_nat_le Hk Hunit Hx. change (of_nat 1) with 1 in Hone.
  destruct (reciprocal (of_nat k)); [lra|]. apply balanced_packing; trivial; [nra|].
  intros y Hpart Hsome. pose proof (below_fraction_feasible I x y wf Hx Hpart) as Hy.
  destruct (least_member y _ Hsome) as (e & Hsupport & _). exists e. split; trivial.
  enough (cost I y e <= of_nat k) by nra. apply in_support in Hsupport as [He Hpos].
  specialize (Hpart e He). pose proof (fraction_range x e). unfold cost.
  rewrite (sum_over_ends _ (1 - y e) Hk He (positive_unclipped Hy He Hpos)); [nra | lra |].
  intros. apply Q.le_min_r.
Qed.

Lemma plane_ratio k : (1 <= k)%nat -> 1 <= of_nat k - 1 + 1 / of_nat k.
Proof.
  intros Hone%of_nat_le. change (of_nat 1) with 1 in Hone. destruct (reciprocal (of_nat k)); [lra|].
  assert (1 / of_nat k <= 1) by nra. nra.
Qed.

Theorem theorem_balanced I k x :
  well_formed I -> (1 <= k)%nat -> sparse I k -> unit_demands I -> feasible I x ->
  exists L, lottery_for I (1 / (of_nat k - 1 + 1 / of_nat k)) x L.
Proof.
  intros wf Hone Hk Hunit. apply (pack_by_degree I k (of_nat k)); auto using plane_ratio.
  - intros. eapply low_degree; eauto.
  - apply of_nat_le in Hone. change (of_nat 1) with 1 in Hone. intros t m Ht Hfree Hfew.
    destruct (reciprocal (of_nat k)); [lra|]. destruct (Qlt_le_dec t (1 / of_nat k)); nra.
Qed.

Theorem theorem_bipartite I k x :
  well_formed I -> (2 <= k)%nat -> sparse I k -> unit_demands I -> has_side I k -> feasible I x ->
  exists L, lottery_for I (1 / (of_nat k - 1)) x L.
Proof.
  intros wf Htwo%of_nat_le Hk Hunit Hside. change (of_nat 2) with 2 in Htwo.
  apply (pack_by_degree I k (of_nat k - 1)); trivial; [lra | | intros; lra].
  intros. eapply lower_degree; eauto.
Qed.
