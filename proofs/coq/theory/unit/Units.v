(** * Unit demands: loads are counts

    With unit demands the load at a vertex is a multiple of its [crowd], the total value of the
    edges there. So a vertex has room up to a whole number of edges. *)

From Packing.theory Require Export Splitting.

(** The plain case, in which every unit is 1. *)
Lemma plain_unit_demands I :
  (forall e v, In e (edges I) -> ~ clipped I e -> In v (ends I e) ->
               demand I e v == 1 /\ whole (capacity I v)) -> unit_demands I.
Proof.
  intros H. exists (fun _ => 1). intros e v He Hc Hv. unfold Qdiv. rewrite Qmult_1_r. auto.
Qed.

Definition unclipped (I : instance) (z : vector) : Prop :=
  forall e, In e (edges I) -> clipped I e -> z e == 0.

Definition fraction (x : vector) : vector := fun e => x e - floor (x e).

Lemma fraction_range x e : 0 <= fraction x e < 1.
Proof. unfold fraction. destruct (floor_spec (x e)). lra. Qed.

Lemma fraction_not_whole x e : 0 < fraction x e -> ~ whole (x e).
Proof.
  unfold fraction. intros Hpos Hwhole. destruct (floor_spec (x e)) as [Hfloor ?].
  pose proof (whole_gap _ _ Hfloor Hwhole). lra.
Qed.

Lemma below_fraction_feasible I x y :
  well_formed I -> feasible I x -> (forall e, In e (edges I) -> 0 <= y e <= fraction x e) ->
  feasible I y.
Proof.
  intros wf Hx Hy. apply (feasible_below wf x); trivial. intros e He. specialize (Hy e He).
  pose proof (floor_nonneg _ (proj1 (feasible_bounds Hx He))). unfold fraction in Hy. lra.
Qed.

Lemma crowd_whole I z v : (forall e, In e (edges I) -> whole (z e)) -> whole (crowd I z v).
Proof.
  intros H. apply sum_whole. intros e He. apply whole_mult; auto.
  destruct (touches I e v); [apply whole_1 | apply whole_0].
Qed.

Lemma crowd_fraction I x v :
  crowd I x v == crowd I (fraction x) v + crowd I (fun e => floor (x e)) v.
Proof. unfold crowd, dot, fraction. rewrite <- sum_plus. apply sum_eq. intros. ring. Qed.

Section Units.
  Context {I : instance}.
  Hypothesis wf : well_formed I.
  Hypothesis Hunit : unit_demands I.

  Lemma unit_vertex {e v} :
    In e (edges I) -> ~ clipped I e -> In v (ends I e) ->
    (exists seats, whole seats /\ capacity I v == demand I e v * seats) /\
    forall z, unclipped I z -> load I z v == demand I e v * crowd I z v.
  Proof.
    intros He Hfits Hend. destruct Hunit as [unit H]. destruct (H e v He Hfits Hend) as [Hd ?].
    apply in_ends in Hend as [Hv ?]. split.
    - exists (capacity I v / unit v). split; trivial. rewrite Hd. field. lra.
    - intros z Hz. unfold load, crowd, dot. rewrite <- sum_scale. apply sum_eq. intros f Hf.
      destruct (clipped_decided I f) as [|Hc]; [rewrite (Hz f) by trivial; ring|].
      pose proof (demand_nonneg wf Hf Hv). unfold touches.
      destruct (less_spec 0 (demand I f v)); simpl.
      + rewrite Hd, (proj1 (H f v Hf Hc ltac:(now apply in_ends))). ring.
      + setoid_replace (demand I f v) with 0 by lra. ring.
  Qed.

  Lemma idle_or_end {z v} :
    unclipped I z -> In v (vertices I) ->
    load I z v == 0 \/ exists e, In e (edges I) /\ ~ clipped I e /\ In v (ends I e).
  Proof.
    intros Hz Hv. destruct (zero_or_not (fun e => demand I e v * z e) (edges I))
      as [|(e & He & Hsome)]; [left; now apply sum_zero | right].
    exists e. split; trivial. split.
    - intros Hc. apply Hsome. rewrite (Hz e He Hc). ring.
    - destruct (in_dec Nat.eq_dec v (ends I e)) as [|Hoff]; trivial.
      destruct Hsome. rewrite (demand_off_ends wf He Hv Hoff). ring.
  Qed.

  Lemma no_crowd_no_load z v :
    unclipped I z -> In v (vertices I) -> crowd I z v == 0 -> load I z v == 0.
  Proof.
    intros Hz Hv Hzero. destruct (idle_or_end Hz Hv) as [|(e & He & Hfits & Hend)]; trivial.
    rewrite (proj2 (unit_vertex He Hfits Hend) z Hz), Hzero. ring.
  Qed.

  (** A whole vector is a solution if it is at most a feasible point rounded up, on every edge
      and at every vertex. *)
  Lemma rounded_solution x z :
    feasible I x -> (forall e, In e (edges I) -> whole (z e) /\ 0 <= z e < x e + 1) ->
    (forall v, In v (vertices I) -> crowd I z v < crowd I x v + 1) -> solution I z.
  Proof.
    intros Hx Hedges Hvertices.
    assert (Hunder : forall e n, In e (edges I) -> whole n -> x e <= n -> 0 <= z e <= n).
    { intros e n [Hwhole ?]%Hedges Hn ?. pose proof (whole_gap _ _ Hn Hwhole). lra. }
    assert (Hz : unclipped I z).
    { intros e He Hc%Hx; trivial. pose proof (Hunder e 0 He whole_0). lra. }
    apply solution_intro; [trivial | | now apply Hedges |].
    - intros e He. apply Hunder; [trivial | now apply wf | now apply Hx].
    - intros v Hv. destruct (idle_or_end Hz Hv) as [->|(e & He & Hfits & Hend)]; [now apply wf|].
      destruct (unit_vertex He Hfits Hend) as [(seats & Hseats & Hb) Hload].
      pose proof (feasible_load Hx Hv) as Hroom.
      rewrite (Hload x (proj1 (proj2 Hx))), Hb in Hroom.
      rewrite (Hload z Hz), Hb.
      apply in_ends in Hend as [_ Hd]. apply Qmult_le_l in Hroom; trivial.
      apply Qmult_le_l; trivial.
      pose proof (whole_gap _ _ Hseats (crowd_whole I z v (fun e He => proj1 (Hedges e He)))).
      specialize (Hvertices v Hv). lra.
  Qed.
End Units.
