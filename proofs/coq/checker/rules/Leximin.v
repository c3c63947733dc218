(** * A lottery that gives everyone an unimprovable share is leximin *)

From Packing.checker Require Export Exact.

(** How many members of a list are at most [level]. *)
Definition at_most (level : Q) : list Q -> Q := sum (fun q => if level <? q then 0 else 1).

Lemma at_most_member level l : 0 < at_most level l <-> exists q, In q l /\ q <= level.
Proof.
  unfold at_most. split.
  - induction l as [| a l IH]; simpl; [lra |]. destruct (Qlt_bool_spec level a); [| eauto].
    rewrite Qplus_0_l. intros (q & ? & ?)%IH. eauto.
  - intros (q & Hq & ?). eapply Qlt_le_trans, sum_term, Hq; cbv beta.
    + destruct (Qlt_bool_spec level q); lra.
    + intros b _. destruct (level <? b); lra.
Qed.

Lemma head_is_least a l q : Sorted Qle (a :: l) -> In q (a :: l) -> a <= q.
Proof.
  intros H%(Sorted_extends Qle_trans) [<- | Hq]; [lra |]. rewrite Forall_forall in H. auto.
Qed.

(** Up to [==], the list [s] holds the numbers [u p], and [t'] holds the numbers [t p]. *)
Lemma sorted_below {A} (t u : A -> Q) : forall people s t',
  length s = length people -> Sorted Qle s -> Sorted Qle t' ->
  (forall level, at_most level s == at_most level (map u people)) ->
  Forall2 (fun p q => t p == q) people t' ->
  (forall p, In p people -> t p < u p -> exists q, In q people /\ t q <= t p /\ u q < t q) ->
  lexicographic_le s t'.
Proof.
  induction people as [| p people IH]; intros [| a s] t' Hlength Hs Ht Hsame Hfor Hfair; try easy;
    inversion Hfor as [| ? b ? rest Hb Hrest]; subst; [easy |].
  assert (forall q, In q (p :: people) -> a <= u q) as Ha.
  { intros q Hq%(in_map u). destruct (proj1 (at_most_member (u q) (a :: s))) as (r & Hr & ?).
    - rewrite Hsame. apply at_most_member. exists (u q). split; [easy | lra].
    - apply head_is_least in Hr; [lra | easy]. }
  simpl. destruct (Qlt_le_dec a b); [now left | right].
  assert (u p <= t p) as Hp.
  { apply Qnot_lt_le. intros (r & Hr%Ha & ? & ?)%Hfair; [lra | now left]. }
  pose proof (Ha p (or_introl eq_refl)). split; [lra |].
  apply IH; trivial; try (eapply Sorted_inv; eassumption); [now injection Hlength | |].
  - intros level. specialize (Hsame level). unfold at_most in *. simpl in Hsame.
    destruct (Qlt_bool_spec level a), (Qlt_bool_spec level (u p)); lra.
  - intros r Hr (r' & [<- | ?] & ? & ?)%Hfair; [lra | eauto | now right].
Qed.

Theorem unimprovable_is_leximin I V people t L :
  unimprovable I V people t -> admissible I V L -> (forall p, In p people -> t p <= share I L p) ->
  (forall p, In p people -> share I L p == t p) /\ leximin I V people L.
Proof.
  intros Hfair HL Hleast.
  assert (forall p, In p people -> share I L p == t p) as Hexact.
  { intros p Hp. apply Qle_antisym; auto. apply Qnot_lt_le.
    intros (q & ?%Hleast & _ & ?)%(Hfair L p HL Hp). lra. }
  split; trivial. split; trivial. intros L' s s' HL' [Hs Hsorted] [Hs' Hsorted'].
  apply Permutation_map_inv in Hs as (order & -> & Horder). rewrite Horder in Hs'.
  apply (sorted_below t (share I L') order); trivial.
  - now rewrite Hs', map_length.
  - intros level. now apply sum_permute.
  - setoid_rewrite Horder in Hexact. clear - Hexact.
    induction order; constructor; [symmetry |]; auto using in_eq, in_cons.
  - setoid_rewrite <- Horder. intros p. now apply Hfair.
Qed.
