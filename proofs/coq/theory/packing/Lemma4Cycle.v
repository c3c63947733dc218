(** * Lemma 4, second case: an edge of a cycle can go last

    Claim. Let [k = 2] and [alpha <= 1/3], and let an extreme point [x] be below 1 on every edge.
    For any edge [e], every lottery for [x] without [e] becomes one for [x] by packing [e].

    Idea. By Lemma 3 one other edge remains at each end of [e]. Only a solution that holds it
    can block [e] there, so [beta <= alpha]. That leaves [1 - 2 alpha >= alpha]. *)

From Packing.theory Require Export Lemma1 Lemma3Degree.

Lemma beta_le_crowd I alpha y e v L :
  well_formed I -> ~ clipped I e -> In v (vertices I) -> lottery_for I alpha y L ->
  beta I L v (demand I e v) <= alpha * crowd I y v.
Proof.
  intros wf Hfits Hv HL. rewrite <- (expect_crowd HL), <- (Qmult_1_l (beta _ _ _ _)).
  apply (markov _ _ _ (proj1 HL)). intros p z Hz%(outcome_solution (proj1 HL)).
  split; [apply crowd_nonneg, Hz | now apply blocker_crowd].
Qed.

Lemma crowd_of_others I x e v :
  feasible I x -> (forall f, In f (edges I) -> x f < 1) -> In e (support I x) -> In v (ends I e) ->
  crowd I (without x e) v <= of_nat (degree I x v) - 1.
Proof.
  intros Hx Hbelow Hsupport [_ Htouch]%filter_In. unfold crowd, degree.
  rewrite dot_without by now apply in_support in Hsupport.
  rewrite (dot_at_vertex I x v _ Hx) by now intros f _ ->.
  set (star := filter _ (support I x)).
  assert (Hspare : 1 + -1 * (indicator (touches I e v) * x e)
                   <= sum (fun f => 1 + -1 * (indicator (touches I f v) * x f)) star).
  { apply (term_le_sum (fun f => 1 + -1 * (indicator (touches I f v) * x f)));
      [|now apply filter_In].
    intros f [[Hf%Hbelow _]%in_support ->]%filter_In. simpl. lra. }
  rewrite sum_plus, sum_scale, sum_const in Hspare. lra.
Qed.

Theorem lemma_4_cycle I alpha x e L :
  well_formed I -> sparse I 2 -> extreme I x -> (forall f, In f (edges I) -> x f < 1) ->
  In e (edges I) -> 0 <= alpha <= 1 # 3 -> lottery_for I alpha (without x e) L ->
  exists L', packed e 1 L L' /\ lottery_for I alpha x L'.
Proof.
  intros wf Hk Hextreme Hbelow He Halpha HL. pose proof (proj1 Hextreme) as Hx.
  pose proof (feasible_bounds Hx He). pose proof (Hbelow e He).
  destruct (Qlt_le_dec 0 (x e)) as [Hpos|]; [|apply pack_zero; [lra | trivial]].
  assert (Hsupport : In e (support I x)) by now apply in_support.
  pose proof (positive_unclipped Hx He Hpos) as Hfits. apply lemma_1; trivial; [lra|].
  enough (sum (fun v => beta I L v (demand I e v)) (ends I e) <= alpha * 2) by nra.
  apply (sum_over_ends _ _ Hk); trivial; [lra|]. intros v Hend.
  pose proof (crowd_of_others I x e v Hx Hbelow Hsupport Hend) as Hcrowd.
  rewrite (proj2 (lemma_3_degree I x wf Hk Hextreme Hbelow e Hsupport) v Hend) in Hcrowd.
  change (of_nat 2) with 2 in Hcrowd. apply in_ends in Hend as [Hv _].
  pose proof (beta_le_crowd I alpha _ e v L wf Hfits Hv HL). nra.
Qed.
