(** * Expectation over a lottery

    Linearity, Markov's inequality, and what the marginals say about single outcomes. *)

From Packing.theory Require Export Points.

Lemma expect_plus L g h : expect L (fun z => g z + h z) == expect L g + expect L h.
Proof. unfold expect. rewrite <- sum_plus. apply sum_eq. intros. ring. Qed.

Lemma expect_scale L c g : expect L (fun z => c * g z) == c * expect L g.
Proof. unfold expect. rewrite <- sum_scale. apply sum_eq. intros. ring. Qed.

Lemma expect_sum L (g : nat -> vector -> Q) l :
  expect L (fun z => sum (fun a => g a z) l) == sum (fun a => expect L (g a)) l.
Proof. unfold expect. rewrite sum_swap. apply sum_eq. intros. now rewrite sum_scale. Qed.

Lemma expect_eq L g h : (forall z, g z == h z) -> expect L g == expect L h.
Proof. intros H. apply sum_eq. intros. now rewrite H. Qed.

Section Mixture.
  Context {G : vector -> Prop} {L : outcomes}.

  Lemma expect_le g h :
    mixture G L -> (forall p z, In (p, z) L -> g z <= h z) -> expect L g <= expect L h.
  Proof.
    intros [HL _] H. apply sum_le. intros [p z] Hz. simpl.
    specialize (H p z Hz). destruct (HL p z Hz) as [? _]. nra.
  Qed.

  Lemma expect_const c : mixture G L -> expect L (fun _ => c) == c.
  Proof.
    intros [_ Htotal]. transitivity (c * sum fst L); [|rewrite Htotal; ring].
    rewrite <- sum_scale. apply sum_eq. intros. ring.
  Qed.

  Lemma chance_nonneg P : mixture G L -> 0 <= chance L P.
  Proof.
    intros HL. rewrite <- (expect_const 0 HL). apply expect_le; trivial. intros.
    apply indicator_range.
  Qed.

  Lemma markov P c g :
    mixture G L -> (forall p z, In (p, z) L -> 0 <= g z /\ (P z = true -> c <= g z)) ->
    c * chance L P <= expect L g.
  Proof.
    intros HL H. unfold chance. rewrite <- expect_scale. apply expect_le; trivial.
    intros p z [? Hbig]%H. destruct (P z); simpl; [specialize (Hbig eq_refl)|]; lra.
  Qed.

  Lemma union_bound (P : nat -> vector -> bool) l :
    mixture G L ->
    1 - sum (fun a => chance L (P a)) l <= chance L (fun z => forallb (fun a => negb (P a z)) l).
  Proof.
    intros HL. unfold chance. rewrite <- (expect_sum L (fun a z => indicator (P a z))).
    apply (Qplus_le_l _ _ (expect L (fun z => sum (fun a => indicator (P a z)) l))).
    rewrite <- expect_plus. apply Qle_trans with (expect L (fun _ => 1)).
    - rewrite expect_const by trivial. lra.
    - apply expect_le; trivial. intros _ z _. induction l as [|a l IH]; simpl; [lra|].
      pose proof (indicator_range (forallb (fun a => negb (P a z)) l)).
      destruct (P a z); simpl; lra.
  Qed.

  (** What is never negative and is 0 on average is 0 in every outcome. *)
  Lemma expect_zero g :
    mixture G L -> (forall p z, In (p, z) L -> 0 <= g z) -> expect L g <= 0 ->
    forall p z, In (p, z) L -> g z == 0.
  Proof.
    intros [HL _] Hg Hzero p z Hz.
    assert (Hterm : p * g z <= expect L g).
    { apply (term_le_sum (fun o => fst o * g (snd o)) L (p, z)); trivial.
      intros [q y] Hy. simpl. specialize (Hg q y Hy). destruct (HL q y Hy) as [? _]. nra. }
    specialize (Hg p z Hz). destruct (HL p z Hz) as [? _]. nra.
  Qed.

  (** Some outcome is at least as good as the average. *)
  Lemma above_average g : mixture G L -> exists p z, In (p, z) L /\ expect L g <= g z.
  Proof.
    intros HL. destruct (least_member (fun o => - g (snd o)) L) as ([p z] & Hz & Hbest).
    { intros Hempty. destruct HL as [_ Htotal]. now rewrite Hempty in Htotal. }
    exists p, z. split; trivial. rewrite <- (expect_const (g z) HL). apply expect_le; trivial.
    intros q y Hy%Hbest. simpl in Hy. lra.
  Qed.
End Mixture.

Section Chance.
  Context {I : instance} {L : outcomes}.

  Lemma outcome_solution {p z} : lottery I L -> In (p, z) L -> solution I z.
  Proof. intros [H _] Hz. now apply H in Hz. Qed.

  Context {alpha : Q} {x : vector}.
  Hypothesis HL : lottery_for I alpha x L.

  Lemma lottery_for_eq y : (forall e, In e (edges I) -> x e == y e) -> lottery_for I alpha y L.
  Proof. intros H. split; [apply HL|]. intros e He. rewrite <- (H e He). now apply HL. Qed.

  Lemma expect_dot w : expect L (dot I w) == alpha * dot I w x.
  Proof.
    unfold dot. rewrite (expect_sum L (fun e z => w e * z e)), <- sum_scale.
    apply sum_eq. intros e He. rewrite (expect_scale L (w e) (fun z => z e)).
    change (expect L _) with (marginal L e). rewrite (proj2 HL e He). ring.
  Qed.

  Lemma expect_load v : expect L (fun z => load I z v) == alpha * load I x v.
  Proof. apply expect_dot. Qed.

  Lemma expect_crowd v : expect L (fun z => crowd I z v) == alpha * crowd I x v.
  Proof. apply expect_dot. Qed.

  Lemma never_drawn {e p z} : In e (edges I) -> x e == 0 -> In (p, z) L -> z e == 0.
  Proof.
    intros He Hzero. apply (expect_zero (fun z => z e) (proj1 HL)).
    - intros q y Hy. now apply (outcome_solution (proj1 HL) Hy).
    - change (expect L _) with (marginal L e). rewrite (proj2 HL e He), Hzero. lra.
  Qed.
End Chance.

Lemma removed_never_drawn {I alpha x e L p z} :
  lottery_for I alpha (without x e) L -> In e (edges I) -> In (p, z) L -> z e == 0.
Proof. intros HL He. apply (never_drawn HL He). unfold without. now rewrite Nat.eqb_refl. Qed.
