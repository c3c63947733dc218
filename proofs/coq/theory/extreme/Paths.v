(** * Facts about paths, cycles and components *)

From Packing.theory Require Export Points.

Lemma path_ends I s t vs es : path I s t vs es -> exists rest, vs = s :: rest /\ In t rest.
Proof.
  induction 1 as [|e s u t vs es _ _ (rest & -> & ?)]; eexists; split; trivial; simpl; auto.
Qed.

Lemma path_edges I s t vs es :
  path I s t vs es -> forall e v, In e es -> In v (ends I e) -> In v vs.
Proof.
  induction 1 as [e s t [_ Hends]|e s u t vs es [_ Hends] Hpath IH]; simpl; intros f v [<-|Hf] Hv;
    try easy; eauto; apply Hends in Hv as [->| ->]; auto.
  destruct (path_ends _ _ _ _ _ Hpath) as (rest & -> & _). simpl. auto.
Qed.

Lemma path_length I s t vs es : path I s t vs es -> length vs = S (length es).
Proof. induction 1; simpl; congruence. Qed.

Lemma joins_sym I e u v : joins I e u v -> joins I e v u.
Proof. intros [He H]. split; trivial. intros w. rewrite H. tauto. Qed.

Lemma joins_ends I e u v : joins I e u v -> In u (ends I e) /\ In v (ends I e).
Proof. intros [_ H]. rewrite !H. auto. Qed.

Lemma path_vertices I s t vs es : path I s t vs es -> incl vs (vertices I).
Proof.
  induction 1 as [e s t [[]%in_ends []%in_ends]%joins_ends|e s u t vs es [[]%in_ends _]%joins_ends];
    auto using incl_cons, incl_nil_l.
Qed.

Lemma path_prefix I s t vs es w :
  path I s t vs es -> NoDup vs -> NoDup es -> In w vs -> w <> s ->
  exists ws fs, path I s w ws fs /\ NoDup ws /\ NoDup fs /\ incl ws vs /\ incl fs es.
Proof.
  induction 1 as [e s t Hjoins|e s u t vs es Hjoins Hpath IH].
  { intros ? ? [|[<-|[]]] ?; [congruence|]. exists [s; t], [e]. auto 6 using path_edge, incl_refl. }
  intros [Hs ?]%NoDup_cons_iff [He ?]%NoDup_cons_iff [|Hw] ?; [congruence|].
  destruct (Nat.eq_dec w u) as [->|].
  - exists [s; u], [e]. repeat split; auto using path_edge, incl_cons, incl_nil_l, in_eq, in_cons;
      repeat constructor; simpl; lia.
  - destruct IH as (ws & fs & ? & ? & ? & ? & ?); trivial. exists (s :: ws), (e :: fs).
    repeat split; eauto using path_step, incl_cons, incl_tl, in_eq; constructor; auto.
Qed.

Lemma cycle_edges I vs es : cycle I vs es -> forall e v, In e es -> In v (ends I e) -> In v vs.
Proof.
  intros (_ & _ & s & Hpath) e v He Hv.
  destruct (path_edges _ _ _ _ _ Hpath e v He Hv) as [<-|]; trivial.
  now destruct (path_ends _ _ _ _ _ Hpath) as (rest & [= <-] & ?).
Qed.

Section Connected.
  Context {I : instance} {F : nat -> Prop}.

  Lemma connected_trans {u v w} : connected I F u v -> connected I F v w -> connected I F u w.
  Proof. induction 1; eauto using connected_step. Qed.

  Lemma connected_sym {u v} : connected I F u v -> connected I F v u.
  Proof.
    induction 1 as [|e u v w ? ?%joins_sym _ IH]; [constructor|].
    apply (connected_trans IH). eauto using connected.
  Qed.

  Lemma path_connected {s t vs es} :
    path I s t vs es -> (forall e, In e es -> F e) -> forall v, In v vs -> connected I F v t.
  Proof.
    induction 1 as [e s t ?|e s u t vs es ? Hpath IH]; simpl; intros HF v.
    - intros [<-|[<-|[]]]; [apply (connected_step I F e s t)|]; auto using connected_same.
    - intros [<-|]; auto. apply (connected_step I F e s u); auto. apply IH; auto.
      destruct (path_ends _ _ _ _ _ Hpath) as (rest & -> & _). now left.
  Qed.

  (** Without one of its edges, a path still links each of its vertices to one of its two ends. *)
  Lemma path_but_one {s t vs es} cut :
    path I s t vs es -> NoDup es -> (forall e, In e es -> e <> cut -> F e) ->
    forall v, In v vs -> connected I F v s \/ connected I F v t.
  Proof.
    induction 1 as [e s t ?|e s u t vs es Hjoins%joins_sym Hpath IH]; simpl.
    { intros _ _ v [<-|[<-|[]]]; auto using connected_same. }
    intros [Hnew Hdistinct]%NoDup_cons_iff HF v [<-|Hv]; [auto using connected_same|].
    destruct (Nat.eq_dec e cut) as [<-|].
    - right. apply (path_connected Hpath); trivial. intros f Hf. apply HF; [auto | congruence].
    - destruct (IH Hdistinct) with (v := v) as [Hu|]; auto.
      left. apply (connected_trans Hu). eauto using connected.
  Qed.

  Lemma cycle_but_one {vs es} cut :
    cycle I vs es -> (forall e, In e es -> e <> cut -> F e) ->
    forall u v, In u vs -> In v vs -> connected I F u v.
  Proof.
    intros (_ & Hdistinct & s & Hpath) HF.
    assert (Hhome : forall v, In v vs -> connected I F v s).
    { intros v Hv. destruct (path_but_one cut Hpath Hdistinct HF v); auto using in_cons. }
    intros u v Hu%Hhome Hv%Hhome. exact (connected_trans Hu (connected_sym Hv)).
  Qed.
End Connected.

Lemma touches_joined I e u w v :
  joins I e u w -> In v (vertices I) -> touches I e v = (v =? u) || (v =? w).
Proof.
  intros [_ H] Hv. apply eq_true_iff_eq. rewrite orb_true_iff, !Nat.eqb_eq, <- H.
  unfold ends. rewrite filter_In. tauto.
Qed.

(** A simple path has one edge at each of its ends, and two at each vertex between. *)
Lemma path_degrees I s t vs es v :
  path I s t vs es -> NoDup vs -> In v vs ->
  (count (fun e => touches I e v) es + Nat.b2n (v =? s) + Nat.b2n (v =? t) = 2)%nat.
Proof.
  intros Hpath Hsimple Hv. pose proof (path_vertices _ _ _ _ _ Hpath v Hv) as Hvertex. unfold count.
  induction Hpath as [e s t Hjoins|e s u t vs es Hjoins Hpath IH]; simpl filter;
    rewrite (touches_joined _ _ _ _ v Hjoins Hvertex);
      apply NoDup_cons_iff in Hsimple as [Hs Hsimple].
  - simpl in *. destruct (Nat.eqb_spec v s), (Nat.eqb_spec v t); simpl; lia.
  - destruct (path_ends _ _ _ _ _ Hpath) as (rest & Hvs & Ht).
    destruct (Nat.eqb_spec v s) as [->|].
    + destruct (Nat.eqb_spec s t); [subst; destruct Hs; now right|].
      enough (~ 0 < count (fun e => touches I e s) es)%nat by (unfold count in *; simpl; lia).
      intros (f & Hf & ?)%count_positive.
      now apply Hs, (path_edges _ _ _ _ _ Hpath f s Hf), filter_In.
    + destruct Hv as [|Hv]; [congruence|]. specialize (IH Hsimple Hv).
      destruct (v =? u); simpl in *; lia.
Qed.
