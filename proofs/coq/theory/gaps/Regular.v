(** * The gap of a regular instance

    Claim. Take [n] vertices of capacity [b] and [n] edges of weight 1. Let the demands add up to
    [D] along every edge and at every vertex. The best point is worth [n b / D], and if no two edges
    fit together, that is the gap.

    Idea. The point that is [b / D] everywhere fills every vertex. No point is better, as the loads
    add up to [D] times its value. *)

From Packing.theory Require Export Points.

Section Regular.
  Variables (n m : nat) (b D : Q) (d : nat -> nat -> Q).
  Let I := uniform n m b d.
  Hypothesis Hsquare : n = m.
  Hypothesis Hb : 0 < b <= D.
  Hypothesis Hfits : forall e v, 0 <= d e v <= b.
  Hypothesis Halong : forall e, In e (seq 0 m) -> sum (d e) (seq 0 n) == D.
  Hypothesis Hat : forall v, In v (seq 0 n) -> sum (fun e => d e v) (seq 0 m) == D.

  Lemma uniform_well_formed : well_formed I.
  Proof. repeat split; simpl; intros; [lra | lra | apply whole_1 | apply Hfits]. Qed.

  Lemma uniform_unclipped e : ~ clipped I e.
  Proof. intros (v & _ & Hbig). specialize (Hfits e v). simpl in Hbig. lra. Qed.

  Lemma best_point :
    exists x, feasible I x /\ value I x == of_nat n * b / D /\
              forall y, feasible I y -> value I y <= of_nat n * b / D.
  Proof.
    destruct (share_of b D) as [Hshare Hproduct]; [lra|]. exists (fun _ => b / D). split; [|split].
    - split; [|split]; [trivial | now intros e _ ?%uniform_unclipped |]. intros v Hv.
      unfold load, dot. rewrite (sum_eq _ (fun e => b / D * d e v)) by (intros; simpl; ring).
      unfold edges. simpl. rewrite sum_scale, (Hat v Hv). lra.
    - unfold value, dot, edges. simpl. rewrite sum_const, seq_length, Hsquare. field. lra.
    - intros y (_ & _ & Hloads%sum_le). apply Qle_shift_div_l; [lra|].
      unfold load, dot, vertices in Hloads. simpl in Hloads.
      rewrite sum_swap, sum_const, seq_length in Hloads. rewrite (Qmult_comm _ b), <- Hloads.
      unfold value, dot. rewrite Qmult_comm, <- sum_scale. apply sum_le. intros e He.
      rewrite (sum_eq _ (fun v => y e * d e v)), sum_scale, (Halong e He) by (intros; ring).
      simpl. lra.
  Qed.

  Hypothesis Hsome : (0 < m)%nat.
  Hypothesis Hconflict :
    forall e f, In e (seq 0 m) -> In f (seq 0 m) -> e <> f ->
    exists v, In v (seq 0 n) /\ b < d e v + d f v.

  Lemma one_edge_at_most z : solution I z -> value I z <= 1.
  Proof.
    intros [Hz Hwhole]. unfold value, dot. simpl weight.
    assert (Hone : forall e, In e (edges I) -> z e == 0 \/ z e == 1).
    { intros e He. generalize (feasible_bounds Hz He), (whole_positive _ (Hwhole e He)). simpl.
      lra. }
    destruct (zero_or_not z (edges I)) as [Hzero|(e & He & Hdrawn)].
    { rewrite sum_zero; [lra|]. intros e ->%Hzero. ring. }
    assert (Hze : z e == 1) by now destruct (Hone e He).
    rewrite (sum_single _ (edges I) e (seq_NoDup _ _) He); [lra|]. intros f Hf Hother.
    destruct (Hone f Hf) as [|Hzf]; [lra|].
    destruct (Hconflict f e Hf He Hother) as (v & Hv & Hover).
    pose proof (edge_le_load uniform_well_formed
      (proj1 (feasible_without uniform_well_formed z e Hz)) Hf Hv) as Hload.
    rewrite load_without in Hload by trivial. unfold without in Hload.
    rewrite (proj2 (Nat.eqb_neq f e) Hother), Hze, Hzf in Hload.
    pose proof (feasible_load Hz Hv). simpl in *. lra.
  Qed.

  Lemma conflict_gap r : r == of_nat n * b / D -> has_gap I r.
  Proof.
    intros Hr. destruct best_point as (x & Hx & Hvalue & Hbest).
    assert (Hfirst : In 0%nat (edges I)) by (apply in_seq; simpl; lia).
    assert (Hone : value I (add (fun _ => 0) 0 1) == 1).
    { unfold value. now rewrite dot_add, dot_zero. }
    exists x, (add (fun _ => 0) 0 1). split; trivial. split; [|split; [|split]].
    - apply (solution_add uniform_well_formed); try easy;
        auto using whole_1, (solution_empty uniform_well_formed).
      intros v _. unfold load. rewrite dot_zero. specialize (Hfits 0%nat v). simpl. lra.
    - intros y Hy. rewrite Hvalue. auto.
    - intros y Hy. rewrite Hone. now apply one_edge_at_most.
    - rewrite Hone. lra.
  Qed.
End Regular.

(** A gap that is within [c / n] of its limit tends to it. *)
Lemma tends_to_at_rate family limit c :
  (forall n, (1 <= n)%nat -> exists r, has_gap (family n) r /\ 0 <= (limit - r) * of_nat n <= c) ->
  gap_tends_to family limit.
Proof.
  intros H eps Heps. destruct (Qarchimedean (c / eps)) as [start Hstart].
  exists (Pos.to_nat start). intros n Hn. destruct (H n) as (r & Hgap & Hclose); [lia|].
  exists r. split; trivial.
  assert (Hlarge : Z.pos start # 1 <= of_nat n) by (unfold Qle; simpl; lia).
  assert (0 < Z.pos start # 1) by easy. assert (c / eps * eps == c) by (field; lra).
  assert (c < of_nat n * eps) by nra. split; nra.
Qed.
