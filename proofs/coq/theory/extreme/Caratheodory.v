(** * At most m + 1 outcomes

    Claim. If a point is positive on [m] edges, any lottery for it has [m + 1] or fewer outcomes
    that make such a lottery too. Likewise it is a mixture of at most [m + 1] extreme points.

    Idea. Carathéodory's. With more outcomes, some change of their probabilities keeps the total
    and the [m] marginals. Follow it until a probability is 0. *)

From Packing.theory Require Export Splitting.

Lemma sum_by_position {A} (f : A -> Q) l none :
  sum f l = sum (fun i => f (nth i l none)) (seq 0 (length l)).
Proof. induction l as [|a l IH]; simpl; trivial. now rewrite <- seq_shift, sum_map, IH. Qed.

Lemma one_outcome_fewer G L F :
  mixture G L -> (length F + 1 < length L)%nat ->
  exists M, mixture G M /\ (length M < length L)%nat /\
            forall e, In e F -> marginal M e == marginal L e.
Proof.
  intros HL Hmany. pose (none := (0, fun _ => 0) : Q * vector).
  pose (p i := fst (nth i L none)). pose (z i := snd (nth i L none)).
  (* The columns are the positions in [L]. Row 0 is the total, and row [S e] the marginal of [e]. *)
  pose (J := uniform 0 (length L) 0 (fun _ _ => 0)).
  assert (Houtcome : forall i, In i (edges J) -> 0 < p i /\ G (z i)).
  { intros i [_ Hi]%in_seq. apply HL. unfold p, z. rewrite <- surjective_pairing.
    now apply nth_In. }
  destruct (dependent_columns J (0%nat :: map S F)
    (fun r i => match r with O => 1 | S e => z i e end) (edges J))
    as (c & (j & Hj & Hmoves) & _ & Hrows); [apply seq_NoDup | apply incl_refl | |].
  { unfold edges. simpl. rewrite map_length, seq_length. lia. }
  pose proof (Hrows 0%nat (or_introl eq_refl)) as Htotal. cbv iota in Htotal.
  destruct (ratio_test p c (edges J)) as (t & _ & Hfits & i & Hi & _ & Hused).
  { intros i [? _]%Houtcome. lra. }
  { destruct (least_member (fun i => - c i) (edges J)) as (i & Hi & Hmost);
      [intros Hempty; now rewrite Hempty in Hj|].
    exists i. split; trivial. apply Qnot_le_lt. intros Hneg. enough (1 * c j == 0) by lra.
    apply (sum_squeeze (fun i => 1 * c i) (fun _ => 0) (edges J)); trivial.
    - intros a Ha%Hmost. lra.
    - rewrite sum_const. unfold dot in Htotal. lra. }
  set (M := map (fun i => (p i - t * c i, z i)) (edges J)).
  assert (HM : forall g, expect M g == expect L g + - t * dot J (fun i => g (z i)) c).
  { intros g. unfold expect, dot, M. rewrite sum_map, (sum_by_position _ L none).
    change (seq 0 _) with (edges J). rewrite <- sum_scale, <- sum_plus.
    apply sum_eq. intros. unfold p, z. simpl. ring. }
  destruct (drawn_mixture G M) as [? Hsame].
  { intros q y (a & [= <- <-] & Ha)%in_map_iff.
    split; [apply Hfits in Ha; lra | intros _; now apply Houtcome]. }
  { rewrite HM, Htotal, (expect_const 1 HL). ring. }
  exists (drawn M). split; trivial. split.
  - replace (length L) with (length (filter (fun _ => true) M))
      by (unfold M, edges; now rewrite filter_all, map_length, seq_length).
    apply filter_fewer with (a := (p i - t * c i, z i)); trivial; [apply in_map_iff; eauto|].
    apply not_true_is_false. rewrite less_true. simpl. lra.
  - intros e He. rewrite !marginal_expect, Hsame, HM, (Hrows (S e)); [ring|].
    right. now apply in_map.
Qed.

Lemma caratheodory G F L :
  mixture G L ->
  exists M, mixture G M /\ (length M <= length F + 1)%nat /\
            forall e, In e F -> marginal M e == marginal L e.
Proof.
  induction L as [L IH] using (Wf_nat.induction_ltof1 _ (@length (Q * vector))). intros HL.
  destruct (Nat.le_gt_cases (length L) (length F + 1)); [now exists L|].
  destruct (one_outcome_fewer G L F) as (M & HM & Hfewer & Hsame); trivial.
  destruct (IH M Hfewer HM) as (N & HN & ? & Hagain). exists N. do 2 (split; trivial).
  intros e He. now rewrite Hagain, Hsame.
Qed.

(** Off the support of [x] every outcome is 0, so those edges need no row. *)
Lemma few_outcomes I (G : vector -> Prop) alpha x L :
  (forall z, G z -> feasible I z) -> feasible I x -> mixture G L ->
  (forall e, In e (edges I) -> marginal L e == alpha * x e) ->
  exists M, mixture G M /\ (forall e, In e (edges I) -> marginal M e == alpha * x e) /\
            (length M <= length (support I x) + 1)%nat /\ incl (map snd M) (map snd L).
Proof.
  intros HG Hx HL Hmean.
  destruct (caratheodory (fun z => exists p, In (p, z) L) (support I x) L)
    as (M & HM & Hfew & Hsame).
  { split; [|apply HL]. intros p z Hz. split; [now apply HL in Hz | eauto]. }
  exists M. split; [|split; [|split]]; trivial.
  - split; [|apply HM]. intros p z [? [q Hz]]%HM. now apply HL in Hz.
  - intros e He. destruct (in_dec Nat.eq_dec e (support I x)) as [|Hout]; [rewrite Hsame; auto|].
    apply outside_support in Hout; [| now apply Hx | trivial]. rewrite Hout, Qmult_0_r.
    apply sum_zero. intros [p z] [_ [q Hz]]%HM. simpl. enough (z e == 0) as -> by ring.
    apply (expect_zero (fun z => z e) HL) with (3 := Hz).
    + intros r y [_ Hy%HG]%HL. now apply Hy.
    + rewrite <- marginal_expect, Hmean, Hout by trivial. lra.
  - intros z ([p y] & <- & [_ [q Hy]]%HM)%in_map_iff. exact (in_map snd _ _ Hy).
Qed.

Theorem theorem_few_solutions I alpha x L :
  feasible I x -> lottery_for I alpha x L ->
  exists M, lottery_for I alpha x M /\ (length M <= length (support I x) + 1)%nat /\
            incl (map snd M) (map snd L).
Proof.
  intros Hx [HL Hmean].
  destruct (few_outcomes I (solution I) alpha x L) as (M & ? & ? & ?); trivial; [now intros z []|].
  now exists M.
Qed.

Theorem theorem_mixture I x :
  well_formed I -> feasible I x ->
  exists M, mixture (extreme I) M /\ (forall e, In e (edges I) -> marginal M e == x e) /\
            (length M <= length (support I x) + 1)%nat.
Proof.
  intros wf Hx. destruct (extreme_hull I wf x Hx) as (L & HL & Hmean).
  destruct (few_outcomes I (extreme I) 1 x L) as (M & ? & HM & ? & _); trivial.
  - now intros z [].
  - intros e He. rewrite (Hmean e He). ring.
  - exists M. do 2 (split; trivial). intros e He. rewrite (HM e He). ring.
Qed.
