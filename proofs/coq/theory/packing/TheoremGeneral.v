(** * Any demands: a lottery at 1/(2k+1)

    Claim. If edges have at most [k] ends, every feasible point has a lottery at [1 / (2k + 1)].

    Idea. Let [s_ev = d_ev / b_v], and let [X_v] be the total value of the edges at [v]. A
    solution that blocks [e] at [v] fills more than [1 - s_ev] of [v] and holds an edge there,
    so [beta <= alpha (1 + s_ev X_v)]. Call the sum of [s_ev X_v] over [v] the pressure on [e].
    As [x] is feasible, the pressures average at most [k] when weighted by [x]. So the edge under
    least pressure can go last: [x_e + k + pressure <= 2k + 1]. *)

From Packing.theory Require Export Iteration.

Definition pressure (I : instance) (x : vector) (e : nat) : Q :=
  sum (fun v => demand I e v / capacity I v * crowd I x v) (ends I e).

Section General.
  Variables (I : instance) (k : nat) (x : vector).
  Hypothesis wf : well_formed I.
  Hypothesis Hk : sparse I k.
  Hypothesis Hx : feasible I x.

  Lemma beta_by_crowd alpha e v L :
    In e (edges I) -> ~ clipped I e -> In v (ends I e) -> 0 <= alpha ->
    lottery_for I alpha (without x e) L ->
    beta I L v (demand I e v) <= alpha + alpha * (demand I e v / capacity I v * crowd I x v).
  Proof.
    intros He Hfits [Hv Hd]%in_ends Halpha HL. pose proof (unclipped_fits Hfits Hv).
    assert (Hvolume : capacity I v * beta I L v (demand I e v)
                      <= expect L (fun z => load I z v + demand I e v * crowd I z v)).
    { apply (markov _ _ _ (proj1 HL)). intros p z Hz%(outcome_solution (proj1 HL)).
      pose proof (load_nonneg wf (proj1 Hz) Hv). pose proof (crowd_nonneg v (proj1 Hz)).
      split; [nra|]. intros Hblock. pose proof (blocker_crowd wf Hz Hfits Hv Hblock).
      apply less_true in Hblock. nra. }
    rewrite expect_plus, expect_scale, (expect_load HL), (expect_crowd HL) in Hvolume.
    pose proof (feasible_load (feasible_without wf x e Hx) Hv).
    assert (crowd I (without x e) v <= crowd I x v).
    { unfold crowd. rewrite dot_without by trivial.
      pose proof (crowd_terms_nonneg v Hx e He). lra. }
    apply (Qmult_le_l _ _ (capacity I v)); [lra|].
    apply Qle_trans with (alpha * capacity I v + alpha * demand I e v * crowd I x v).
    - assert (0 <= alpha * demand I e v) by nra. nra.
    - apply Qle_lteq. right. field. lra.
  Qed.

  Lemma total_crowd : sum (crowd I x) (vertices I) <= of_nat k * sum x (edges I).
  Proof.
    unfold crowd, dot. rewrite sum_swap, <- sum_scale. apply sum_le. intros e He.
    rewrite <- (sum_filter (fun _ => x e)). fold (ends I e). pose proof (feasible_bounds Hx He).
    destruct (Qlt_le_dec 0 (x e)).
    - rewrite Qmult_comm. apply sum_over_ends; eauto using positive_unclipped; intros; lra.
    - assert (x e == 0) by lra. rewrite sum_zero; [nra | trivial].
  Qed.

  Lemma total_pressure : dot I (pressure I x) x <= sum (crowd I x) (vertices I).
  Proof.
    unfold dot. rewrite (sum_eq _ (fun e => sum (fun v =>
      crowd I x v / capacity I v * (demand I e v * x e)) (vertices I))).
    - rewrite sum_swap. apply sum_le. intros v Hv. rewrite sum_scale.
      change (sum _ _) with (load I x v). pose proof (feasible_load Hx Hv).
      pose proof (load_nonneg wf Hx Hv). pose proof (crowd_nonneg v Hx).
      destruct (Qlt_le_dec 0 (capacity I v)); [|setoid_replace (load I x v) with 0 by lra; lra].
      setoid_replace (crowd I x v / capacity I v * load I x v)
        with (crowd I x v * load I x v / capacity I v) by (field; lra).
      apply Qle_shift_div_r; nra.
    - intros e He. unfold pressure, ends. rewrite Qmult_comm, sum_filter, <- sum_scale.
      apply sum_eq. intros v Hv. pose proof (demand_nonneg wf He Hv). unfold touches, Qdiv.
      destruct (less_spec 0 (demand I e v)); simpl; [ring|].
      setoid_replace (demand I e v) with 0 by lra. ring.
  Qed.

  Lemma low_pressure :
    support I x <> [] -> exists e, In e (support I x) /\ pressure I x e <= of_nat k.
  Proof.
    intros Hsome. destruct (least_member (pressure I x) _ Hsome) as (e & Hsupport & Hleast).
    exists e. split; trivial. apply in_support in Hsupport as [He Hpos].
    assert (x e <= sum x (edges I)) by (apply term_le_sum; [apply Hx | trivial]).
    assert (pressure I x e * sum x (edges I) <= dot I (pressure I x) x).
    { rewrite <- sum_scale. apply sum_le. intros f Hf. pose proof (feasible_bounds Hx Hf).
      destruct (Qlt_le_dec 0 (x f)).
      - apply Qmult_le_compat_r; [now apply Hleast, in_support | lra].
      - setoid_replace (x f) with 0 by lra. lra. }
    pose proof total_pressure. pose proof total_crowd. nra.
  Qed.
End General.

Theorem theorem_general I k x :
  well_formed I -> sparse I k -> feasible I x ->
  exists L, lottery_for I (1 / (2 * of_nat k + 1)) x L.
Proof.
  intros wf Hk. pose proof (of_nat_nonneg k).
  destruct (reciprocal (2 * of_nat k + 1)); [lra|]. set (alpha := 1 / (2 * of_nat k + 1)) in *.
  apply (iterative_packing I k); trivial; [lra | nra |]. clear x. intros x Hx Hbelow Hsome.
  destruct (low_pressure I k x wf Hk Hx Hsome) as (e & Hsupport & Hpressure).
  exists e. split; trivial. intros L HL. apply in_support in Hsupport as [He Hpos].
  specialize (Hbelow e He). pose proof (positive_unclipped Hx He Hpos) as Hfits.
  assert (sum (fun _ => alpha) (ends I e) <= alpha * of_nat k).
  { apply sum_over_ends; trivial; intros; lra. }
  enough (sum (fun v => beta I L v (demand I e v)) (ends I e)
          <= sum (fun _ => alpha) (ends I e) + alpha * pressure I x e) by nra.
  unfold pressure. rewrite <- sum_scale, <- sum_plus. apply sum_le. intros v Hv.
  apply beta_by_crowd; trivial. lra.
Qed.
