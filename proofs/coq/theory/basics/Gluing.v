(** * Gluing two mixtures along an event

    Claim. If an event of one mixture is as likely as an event of another, the two can be drawn
    together so that either both events happen or neither does.

    Idea. Draw from the first, and then from the second given the same answer. *)

From Packing.theory Require Export Mixing.

Lemma sum_pairs {A B} (f : A * B -> Q) l m :
  sum f (list_prod l m) == sum (fun a => sum (fun b => f (a, b)) m) l.
Proof. induction l as [|a l IH]; simpl; [reflexivity | now rewrite sum_app, sum_map, IH]. Qed.

Definition answer (L : outcomes) (P : vector -> bool) (b : bool) : Q :=
  chance L (fun z => eqb b (P z)).

Lemma answer_value G L P b :
  mixture G L -> answer L P b == if b then chance L P else 1 - chance L P.
Proof.
  intros HL. destruct b; [apply expect_eq; intros z; now destruct (P z)|].
  transitivity (expect L (fun z => 1 + -1 * indicator (P z))).
  - apply expect_eq. intros z. now destruct (P z).
  - rewrite expect_plus, expect_scale, (expect_const 1 HL). unfold chance. ring.
Qed.

Lemma answer_positive G L P p z : mixture G L -> In (p, z) L -> 0 < answer L P (P z).
Proof.
  intros HL Hz. apply Qnot_le_lt. intros Hnever.
  apply (expect_zero _ HL) with (3 := Hz) in Hnever; [|intros; apply indicator_range].
  now rewrite eqb_reflx in Hnever.
Qed.

Lemma glue (G H K : vector -> Prop) L M P R (join : vector -> vector -> vector) :
  mixture G L -> mixture H M -> chance L P == chance M R ->
  (forall y z, G y -> H z -> P y = R z -> K (join y z)) ->
  exists N, mixture K N /\
    (forall g, (forall y z, g (join y z) == g y) -> expect N g == expect L g) /\
    (forall g, (forall y z, g (join y z) == g z) -> expect N g == expect M g).
Proof.
  intros HL HM Hagree Hjoin.
  assert (Hsame : forall b, answer L P b == answer M R b).
  { intros b. rewrite (answer_value G), (answer_value H) by trivial. destruct b; lra. }
  pose (link y z := / answer L P (P y) * indicator (eqb (P y) (R z))).
  set (N := map (fun '(a, b) => (fst a * fst b * link (snd a) (snd b), join (snd a) (snd b)))
    (list_prod L M)).
  assert (Hfirst : forall g, (forall y z, g (join y z) == g y) -> expect N g == expect L g).
  { intros g Hg. unfold expect, N. rewrite sum_map, sum_pairs. apply sum_eq. intros [p y] Hy.
    transitivity (p * g y / answer L P (P y) * answer M R (P y)).
    - unfold answer at 2. unfold chance, expect. rewrite <- sum_scale. apply sum_eq. intros b _.
      simpl. rewrite Hg. unfold link, Qdiv. ring.
    - pose proof (answer_positive G L P p y HL Hy). rewrite <- Hsame. simpl. field. lra. }
  assert (Hsecond : forall g, (forall y z, g (join y z) == g z) -> expect N g == expect M g).
  { intros g Hg. unfold expect, N. rewrite sum_map, sum_pairs, sum_swap. apply sum_eq.
    intros [q z] Hz. transitivity (q * g z / answer L P (R z) * answer L P (R z)).
    - unfold answer at 2. unfold chance, expect. rewrite <- sum_scale. apply sum_eq. intros a _.
      simpl. rewrite Hg. unfold link, Qdiv. destruct (P (snd a)), (R z); simpl; ring.
    - pose proof (answer_positive H M R q z HM Hz). rewrite Hsame. simpl. field. lra. }
  destruct (drawn_mixture K N) as [HN Hdrawn].
  - intros r w ([[p y] [q z]] & [= <- <-] & [Hy Hz]%in_prod_iff)%in_map_iff.
    destruct (proj1 HL p y Hy), (proj1 HM q z Hz). assert (0 < p * q) by nra.
    pose proof (Qinv_lt_0_compat _ (answer_positive G L P p y HL Hy)). unfold link.
    destruct (eqb_spec (P y) (R z)); simpl; split; auto; nra.
  - now rewrite Hfirst, (expect_const 1 HL).
  - exists (drawn N). split; trivial. split; intros g Hg; rewrite Hdrawn; auto.
Qed.
