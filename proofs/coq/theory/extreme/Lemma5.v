(** * Lemma 5: a path has an augmentation vector

    Claim. For a simple path from [s] to [t] some vector, nonzero on just the edges of the path,
    changes the load at [s] and at [t] and nowhere else.

    Idea. Put 1 on the last edge and walk back. Give each edge the value that cancels the load
    which the rest of the path puts on the vertex they share. *)

From Packing.theory Require Export Paths.

Lemma joins_demand I e s t v :
  well_formed I -> joins I e s t -> In v (vertices I) ->
  (v = s \/ v = t) /\ 0 < demand I e v \/ (v <> s /\ v <> t) /\ demand I e v == 0.
Proof.
  intros wf [He Hends] Hv. specialize (Hends v).
  destruct (in_dec Nat.eq_dec v (ends I e)) as [Hend|Hoff]; [left | right]; (split; [tauto|]).
  - now apply in_ends in Hend.
  - now apply demand_off_ends.
Qed.

Lemma augment_edge I e s t :
  well_formed I -> joins I e s t -> augments I (add (fun _ => 0) e 1) s t [e].
Proof.
  intros wf Hjoins. split.
  - intros f. unfold add. simpl. destruct (Nat.eqb_spec f e); intuition (congruence || lra).
  - intros v Hv. rewrite load_add by apply Hjoins. unfold load. rewrite dot_zero.
    destruct (joins_demand I e s t v wf Hjoins Hv); intuition lra.
Qed.

Lemma augment_step I z e s u t es :
  well_formed I -> joins I e s u -> s <> u -> s <> t -> u <> t -> ~ In e es ->
  augments I z u t es -> augments I (add z e (- load I z u / demand I e u)) s t (e :: es).
Proof.
  intros wf Hjoins Hsu Hst Hut Hnew [Hedges Hloads].
  assert (Hu : In u (ends I e)) by (apply Hjoins; now right). apply in_ends in Hu as [Hu Hd].
  set (c := - load I z u / demand I e u).
  assert (Hcancel : load I z u + c * demand I e u == 0) by (unfold c; field; lra).
  assert (Hc : ~ c == 0). { intros Hzero. assert (load I z u == 0) as ?%Hloads by nra; tauto. }
  split.
  - intros f. unfold add. simpl. destruct (Nat.eqb_spec f e) as [->|].
    + apply Hedges in Hnew. split; [lra | tauto].
    + rewrite Hedges. intuition congruence.
  - intros v Hv. rewrite load_add by apply Hjoins. specialize (Hloads v Hv).
    destruct (joins_demand I e s u v wf Hjoins Hv) as [[[->| ->] Hdv]|[Hoff Hdv]].
    + assert (load I z s == 0) by tauto. split; [|tauto]. intros Hzero. destruct Hc. nra.
    + intuition congruence.
    + rewrite Hdv, Qmult_0_r, Qplus_0_r. tauto.
Qed.

Theorem lemma_5 I s t vs es :
  well_formed I -> path I s t vs es -> NoDup vs -> exists z, augments I z s t es.
Proof.
  intros wf Hpath. induction Hpath as [|e s u t vs es Hjoins Hpath IH]; [eauto using augment_edge|].
  intros [Hs Hsimple]%NoDup_cons_iff. destruct (IH Hsimple) as [z Hz].
  assert (Hnew : ~ In e es).
  { intros He. apply Hs, (path_edges _ _ _ _ _ Hpath e s He), Hjoins. now left. }
  destruct (path_ends _ _ _ _ _ Hpath) as (rest & -> & Ht).
  apply NoDup_cons_iff in Hsimple as [Hu _]. simpl in Hs.
  eexists. apply (augment_step I z e s u); trivial; intros ->; tauto.
Qed.
