(** * Iterative packing

    Claim. Let [alpha <= 1 / (k + 1)]. If every nonzero feasible point below 1 has an edge that
    can be packed last, then every feasible point has a lottery at [alpha].

    Idea. For the fractional parts, remove such an edge, recurse, and put it back by Lemma 1.
    The whole parts then go on top. *)

From Packing.theory Require Export Copies.

(** [e] meets the condition of Lemma 1 in every lottery for the rest of [x]. *)
Definition can_go_last (I : instance) (alpha : Q) (x : vector) (e : nat) : Prop :=
  forall L, lottery_for I alpha (without x e) L ->
  alpha * x e <= 1 - sum (fun v => beta I L v (demand I e v)) (ends I e).

Section Iteration.
  Variables (I : instance) (k : nat) (alpha : Q).
  Hypothesis wf : well_formed I.
  Hypothesis Hk : sparse I k.
  Hypothesis Halpha : 0 <= alpha.
  Hypothesis Hsmall : alpha * (of_nat k + 1) <= 1.
  Hypothesis last_edge :
    forall x, feasible I x -> below_one I x -> support I x <> [] ->
    exists e, In e (support I x) /\ can_go_last I alpha x e.

  Lemma pack_fractions x : feasible I x -> below_one I x -> packable I alpha x.
  Proof.
    induction x as [x IH] using (Wf_nat.induction_ltof1 _ (fun x => length (support I x))).
    intros Hx Hbelow. destruct (list_eq_dec Nat.eq_dec (support I x) []); [now apply pack_nothing|].
    destruct (last_edge x) as (e & Hsupport & Hlast); trivial.
    destruct (IH (without x e)) as (L & HL & Hrounded).
    { now apply support_shrinks. }
    { now apply feasible_without. }
    { intros f Hf. pose proof (without_below e Hx Hf). specialize (Hbelow f Hf). lra. }
    apply in_support in Hsupport as [He Hpos].
    destruct (lemma_1 I alpha x e L) as (L' & Hpacked & HL'); auto.
    exists L'. split; trivial. refine (packed_all _ _ _ _ _ Hpacked _). intros p z Hz.
    pose proof (removed_never_drawn HL He Hz).
    split; intros f Hf; specialize (Hrounded p z Hz f Hf); pose proof (without_below e Hx Hf);
      unfold add; destruct (Nat.eqb_spec f e) as [->|]; lra.
  Qed.

  Lemma iterative_packing x : feasible I x -> exists L, lottery_for I alpha x L.
  Proof. apply (pack_copies I k); auto using pack_fractions. Qed.
End Iteration.
