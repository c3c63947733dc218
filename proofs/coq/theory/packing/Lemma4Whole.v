(** * Lemma 4, first case: an edge at a whole value can go last

    Claim. If [x e] is whole and [alpha <= 1 / (k + 1)], every lottery for [x] without [e]
    becomes one for [x], by putting all [x e] copies into some of its outcomes. The paper has
    [k = 2], [alpha = 1/3] and [x e] 0 or 1.

    Idea. The rest of [x] leaves room for the bundle at each end, so by Markov's inequality
    each end blocks it with probability at most [alpha]. That leaves [1 - k alpha >= alpha]. *)

From Packing.theory Require Export Lemma1.

Lemma beta_with_room I alpha y L v d :
  well_formed I -> feasible I y -> In v (vertices I) -> 0 <= alpha -> lottery_for I alpha y L ->
  load I y v + d <= capacity I v -> beta I L v d <= alpha.
Proof.
  intros wf Hy Hv Halpha HL Hroom. pose proof (load_nonneg wf Hy Hv).
  assert (Hloads : forall p z, In (p, z) L -> 0 <= load I z v).
  { intros p z Hz. apply (load_nonneg wf); trivial. apply (outcome_solution (proj1 HL) Hz). }
  destruct (Qlt_le_dec 0 (load I y v)).
  - enough (load I y v * beta I L v d <= alpha * load I y v) by nra.
    rewrite <- (expect_load HL). apply (markov _ _ _ (proj1 HL)).
    intros p z Hz. split; [eauto|]. intros ?%less_true. lra.
  - (* No outcome has any load at [v], so none blocks. *)
    rewrite <- (expect_const alpha (proj1 HL)). apply (expect_le _ _ (proj1 HL)). intros p z Hz.
    assert (load I z v == 0).
    { apply (expect_zero _ (proj1 HL) Hloads) with (2 := Hz). rewrite (expect_load HL). nra. }
    unfold blocks. destruct (less_spec (capacity I v) (load I z v + d)); simpl; lra.
Qed.

(** [n] whole copies of [e] go on top of a lottery for [y], which may hold [e] already. *)
Lemma pack_whole I k alpha y L e n :
  well_formed I -> sparse I k -> 0 <= alpha -> alpha * (of_nat k + 1) <= 1 ->
  feasible I y -> lottery_for I alpha y L -> In e (edges I) -> ~ clipped I e -> whole n -> 0 <= n ->
  (forall v, In v (vertices I) -> load I y v + n * demand I e v <= capacity I v) ->
  (forall p z, In (p, z) L -> z e + n <= copies I e) ->
  exists L', packed e n L L' /\ lottery_for I alpha (add y e (1 * n)) L'.
Proof.
  intros wf Hk Halpha Hsmall Hy HL He Hfits Hwhole Hn Hroom Hcopies. apply pack_bundle; trivial.
  enough (sum (fun v => beta I L v (n * demand I e v)) (ends I e) <= alpha * of_nat k) by lra.
  apply sum_over_ends; trivial. intros v [Hv _]%in_ends. apply (beta_with_room I alpha y); auto.
Qed.

Theorem lemma_4_whole I k alpha x e L :
  well_formed I -> sparse I k -> feasible I x -> In e (edges I) -> whole (x e) ->
  0 <= alpha <= 1 / (of_nat k + 1) -> lottery_for I alpha (without x e) L ->
  exists L', packed e (x e) L L' /\ lottery_for I alpha x L'.
Proof.
  intros wf Hk Hx He Hwhole Halpha HL. pose proof (feasible_bounds Hx He).
  destruct (Qlt_le_dec 0 (x e)) as [Hpos|]; [|apply pack_zero; [lra | trivial]].
  pose proof (of_nat_nonneg k). destruct (reciprocal (of_nat k + 1)); [lra|].
  destruct (pack_whole I k alpha (without x e) L e (x e)) as (L' & Hpacked & HL');
    eauto using feasible_without, positive_unclipped; try nra.
  - intros v Hv. rewrite load_without by trivial. pose proof (feasible_load Hx Hv). lra.
  - intros p z Hz. rewrite (removed_never_drawn HL He Hz). lra.
  - exists L'. split; trivial. apply (lottery_for_eq HL'). intros. apply add_without. ring.
Qed.
