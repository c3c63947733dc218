(** * Lemma 2: how often a vertex blocks an edge

    Claim. With whole demands and capacity at [v], in any lottery for [x] without [e],
    [beta <= alpha (b - d x_e) / max (b - d + 1, delta)], where no remaining edge at [v] has a
    demand below [delta].

    Idea. Markov's inequality. The expected load is at most [alpha (b - d x_e)]. A blocking
    solution has a load above [b - d], and it holds at least one remaining edge. *)

From Packing.theory Require Export Chance.

Section Lemma2.
  Variables (I : instance) (alpha : Q) (x : vector) (e v : nat) (L : outcomes) (delta : Q).
  Hypothesis wf : well_formed I.
  Hypothesis Hx : feasible I x.
  Hypothesis He : In e (edges I).
  Hypothesis Hfits : ~ clipped I e.
  Hypothesis Hv : In v (vertices I).
  Hypothesis Halpha : 0 <= alpha.
  Hypothesis HL : lottery_for I alpha (without x e) L.
  Hypothesis Hdelta :
    forall f, In f (support I x) -> f <> e -> 0 < demand I f v -> delta <= demand I f v.

  Let b := capacity I v.
  Let d := demand I e v.

  Lemma blocking_load p z : In (p, z) L -> blocks I v d z = true -> delta <= load I z v.
  Proof.
    intros Hz Hblock. pose proof (outcome_solution (proj1 HL) Hz) as Hsolution.
    destruct (blocker wf Hsolution Hfits Hv Hblock) as (f & Hf & Hdemand & Hone).
    assert (Hdrawn : ~ without x e f == 0).
    { intros Hzero. pose proof (never_drawn HL Hf Hzero Hz). lra. }
    unfold without in Hdrawn. destruct (Nat.eqb_spec f e); [lra|].
    pose proof (feasible_bounds Hx Hf).
    pose proof (edge_le_load wf (proj1 (proj1 Hsolution)) Hf Hv).
    enough (delta <= demand I f v) by nra.
    apply Hdelta; trivial. apply in_support. split; [trivial | lra].
  Qed.

  Lemma blocking_volume height :
    (forall z, solution I z -> b < load I z v + d -> height <= load I z v) ->
    Qmax height delta * beta I L v d <= alpha * (b - d * x e).
  Proof.
    intros Hheight. apply Qle_trans with (expect L (fun z => load I z v)).
    - apply (markov _ _ _ (proj1 HL)). intros p z Hz.
      pose proof (outcome_solution (proj1 HL) Hz) as Hsolution.
      split; [exact (load_nonneg wf (proj1 Hsolution) Hv)|]. intros Hblock. apply Q.max_lub.
      + now apply Hheight, less_true.
      + now apply (blocking_load p).
    - rewrite (expect_load HL), load_without by trivial.
      pose proof (feasible_load Hx Hv). unfold b, d. nra.
  Qed.

  (** Without the [+ 1], the bound holds for rational demands and capacities. *)
  Lemma lemma_2_rational : Qmax (b - d) delta * beta I L v d <= alpha * (b - d * x e).
  Proof. apply blocking_volume. intros. lra. Qed.

  Theorem lemma_2 :
    whole b -> (forall f, In f (edges I) -> whole (demand I f v)) ->
    beta I L v d <= alpha * (b - d * x e) / Qmax (b - d + 1) delta.
  Proof.
    intros Hb Hd. apply Qle_shift_div_l.
    - apply Q.max_lt_iff. left. pose proof (unclipped_fits Hfits Hv). unfold b, d. lra.
    - rewrite Qmult_comm. apply blocking_volume. intros z [_ Hz] Hblock.
      apply whole_gap in Hblock; [lra | trivial |].
      apply whole_plus; [apply sum_whole; auto using whole_mult | now apply Hd].
  Qed.
End Lemma2.
