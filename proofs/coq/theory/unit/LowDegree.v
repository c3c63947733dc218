(** * The fractional edges of an extreme point have a vertex of low degree

    Claim. Any nonempty set of them has a vertex of degree between 1 and [k]. With unit demands
    and a side, it has one of degree below [k].

    Idea. They touch at least as many vertices as they are, and each has at most [k] ends. If no
    degree is below [k], both counts are exact. The side then makes one vertex's row a combination
    of the others, which leaves more columns than rows. *)

From Packing.theory Require Export Lemma3Degree Units.

Lemma sum_touched I F e g :
  In e F -> sum (fun v => indicator (touches I e v) * g v) (touched I F) == sum g (ends I e).
Proof.
  intros He. unfold touched, ends. rewrite !sum_filter. apply sum_eq. intros v _.
  destruct (touches I e v) eqn:Htouch; [|simpl; ring].
  rewrite (proj2 (existsb_exists _ _)) by eauto. simpl. ring.
Qed.

Section LowDegree.
  Variables (I : instance) (k : nat) (x y : vector).
  Hypothesis wf : well_formed I.
  Hypothesis Hk : sparse I k.
  Hypothesis Hextreme : extreme I x.
  Hypothesis Hfractional : forall e, In e (support I y) -> fractional I x e.
  Hypothesis Hsome : support I y <> [].

  Let F := support I y.
  Let T := touched I F.

  Lemma member_unclipped e : In e F -> In e (edges I) /\ ~ clipped I e.
  Proof.
    intros (He & Hpos & _)%Hfractional. split; trivial.
    exact (positive_unclipped (proj1 Hextreme) He Hpos).
  Qed.

  Lemma few_ends e : In e F -> of_nat (length (ends I e)) <= of_nat k.
  Proof. intros []%member_unclipped. now apply of_nat_le, Hk. Qed.

  Lemma degrees_add_up :
    sum (fun v => of_nat (degree I y v)) T == sum (fun e => of_nat (length (ends I e))) F.
  Proof.
    rewrite (sum_eq _ (fun v => sum (fun e => indicator (touches I e v) * 1) F)).
    - rewrite sum_swap. apply sum_eq. intros e He.
      unfold T. rewrite (sum_touched I F e (fun _ => 1)), sum_const by trivial. ring.
    - intros v _. rewrite <- sum_filter, sum_const. unfold degree, F. ring.
  Qed.

  Lemma least_degree :
    exists v, In v T /\ 1 <= of_nat (length F) <= of_nat (length T) /\
      of_nat (degree I y v) * of_nat (length T) <= sum (fun e => of_nat (length (ends I e))) F.
  Proof.
    pose proof (lemma_3_count I x F wf Hextreme (support_distinct y) Hfractional) as Hcount.
    fold T in Hcount. assert (1 <= length F)%nat
      by (unfold F; destruct (support I y); simpl; [easy | lia]).
    destruct (least_member (fun v => of_nat (degree I y v)) T) as (v & Hv & Hleast).
    { intros Hempty. rewrite Hempty in Hcount. simpl in Hcount. lia. }
    exists v. repeat split; [trivial | now apply (of_nat_le 1) | now apply of_nat_le |].
    rewrite <- degrees_add_up, <- sum_const. now apply sum_le.
  Qed.

  Lemma low_degree : exists v, In v T /\ of_nat (degree I y v) <= of_nat k.
  Proof.
    destruct least_degree as (v & Hv & Hsizes & Hleast). exists v. split; trivial.
    rewrite (sum_le _ _ _ few_ends), sum_const in Hleast. pose proof (of_nat_nonneg k).
    apply (Qmult_le_r _ _ (of_nat (length T))); nra.
  Qed.

  Hypothesis Hunit : unit_demands I.
  Hypothesis Hside : has_side I k.
  Hypothesis Htwo : 2 <= of_nat k.

  Lemma spare_vertex : (forall e, In e F -> length (ends I e) = k) -> (length F < length T)%nat.
  Proof.
    intros Hfull. destruct least_degree as (u & Hu & _). destruct Hside as [side Hmeets].
    destruct (Add_inv u T Hu) as [others Hothers]. rewrite (Add_length Hothers).
    apply Nat.nle_gt. intros Hmore.
    destruct (dependent_columns I others (fun v e => indicator (touches I e v)) F)
      as (z & (e & He & Hmoves) & Hoff & Hrows); [apply support_distinct | | trivial |].
    { now intros e []%member_unclipped. }
    pose (sign v := of_nat k * indicator (side v) + -1).
    assert (Hcancel : sum (fun v => sign v * crowd I z v) T == 0).
    { rewrite (sum_eq _ (fun v => sum (fun f => z f * (indicator (touches I f v) * sign v))
        (edges I))).
      - rewrite sum_swap. apply sum_zero. intros f _. rewrite sum_scale.
        destruct (in_dec Nat.eq_dec f F) as [Hf|]; [|rewrite Hoff by trivial; ring].
        unfold T, sign. rewrite sum_touched, sum_plus, sum_scale, sum_const, <- count_filter
          by trivial.
        destruct (member_unclipped f Hf). unfold count in Hmeets. rewrite Hmeets, Hfull by auto.
        change (of_nat 1) with 1. ring.
      - intros v _. unfold crowd, dot. rewrite <- sum_scale. apply sum_eq. intros. ring. }
    assert (Hrest : forall v, In v T -> v <> u -> crowd I z v == 0).
    { intros v [|]%(Add_in Hothers) ?; [congruence | now apply Hrows]. }
    rewrite (sum_single _ T u (touched_distinct I F) Hu) in Hcancel
      by (intros; rewrite Hrest by trivial; ring).
    apply Hmoves, (no_direction I x); trivial; [| |now apply member_unclipped].
    - intros f _. destruct (in_dec Nat.eq_dec f F); auto.
    - intros v Hv _. destruct (in_dec Nat.eq_dec v T); [|apply (load_untouched I F); auto].
      apply no_crowd_no_load; trivial.
      + intros f _ Hc. apply Hoff. now intros []%member_unclipped.
      + destruct (Nat.eq_dec v u) as [->|]; auto. apply Qmult_integral_l in Hcancel; trivial.
        unfold sign. destruct (side u); simpl; lra.
  Qed.

  Lemma lower_degree : exists v, In v T /\ of_nat (degree I y v) <= of_nat k - 1.
  Proof.
    destruct least_degree as (v & Hv & Hsizes & Hleast). exists v. split; trivial.
    enough (Hless : of_nat (degree I y v) < of_nat k)
      by (apply whole_gap in Hless; [lra | |]; apply whole_of_nat).
    apply Qnot_le_lt. intros Hhigh. pose proof (sum_le _ _ _ few_ends) as Hends.
    assert (Hexact : sum (fun _ => of_nat k) F <= sum (fun e => of_nat (length (ends I e))) F)
      by (rewrite sum_const; nra).
    assert (Hspare : (length F < length T)%nat).
    { apply spare_vertex. intros e He. now apply of_nat_inj, (sum_squeeze _ _ _ few_ends). }
    apply of_nat_le in Hspare. rewrite of_nat_succ in Hspare. rewrite sum_const in Hends. nra.
  Qed.
End LowDegree.
