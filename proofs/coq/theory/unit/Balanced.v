(** * Balanced packing

    Claim. With unit demands, a point has a lottery at [alpha] if every nonempty part of its
    fractions has an edge whose [cost] is at most [1 / alpha]. An edge at value [t] costs [t],
    and at each end the lesser of [1 - t] and the total value of the other edges there.

    Idea. At a vertex whose packed edges have total value [y], keep this true of every whole
    [j > y]: degree [j] is reached with probability at most [alpha * max 0 (y - j + 1)]. A new
    edge keeps it so if it avoids enough of the fullest outcomes at each end. In the end no
    degree is above its total value rounded up, so the whole parts fit into any outcome. *)

From Packing.theory Require Export Units.

(** If each [v] reserves the share [held v z] of the outcome [z], the rest can give any [mass]. *)
Lemma avoid G L (held : nat -> vector -> Q) l mass :
  mixture G L -> (forall v z, 0 <= held v z <= 1) ->
  0 <= mass <= 1 - sum (fun v => expect L (held v)) l ->
  exists q, expect L q == mass /\
            forall z, 0 <= q z <= 1 /\ forall v, In v l -> q z <= 1 - held v z.
Proof.
  intros HL Hheld Hmass. pose (free z := Qmax 0 (1 - sum (fun v => held v z) l)).
  destruct (share_of mass (expect L free)) as [Hshare Hproduct].
  { split; [apply Hmass|].
    assert (H : expect L (fun _ => 1) <= expect L (fun z => free z + sum (fun v => held v z) l)).
    { apply (expect_le _ _ HL). intros _ z _.
      pose proof (Q.le_max_r 0 (1 - sum (fun v => held v z) l)). unfold free. lra. }
    rewrite (expect_const 1 HL), expect_plus, expect_sum in H. lra. }
  set (share := mass / expect L free) in *. exists (fun z => share * free z).
  split; [now rewrite expect_scale|]. intros z.
  assert (Hnonneg : forall v, In v l -> 0 <= held v z) by (intros; apply Hheld).
  assert (0 <= free z <= 1).
  { split; [apply Q.le_max_l|]. apply sum_nonneg in Hnonneg. apply Q.max_lub; lra. }
  split; [nra|]. intros v Hv. enough (free z <= 1 - held v z) by nra.
  pose proof (term_le_sum _ _ v Hnonneg Hv). specialize (Hheld v z).
  apply Q.max_lub; simpl in *; lra.
Qed.

(** [n] counts the edges of an outcome at one vertex, and [y] is the total value there. *)
Definition level (alpha : Q) (L : outcomes) (n : vector -> Q) (y : Q) : Prop :=
  forall j, whole j -> y < j -> chance L (fun z => Qle_bool j (n z)) <= alpha * Qmax 0 (y - j + 1).

Section Level.
  Variables (G : vector -> Prop) (alpha y t : Q) (L : outcomes) (n : vector -> Q).
  Hypothesis HL : mixture G L.
  Hypothesis Halpha : 0 <= alpha.
  Hypothesis Ht : 0 <= t <= 1.
  Hypothesis Hlevel : level alpha L n y.

  Let spared : Q := Qmin (y - floor y) (1 - t).

  (** The share of an outcome that the vertex keeps from a new edge at value [t]. *)
  Definition reserved (z : vector) : Q :=
    spared / (y - floor y) * indicator (Qle_bool (floor y + 1) (n z)).

  Lemma spared_share :
    0 <= spared / (y - floor y) <= 1 /\ spared / (y - floor y) * (y - floor y) == spared.
  Proof.
    apply share_of. destruct (floor_spec y). split; [apply Q.min_glb; lra | apply Q.le_min_l].
  Qed.

  Lemma reserved_range z : 0 <= reserved z <= 1.
  Proof. destruct spared_share as [? _]. unfold reserved. destruct (Qle_bool _ _); simpl; lra. Qed.

  Lemma fullest : chance L (fun z => Qle_bool (floor y + 1) (n z)) <= alpha * (y - floor y).
  Proof.
    destruct (floor_spec y). rewrite (Hlevel (floor y + 1)), Q.max_r;
      auto using whole_plus, whole_1; lra.
  Qed.

  Lemma reserved_mass : 0 <= y -> expect L reserved <= alpha * Qmin y (1 - t).
  Proof.
    intros Hy%floor_nonneg. unfold reserved. rewrite expect_scale.
    destruct spared_share as [? Hproduct]. pose proof fullest. unfold chance in *.
    apply Qle_trans with (alpha * spared); [rewrite <- Hproduct at 2; nra|].
    enough (spared <= Qmin y (1 - t)) by nra. apply Q.min_le_compat_r. lra.
  Qed.

  Lemma level_step q j :
    expect L q == alpha * t -> (forall z, 0 <= q z <= 1 - reserved z) -> whole j -> y + t < j ->
    expect L (fun z => q z * indicator (Qle_bool j (n z + 1))
                       + (1 - q z) * indicator (Qle_bool j (n z)))
    <= alpha * Qmax 0 (y + t - j + 1).
  Proof.
    intros Hmass Hq Hj Habove. destruct (floor_spec y) as [Hfloor Hy].
    pose proof (whole_gap _ _ Hfloor Hj ltac:(lra)) as Hnext.
    pose proof (Q.le_max_l 0 (y + t - j + 1)). pose proof (Q.le_max_r 0 (y + t - j + 1)).
    pose proof fullest as Hfullest. destruct spared_share as [Hshare Hproduct].
    unfold reserved in Hq. set (share := spared / (y - floor y)) in *. unfold chance in *.
    destruct (Qlt_le_dec (floor y + 1) j) as [Hfar|].
    - apply whole_gap in Hfar; auto using whole_plus, whole_1.
      rewrite (expect_le _ (fun z => (1 - share) * indicator (Qle_bool (j - 1) (n z))
                                     + indicator (Qle_bool j (n z))) HL).
      + rewrite expect_plus, expect_scale.
        pose proof (Hlevel j Hj ltac:(lra)) as Hnone. rewrite Q.max_l in Hnone by lra.
        pose proof (Hlevel (j - 1) (whole_minus _ _ Hj whole_1) ltac:(lra)) as Hbelow.
        unfold chance in *. set (tail := expect L (fun z => indicator (Qle_bool (j - 1) _))) in *.
        enough ((1 - share) * Qmax 0 (y - (j - 1) + 1) <= Qmax 0 (y + t - j + 1)) by nra.
        destruct (Qlt_le_dec (floor y + 1 + 1) j) as [Hfarther|].
        * apply whole_gap in Hfarther; auto using whole_plus, whole_1. rewrite Q.max_l at 1; lra.
        * setoid_replace (y - (j - 1) + 1) with (y - floor y) by lra. rewrite Q.max_r at 1 by lra.
          destruct (Q.min_spec (y - floor y) (1 - t)); unfold spared in Hproduct; lra.
      + intros _ z _. specialize (Hq z).
        destruct (Qle_bool_spec j (n z + 1)), (Qle_bool_spec j (n z)),
          (Qle_bool_spec (j - 1) (n z)),
          (Qle_bool_spec (floor y + 1) (n z)); simpl in *; lra.
    - rewrite (expect_le _ (fun z => q z + indicator (Qle_bool (floor y + 1) (n z))) HL).
      + rewrite expect_plus, Hmass. nra.
      + intros _ z _. specialize (Hq z).
        destruct (Qle_bool j (n z + 1)), (Qle_bool_spec j (n z)),
          (Qle_bool_spec (floor y + 1) (n z)); simpl in *; lra.
  Qed.
End Level.

Definition cost (I : instance) (y : vector) (e : nat) : Q :=
  y e + sum (fun v => Qmin (crowd I (without y e) v) (1 - y e)) (ends I e).

Section Balanced.
  Variables (I : instance) (alpha : Q).
  Hypothesis wf : well_formed I.
  Hypothesis Halpha : 0 <= alpha <= 1.

  Let rounds (y z : vector) : Prop := forall e, In e (edges I) -> z e == 0 \/ z e == 1 /\ 0 < y e.

  Let balanced (y : vector) : Prop :=
    exists L, mixture (rounds y) L /\ (forall e, In e (edges I) -> marginal L e == alpha * y e) /\
              forall v, In v (vertices I) -> level alpha L (fun z => crowd I z v) (crowd I y v).

  Lemma balanced_nothing y : feasible I y -> support I y = [] -> balanced y.
  Proof.
    intros Hy Hempty. exists [(1, fun _ => 0)]. split; [apply certain; now left|]. split.
    - intros e He. rewrite (outside_support (I := I) y e); [cbn; ring | now apply Hy | trivial |].
      now rewrite Hempty.
    - intros v _ j _ Hj. pose proof (crowd_nonneg v Hy).
      pose proof (Q.le_max_l 0 (crowd I y v - j + 1)).
      unfold chance, expect. cbn [sum fst snd].
      destruct (Qle_bool_spec j (crowd I (fun _ => 0) v)) as [Hreached|]; [|simpl; nra].
      unfold crowd in Hreached. rewrite dot_zero in Hreached. lra.
  Qed.

  Lemma balanced_step y e :
    feasible I y -> In e (support I y) -> y e <= 1 -> alpha * cost I y e <= 1 ->
    balanced (without y e) -> balanced y.
  Proof.
    intros Hy [He Hpos]%in_support Hone Hcost (L & HL & Hmean & Hlevel).
    assert (Ht : 0 <= y e <= 1) by lra.
    destruct (avoid _ L (fun v => reserved (crowd I (without y e) v) (y e) (fun z => crowd I z v))
      (ends I e) (alpha * y e) HL) as (q & Hmass & Hq).
    { intros. now apply reserved_range. }
    { split; [nra|]. unfold cost in Hcost. rewrite Qmult_plus_distr_r, <- sum_scale in Hcost.
      match type of Hcost with _ + ?bound <= 1 =>
        match goal with |- _ <= 1 - ?held => enough (held <= bound) by lra end end.
      apply sum_le. intros v [Hv _]%in_ends.
      apply reserved_mass; auto using crowd_nonneg, feasible_without. apply Halpha. }
    destruct (branch _ (rounds y) L q (fun z => add z e 1) HL) as (M & HM & Hexpect).
    { intros z Hz. split; [apply Hq|].
      split; intros f Hf; generalize (Hz f Hf); unfold without, add;
        destruct (Nat.eqb_spec f e); subst; lra. }
    exists M. split; trivial. split.
    - intros f Hf. rewrite marginal_expect, Hexpect.
      rewrite (expect_eq L _ (fun z => z f + indicator (f =? e) * q z))
        by (intros; unfold add; destruct (f =? e); simpl; ring).
      rewrite expect_plus, expect_scale, Hmass, <- marginal_expect, Hmean by trivial.
      unfold without. destruct (Nat.eqb_spec f e) as [->|]; simpl; ring.
    - intros v Hv j Hj. unfold chance. rewrite Hexpect.
      assert (Hadd : forall z, crowd I (add z e 1) v == crowd I z v + 1 * indicator (touches I e v))
        by (intros; now apply dot_add).
      assert (Hrest : crowd I y v == crowd I (without y e) v + y e * indicator (touches I e v))
        by (unfold crowd; rewrite dot_without by trivial; ring).
      rewrite Hrest. destruct (touches I e v) eqn:Htouch; simpl indicator in *.
      + rewrite Qmult_1_r. intros Habove.
        rewrite <- (level_step _ alpha _ (y e) L _ HL (proj1 Halpha) Ht (Hlevel v Hv) q j); trivial.
        * apply Qle_lteq. right. apply expect_eq. intros z. now rewrite Hadd.
        * intros z. split; apply Hq. now apply filter_In.
      + rewrite Qmult_0_r, Qplus_0_r. intros Habove. rewrite <- (Hlevel v Hv j Hj Habove).
        apply Qle_lteq. right. apply expect_eq. intros z. rewrite Hadd, Qmult_0_r, Qplus_0_r. ring.
  Qed.

  Variable x : vector.
  Hypothesis Hx : feasible I x.
  Hypothesis cheap_edge :
    forall y, (forall e, In e (edges I) -> 0 <= y e <= fraction x e) -> support I y <> [] ->
    exists e, In e (support I y) /\ alpha * cost I y e <= 1.

  Lemma balanced_fractions (y : vector) :
    (forall e, In e (edges I) -> 0 <= y e <= fraction x e) -> balanced y.
  Proof.
    induction y as [y IH] using (Wf_nat.induction_ltof1 _ (fun y => length (support I y))).
    intros Hpart. pose proof (below_fraction_feasible I x y wf Hx Hpart) as Hy.
    destruct (list_eq_dec Nat.eq_dec (support I y) []); [now apply balanced_nothing|].
    destruct (cheap_edge y) as (e & Hsupport & Hcost); trivial.
    apply (balanced_step y e); trivial.
    - apply in_support in Hsupport as [He%Hpart _]. pose proof (fraction_range x e). lra.
    - apply IH; [now apply support_shrinks|]. intros f Hf.
      generalize (without_below e Hy Hf), (Hpart f Hf). lra.
  Qed.

  Lemma balanced_packing : unit_demands I -> exists L, lottery_for I alpha x L.
  Proof.
    intros Hunit. destruct (balanced_fractions (fraction x)) as (L & HL & Hmean & Hlevel).
    { intros e _. pose proof (fraction_range x e). lra. }
    pose (raised c (z : vector) e := z e + c * floor (x e)).
    assert (Hsolutions : mixture (fun z => solution I z /\ solution I (raised 1 z)) L).
    { split; [|apply HL]. intros p z Hz. destruct (proj1 HL p z Hz) as [? Hrounds]. split; trivial.
      assert (Hwhole : forall e, In e (edges I) -> whole (z e)).
      { intros e [->|[-> _]]%Hrounds; [apply whole_0 | apply whole_1]. }
      assert (Hcrowd : forall v, In v (vertices I) -> crowd I z v < crowd I (fraction x) v + 1).
      { intros v Hv. apply Qnot_le_lt. intros Hover.
        pose proof (Hlevel v Hv _ (crowd_whole I z v Hwhole) ltac:(lra)) as Hnever.
        rewrite Q.max_l, Qmult_0_r in Hnever by lra.
        apply (expect_zero _ HL) with (3 := Hz) in Hnever; [|intros; apply indicator_range].
        destruct (Qle_bool_spec (crowd I z v) (crowd I z v)); simpl in Hnever; lra. }
      assert (Hfloor : forall e, In e (edges I) -> 0 <= floor (x e)).
      { intros e He. now apply floor_nonneg, Hx. }
      split; apply (rounded_solution wf Hunit x _ Hx).
      1, 3: intros e He; destruct (floor_spec (x e)) as [? _]; unfold raised;
        split; [auto using whole_plus, whole_mult, whole_1|];
        generalize (Hrounds e He), (Hfloor e He), (fraction_range x e); unfold fraction; lra.
      all: intros v Hv%Hcrowd; rewrite (crowd_fraction I x).
      - enough (0 <= crowd I (fun e => floor (x e)) v) by lra. apply sum_nonneg.
        intros e He%Hfloor. destruct (touches I e v); simpl; lra.
      - unfold crowd, raised in *. rewrite dot_move. lra. }
    destruct (branch _ (solution I) L (fun _ => alpha) (raised 1) Hsolutions) as (M & HM & Hexpect);
      [tauto|].
    exists M. split; trivial. intros e He. rewrite marginal_expect, Hexpect.
    rewrite (expect_eq L _ (fun z => z e + alpha * floor (x e))) by (intros; unfold raised; ring).
    rewrite (expect_plus L (fun z => z e)), (expect_const _ HL), <- marginal_expect, Hmean
      by trivial.
    unfold fraction. ring.
  Qed.
End Balanced.
