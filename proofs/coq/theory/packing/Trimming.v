(** * Obtaining an exact decomposition

    Claim. A lottery whose marginals are at least [alpha * x] gives one with exactly those.

    Idea. Edge by edge, drop all copies with the probability that takes away the excess. *)

From Packing.theory Require Export Mixing.

Lemma trim_edge I L e target :
  well_formed I -> lottery I L -> 0 <= target <= marginal L e ->
  exists M, lottery I M /\ forall f, marginal M f == if f =? e then target else marginal L f.
Proof.
  intros wf HL [Hshare Hproduct]%share_of. set (kept := target / marginal L e) in *.
  destruct (branch _ (solution I) L (fun _ => 1 - kept) (fun z => without z e) HL)
    as (M & HM & Hexpect).
  { intros z Hz. split; [lra|]. split; trivial. split; [apply feasible_without, Hz; trivial|].
    intros f Hf. unfold without. destruct (f =? e); [apply whole_0 | now apply Hz]. }
  exists M. split; trivial. intros f. rewrite marginal_expect, Hexpect. unfold without.
  destruct (Nat.eqb_spec f e) as [->|].
  - rewrite <- Hproduct, marginal_expect, <- expect_scale. apply expect_eq. intros. ring.
  - apply (expect_eq L _ (fun z => z f)). intros. ring.
Qed.

Theorem lemma_trimming I alpha x L :
  well_formed I -> lottery I L -> (forall e, In e (edges I) -> 0 <= alpha * x e <= marginal L e) ->
  exists M, lottery_for I alpha x M.
Proof.
  intros wf HL Hcovers. unfold lottery_for.
  enough (exists M, lottery I M /\ (forall e, In e (edges I) -> marginal M e == alpha * x e) /\
                    forall e, ~ In e (edges I) -> marginal M e == marginal L e)
    as (M & ? & ? & _) by eauto.
  assert (Hdistinct : NoDup (edges I)) by apply seq_NoDup.
  induction Hdistinct as [|e F Hnew _ IH]; [now exists L|].
  destruct IH as (M & HM & Hdone & Hrest); auto using in_cons.
  destruct (trim_edge I M e (alpha * x e)) as (N & HN & Htrimmed); trivial.
  { rewrite Hrest; auto using in_eq. }
  exists N. split; trivial.
  split; intros f Hf; rewrite Htrimmed; simpl in Hf; destruct (Nat.eqb_spec f e) as [->|].
  - reflexivity.
  - apply Hdone. intuition congruence.
  - tauto.
  - apply Hrest. tauto.
Qed.
