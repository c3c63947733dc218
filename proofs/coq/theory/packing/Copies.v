(** * Copies: whole parts go last

    Claim. Let [alpha <= 1 / (k + 1)]. If every feasible point below 1 has a lottery at [alpha]
    whose outcomes hold at most one copy of an edge, then every feasible point has a lottery.

    Idea. Start from the fractional parts, and add the whole part of each edge as one bundle, by
    the first case of Lemma 4. No outcome holds more of an edge than its value rounded up, so the
    bundles stay within the copies. *)

From Packing.theory Require Export Lemma4Whole.

Definition below_one (I : instance) (x : vector) : Prop := forall e, In e (edges I) -> x e < 1.

(** [x] has a lottery in which no outcome holds more of an edge than its value rounded up. *)
Definition packable (I : instance) (alpha : Q) (x : vector) : Prop :=
  exists L, lottery_for I alpha x L /\
            forall p z, In (p, z) L -> forall e, In e (edges I) -> z e < x e + 1.

Lemma pack_nothing I alpha x :
  well_formed I -> feasible I x -> support I x = [] -> packable I alpha x.
Proof.
  intros wf Hx Hempty. exists [(1, fun _ => 0)]. split; [split; [split|]|].
  - intros p z [[= <- <-]|[]]. split; [lra | now apply solution_empty].
  - reflexivity.
  - intros e He. pose proof (feasible_bounds Hx He). unfold marginal. simpl.
    destruct (Qlt_le_dec 0 (x e)); [|setoid_replace (x e) with 0 by lra; ring].
    assert (Hin : In e (support I x)) by now apply in_support. now rewrite Hempty in Hin.
  - intros p z [[= <- <-]|[]] e He. pose proof (feasible_bounds Hx He). lra.
Qed.

Section Copies.
  Variables (I : instance) (k : nat) (alpha : Q).
  Hypothesis wf : well_formed I.
  Hypothesis Hk : sparse I k.
  Hypothesis Halpha : 0 <= alpha.
  Hypothesis Hsmall : alpha * (of_nat k + 1) <= 1.
  Hypothesis pack_fractions : forall x, feasible I x -> below_one I x -> packable I alpha x.

  Lemma pack_whole_part x e n :
    feasible I x -> In e (edges I) -> whole n -> 0 < n <= x e ->
    (feasible I (add x e (- n)) -> packable I alpha (add x e (- n))) -> packable I alpha x.
  Proof.
    intros Hx He Hwhole Hn Hrest. set (y := add x e (- n)) in *.
    assert (Hy : feasible I y).
    { apply (feasible_below wf x); trivial. intros f Hf. pose proof (feasible_bounds Hx Hf).
      unfold y, add. destruct (Nat.eqb_spec f e) as [->|]; lra. }
    destruct (Hrest Hy) as (L & HL & Hrounded).
    destruct (pack_whole I k alpha y L e n) as (L' & Hpacked & HL'); trivial; try lra.
    - apply (positive_unclipped Hx He). lra.
    - intros v Hv. unfold y. rewrite load_add by trivial. pose proof (feasible_load Hx Hv). lra.
    - intros p z Hz. specialize (Hrounded p z Hz e He). unfold y, add in Hrounded.
      rewrite Nat.eqb_refl in Hrounded. pose proof (feasible_bounds Hx He).
      apply Qnot_lt_le. intros Hover. apply whole_gap in Hover; [lra | now apply wf |].
      apply whole_plus; trivial. now apply (outcome_solution (proj1 HL) Hz).
    - exists L'. split.
      + apply (lottery_for_eq HL'). intros f _. unfold y, add. destruct (f =? e); ring.
      + refine (packed_all _ _ _ _ _ Hpacked _). intros p z Hz.
        split; intros f Hf; specialize (Hrounded p z Hz f Hf); unfold y, add in *;
          destruct (f =? e); lra.
  Qed.

  Lemma pack_whole_parts large :
    incl large (edges I) -> forall x, feasible I x ->
    (forall e, In e (edges I) -> In e large \/ x e < 1) -> packable I alpha x.
  Proof.
    induction large as [|e large IH]; intros Hlarge x Hx Hothers.
    { apply pack_fractions; trivial. intros e He. now destruct (Hothers e He). }
    apply incl_cons_inv in Hlarge as [He Hlarge].
    destruct (whole_part (x e)) as (n & Hwhole & ? & ?); [now apply Hx|].
    destruct (Qlt_le_dec 0 n).
    - apply (pack_whole_part x e n); trivial; [lra|]. intros Hy. apply IH; trivial.
      intros f Hf. unfold add. destruct (Nat.eqb_spec f e) as [->|]; [right; lra|].
      destruct (Hothers f Hf) as [[|]|]; auto. congruence.
    - apply IH; trivial. intros f Hf. destruct (Hothers f Hf) as [[<-|]|]; auto. right. lra.
  Qed.

  Lemma pack_copies x : feasible I x -> exists L, lottery_for I alpha x L.
  Proof.
    intros Hx. destruct (pack_whole_parts (edges I) (incl_refl _) x Hx) as (L & HL & _); eauto.
  Qed.
End Copies.
