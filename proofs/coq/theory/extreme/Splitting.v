(** * Every point is a mixture of extreme points

    Claim. A feasible point is a mixture of extreme points within its support. So a guarantee
    that holds at extreme points holds at all points.

    Idea. If only 0 is orthogonal to every tight constraint, the point is extreme. Otherwise
    move along such a direction, both ways, until one more constraint is tight. The point lies
    between the two that are reached, and each of them has fewer slack constraints. *)

From Packing.theory Require Export Dependence Mixing.

(** A constraint [(w, b)] asks that [dot I w x <= b]. *)
Definition constraint : Type := vector * Q.

Definition entry (e : nat) (c : Q) : vector := fun f => if f =? e then c else 0.

Lemma dot_entry I e c x : In e (edges I) -> dot I (entry e c) x == c * x e.
Proof.
  intros He. unfold dot, entry. rewrite (sum_single _ (edges I) e (seq_NoDup _ _) He).
  - now rewrite Nat.eqb_refl.
  - intros f _ ->%Nat.eqb_neq. ring.
Qed.

Lemma clipped_decided I e : {clipped I e} + {~ clipped I e}.
Proof.
  destruct (Exists_dec (fun v => less (capacity I v) (demand I e v) = true) (vertices I))
    as [H|H]; [intros; apply bool_dec | left | right]; rewrite Exists_exists in H;
    setoid_rewrite less_true in H; exact H.
Qed.

Section Splitting.
  Variable I : instance.
  Hypothesis wf : well_formed I.

  Let most (e : nat) : Q := if clipped_decided I e then 0 else copies I e.

  Let constraints : list constraint :=
    map (fun e => (entry e (-1), 0)) (edges I) ++ map (fun e => (entry e 1, most e)) (edges I)
    ++ map (fun v => (fun e => demand I e v, capacity I v)) (vertices I).

  Let room (x : vector) (c : constraint) : Q := snd c - dot I (fst c) x.
  Let slack (x : vector) : nat := length (filter (fun c => less 0 (room x c)) constraints).

  Lemma feasible_constraints x : feasible I x <-> forall c, In c constraints -> 0 <= room x c.
  Proof.
    rewrite <- Forall_forall. unfold constraints, room.
    rewrite !Forall_app, !Forall_map, !Forall_forall. cbn [fst snd]. split.
    - intros (Hbounds & Hclip & Hload). repeat split.
      + intros e He. rewrite dot_entry by trivial. apply Hbounds in He. lra.
      + intros e He. rewrite dot_entry by trivial. specialize (Hbounds e He). unfold most.
        destruct (clipped_decided I e) as [Hc%Hclip|]; trivial; lra.
      + intros v Hv%Hload. unfold load in Hv. lra.
    - intros (Hlow & Hhigh & Hload).
      assert (Hbounds : forall e, In e (edges I) -> 0 <= x e <= most e).
      { intros e He. generalize (Hlow e He), (Hhigh e He). rewrite !dot_entry by trivial. lra. }
      unfold most in Hbounds. split; [|split].
      + intros e He. specialize (Hbounds e He). destruct (proj1 (proj2 wf) e He) as [? _].
        destruct (clipped_decided I e); lra.
      + intros e He%Hbounds Hc. destruct (clipped_decided I e); [lra | easy].
      + intros v Hv%Hload. unfold load. lra.
  Qed.

  (** [z] is not 0, and moving along it keeps every tight constraint tight. *)
  Let free (x z : vector) : Prop :=
    (exists e, In e (edges I) /\ ~ z e == 0) /\
    forall c, In c constraints -> room x c <= 0 -> dot I (fst c) z == 0.

  Lemma extreme_or_free x : feasible I x -> extreme I x \/ exists z, free x z.
  Proof.
    intros Hx. set (full := filter (fun c => Qle_bool (room x c) 0) constraints).
    assert (Hfull : forall c, In c full <-> In c constraints /\ room x c <= 0).
    { intros c. unfold full. now rewrite filter_In, Qle_bool_iff. }
    pose (none := (fun _ => 0, 0) : constraint).
    destruct (eliminate I (seq 0 (length full)) (fun i => fst (nth i full none)) (edges I))
      as [(z & Hsome & _ & Hrows)|[Hrigid _]]; [apply seq_NoDup | apply incl_refl | right | left].
    - exists z. split; trivial. intros c Hc Htight.
      destruct (In_nth full c none) as (i & ? & <-); [now apply Hfull|]. apply Hrows, in_seq. lia.
    - split; trivial. intros (y & z & t & Hy & Hz & Ht & (e & He & Hdiffer) & Hmix).
      enough (y e + -1 * z e == 0) by lra.
      apply (Hrigid (fun e => y e + -1 * z e)); [easy | | trivial]. intros i [_ Hi]%in_seq.
      apply (nth_In full none), Hfull in Hi as [Hc Htight]. set (c := nth i full none) in *.
      apply feasible_constraints with (c := c) in Hy, Hz; trivial. unfold room in *.
      rewrite (dot_eq _ x (fun e => z e + t * (y e + -1 * z e))), !dot_move in Htight
        by (intros f Hf; rewrite (Hmix f Hf); ring).
      rewrite dot_move. assert (snd c <= dot I (fst c) y) by nra. nra.
  Qed.

  Lemma longest_step x z :
    feasible I x -> free x z ->
    exists t, 0 < t /\ feasible I (fun e => x e + t * z e) /\
              (slack (fun e => x e + t * z e)%Q < slack x)%nat.
  Proof.
    intros Hx [(e & He & Hmoves) Hfree].
    destruct (ratio_test (room x) (fun c => dot I (fst c) z) constraints)
      as (t & Ht & Hfits & c & Hc & Hrate & Hused).
    { now apply feasible_constraints. }
    { destruct (Qlt_le_dec 0 (z e)); [exists (entry e 1, most e) | exists (entry e (-1), 0)];
        (split; [|cbn [fst]; rewrite dot_entry by trivial; lra]);
        unfold constraints; rewrite !in_app_iff, !in_map_iff; eauto. }
    assert (Hroom : forall d, room (fun e => x e + t * z e) d == room x d - t * dot I (fst d) z).
    { intros d. unfold room. rewrite dot_move. ring. }
    assert (Hslack : 0 < room x c) by (apply Qnot_le_lt; intros ?%Hfree; trivial; lra).
    exists t. split; [nra|]. split.
    - apply feasible_constraints. intros d Hd%Hfits. rewrite Hroom. lra.
    - apply filter_fewer with (a := c); trivial; [| | now apply less_true].
      + intros d Hd. rewrite !less_true, Hroom. intros Hafter. apply Qnot_le_lt. intros Htight.
        rewrite (Hfree d Hd Htight) in Hafter. lra.
      + apply not_true_is_false. rewrite less_true, Hroom. lra.
  Qed.

  Lemma from_extreme_points G alpha x :
    feasible I x ->
    (forall y, extreme I y -> incl (support I y) (support I x) ->
               hull I G (fun e => alpha * y e)) ->
    hull I G (fun e => alpha * x e).
  Proof.
    induction x as [x IH] using (Wf_nat.induction_ltof1 _ slack). intros Hx Hcorners.
    destruct (extreme_or_free x Hx) as [|(z & Hz)]; [auto using incl_refl|].
    destruct (longest_step x z Hx Hz) as (s & Hs & Hahead & ?).
    destruct (longest_step x (fun e => 0 + -1 * z e) Hx) as (t & Ht & Hbehind & ?).
    { destruct Hz as [(e & ? & ?) Hfree]. split; [exists e; split; [trivial | lra]|].
      intros c Hc Htight. rewrite (dot_move _ (fun _ => 0)), dot_zero, Hfree by trivial. ring. }
    eapply hull_convex with (t := t / (s + t)).
    1: apply (IH (fun e => x e + s * z e)); trivial.
    2: apply (IH (fun e => x e + t * (0 + -1 * z e))); trivial.
    1, 2: intros y Hy Hinside; apply Hcorners; trivial; intros e [He Hpos]%Hinside%in_support;
      apply in_support; split; trivial;
      generalize (feasible_bounds Hahead He), (feasible_bounds Hbehind He);
      destruct (Qlt_le_dec 0 (z e)); nra.
    - split; [apply Qle_shift_div_l | apply Qle_shift_div_r]; lra.
    - intros. cbv beta. field. lra.
  Qed.

  Lemma extreme_hull x : feasible I x -> hull I (extreme I) x.
  Proof.
    intros Hx. destruct (from_extreme_points (extreme I) 1 x Hx) as (L & HL & Hmean).
    - intros y Hy _. apply (hull_member I _ y); trivial. intros. ring.
    - exists L. split; trivial. intros e He. rewrite (Hmean e He). ring.
  Qed.

  Theorem theorem_any_point alpha x :
    (forall y, extreme I y -> exists L, lottery_for I alpha y L) ->
    feasible I x -> exists L, lottery_for I alpha x L.
  Proof.
    intros H Hx. apply (from_extreme_points (solution I) alpha x Hx). intros y Hy _. now apply H.
  Qed.
End Splitting.
