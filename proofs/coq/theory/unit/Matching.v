(** * Matching in a graph: lotteries at 1/2 and 2/3

    Claim. Any edge of a matching can go last if [alpha <= 1 / (2 - x_e)]. The values of an
    extreme point are multiples of [1/2]. Every feasible point has a lottery at [1/2], and at [2/3].

    Idea. Each end blocks with probability at most [alpha (1 - x_e)]. Among the edges whose values
    are not whole, a tight vertex is no leaf, so it has two, whose fractions add up to 1. Moving
    each fraction towards or away from [1/2] then keeps it tight. The lotteries are the case
    [k = 2] of balanced packing. *)

From Packing.theory Require Export TheoremBalanced TheoremUnit.

Lemma matching_unit_demands I : matching I -> unit_demands I.
Proof.
  intros [_ H]. exists (capacity I). intros e v He Hfits Hend. specialize (H e v He Hfits Hend).
  split; trivial. apply in_ends in Hend as [_ ?]. exists 1%Z. field. lra.
Qed.

Theorem lemma_matching I alpha x e L :
  well_formed I -> matching I -> feasible I x -> In e (edges I) -> x e <= 1 ->
  0 <= alpha <= 1 / (2 - x e) -> lottery_for I alpha (without x e) L ->
  exists L', packed e 1 L L' /\ lottery_for I alpha x L'.
Proof.
  intros wf Hmatching Hx He Hone Halpha HL. pose proof (feasible_bounds Hx He).
  destruct (Qlt_le_dec 0 (x e)) as [Hpos|]; [|apply pack_zero; [lra | trivial]].
  pose proof (positive_unclipped Hx He Hpos) as Hfits. apply lemma_1; trivial; [lra|].
  destruct (reciprocal (2 - x e)); [lra|].
  enough (sum (fun v => beta I L v (demand I e v)) (ends I e) <= alpha * (1 - x e) * 2) by nra.
  apply (sum_over_ends _ _ (proj1 Hmatching)); trivial; [nra|]. intros v Hend.
  pose proof (beta_of_unit I alpha x e v L wf (matching_unit_demands I Hmatching) Hx He Hfits Hend
    (proj1 Halpha) HL) as Hbeta.
  rewrite <- (proj2 Hmatching e v He Hfits Hend) in Hbeta. apply in_ends in Hend as [_ Hd].
  apply (Qmult_le_l _ _ _ Hd). lra.
Qed.

Section HalfIntegral.
  Variables (I : instance) (x : vector).
  Hypothesis wf : well_formed I.
  Hypothesis Hk : sparse I 2.
  Hypothesis Hunit : unit_demands I.
  Hypothesis Hextreme : extreme I x.

  Let Hx : feasible I x := proj1 Hextreme.
  Let star (v : nat) : list nat := filter (fun e => touches I e v) (support I (fraction x)).

  Lemma fraction_feasible : feasible I (fraction x).
  Proof.
    apply (below_fraction_feasible I x); trivial. intros e _. pose proof (fraction_range x e). lra.
  Qed.

  Lemma fraction_fractional e : In e (support I (fraction x)) -> fractional I x e.
  Proof. intros [He Hpos]%in_support. now apply not_whole_fractional, fraction_not_whole. Qed.

  Lemma tight_fractions v e :
    In v (vertices I) -> tight I x v = true -> In e (star v) -> whole (sum (fraction x) (star v)).
  Proof.
    intros Hv Htight%Qeq_bool_iff [[He Hpos]%in_support Htouch]%filter_In.
    destruct (unit_vertex wf Hunit He (positive_unclipped fraction_feasible He Hpos) (v := v))
      as [(seats & Hseats & Hb) Hload]; [now apply filter_In|].
    rewrite (Hload x (proj1 (proj2 Hx))), Hb, Qmult_inj_l, crowd_fraction in Htight
      by (apply less_true in Htouch; lra).
    setoid_replace (sum (fraction x) (star v)) with (seats - crowd I (fun e => floor (x e)) v).
    - apply whole_minus, crowd_whole; trivial. intros. apply floor_spec.
    - transitivity (crowd I (fraction x) v); [|lra]. unfold crowd.
      rewrite (dot_at_vertex I _ v _ fraction_feasible) by now intros f _ ->.
      apply sum_eq. intros f [_ ->]%filter_In. simpl. ring.
  Qed.

  Lemma fractions_two_regular e v :
    In e (support I (fraction x)) -> In v (ends I e) -> length (star v) = 2%nat.
  Proof.
    intros He. apply (two_regular I x (fraction x)); auto using fraction_fractional.
    intros w Hw Htight (f & Hstar & [_ Hpos]%in_support & _)%degree_one.
    generalize (tight_fractions w f Hw Htight). unfold star. rewrite Hstar. simpl.
    intros Hone%whole_positive; auto; pose proof (fraction_range x f); lra.
  Qed.

  Theorem lemma_half_integral e : In e (edges I) -> whole (2 * x e).
  Proof.
    intros He. pose (z f := indicator (less 0 (fraction x f)) * (fraction x f - (1 # 2))).
    assert (Hoff : forall f, In f (edges I) -> ~ In f (support I (fraction x)) -> z f == 0).
    { intros f Hf. rewrite in_support. unfold z. destruct (less_spec 0 (fraction x f)); [tauto|].
      intros. simpl. ring. }
    enough (Hzero : z e == 0).
    { destruct (floor_spec (x e)) as [Hfloor ?]. unfold z in Hzero.
      destruct (less_spec 0 (fraction x e)); unfold fraction in *; simpl in Hzero;
        [setoid_replace (2 * x e) with (floor (x e) + floor (x e) + 1) by lra
        |setoid_replace (2 * x e) with (floor (x e) + floor (x e)) by lra];
        auto using whole_plus, whole_1. }
    apply (no_direction I x); trivial.
    { intros f Hf. destruct (in_dec Nat.eq_dec f (support I (fraction x)));
        auto using fraction_fractional. }
    intros v Hv Htight. destruct (in_dec Nat.eq_dec v (touched I (support I (fraction x))))
      as [(f & Hf & Hend)%in_touched|]; [|eapply load_untouched; eauto].
    apply no_crowd_no_load; trivial.
    { intros g Hg Hc. apply Hoff; trivial. intros [_ Hpos]%in_support.
      now apply (positive_unclipped fraction_feasible Hg Hpos). }
    transitivity (sum (fun g => fraction x g - (1 # 2)) (star v)).
    { unfold star, support. rewrite !sum_filter. apply sum_eq. intros. unfold z. ring. }
    pose proof (fractions_two_regular f v Hf Hend) as Htwo.
    assert (Hstar : In f (star v)) by (apply filter_In; now apply filter_In in Hend).
    pose proof (tight_fractions v f Hv Htight Hstar) as Hwhole. apply in_support in Hf as [_ Hpos].
    destruct (star v) as [|a [|b [|]]]; try discriminate. simpl in *.
    generalize (fraction_range x a), (fraction_range x b), (whole_positive _ Hwhole),
      (whole_gap _ _ whole_1 Hwhole).
    destruct Hstar as [->|[->|[]]]; lra.
  Qed.
End HalfIntegral.

Theorem theorem_matching_half I x :
  well_formed I -> matching I -> feasible I x -> exists L, lottery_for I (1 # 2) x L.
Proof.
  intros wf H. apply (theorem_balanced_any I 2); auto using matching_unit_demands. apply H.
Qed.

Theorem theorem_matching I x :
  well_formed I -> matching I -> feasible I x -> exists L, lottery_for I (2 # 3) x L.
Proof. intros wf H. apply (theorem_balanced I 2); auto using matching_unit_demands. apply H. Qed.
