(** * Rules 11 to 15: the stages settle everyone

    People, vertices, lemmas and the value are all *parties*, each with a linear form that a rival
    to the ideal must not lower: a share, the room that is left, or the value. The first parties
    are the people. A stage costs only the unsettled terms of the parties that it names. *)

From Packing.checker Require Export Outcome Linear.

Section Stages.
  Variables (form : nat -> sparse) (tight : nat -> bool) (heads : nat) (due : nat -> Q).
  Variables (best top : vector).

  Record progress : Type := {
    settled : table sparse;   (* the settled parties, with the terms that may still matter *)
    fixed : table unit;       (* the settled edges *)
    queue : list nat          (* the people by rising share, from the first who is unsettled *)
  }.

  Definition check_party (s : progress) (term : nat * Q) : outcome unit :=
    let (k, multiplier) := term in
    if has (settled s) k then Ok tt else
    require 0 <? multiplier else Invalid "rule 11: something unsettled has a negative multiplier";
    if (k <? heads)%nat then
      require due k <=? due (hd k (queue s))
        else Invalid "rule 12: a stage weights someone who is not among the worst off";
      Ok tt
    else
      require tight k else Invalid "rule 13: a stage has a multiplier on something not tight";
      Ok tt.

  Definition open_terms (s : progress) (k : nat) : sparse :=
    filter' (fun p => negb (has (fixed s) (fst p)))
      (match look (settled s) k with Some l => l | None => form k end).

  Definition at_its_bound (p : nat * Q) : bool :=
    best (fst p) ==? (if 0 <? snd p then top (fst p) else 0).

  Definition nonzero : sparse -> sparse := filter' (fun p => negb (snd p ==? 0)).

  Fixpoint drop_settled (t : table sparse) (l : list nat) : list nat :=
    match l with k :: rest => if has t k then drop_settled t rest else l | [] => [] end.

  Definition take_stage (s : progress) (multipliers : sparse) : outcome progress :=
    let named := nonzero multipliers in
    do _ <- each (check_party s) named;
    let now := put_all (rev_map (fun p => (fst p, open_terms s (fst p))) named) (settled s) in
    let gains := nonzero (combine [] named (get (A := sparse) [] now)) in
    require forallb at_its_bound gains
      else Invalid "rule 14: the ideal could gain by moving an edge";
    Ok {| settled := now;
          fixed := put_all (rev_map (fun p => (fst p, tt)) gains) (fixed s);
          queue := drop_settled now (queue s) |}.

  Definition check_stages (l : list sparse) : outcome unit :=
    let order := sort (fun p q => due p <=? due q) (range heads) in
    do s <- fold take_stage l {| settled := nothing; fixed := nothing; queue := order |};
    match queue s with [] => Ok tt | _ => Invalid "rule 15: no stage settles some person" end.

  (** ** Soundness

      The rival is the ideal plus [change]. It takes nothing from anyone who is no better off than
      [p]. Until [p] is settled, it then changes nothing that is settled. *)

  Variables (change : vector) (p : nat).
  Hypothesis in_range : forall e, 0 <= best e + change e <= top e.
  Hypothesis keeps_tight :
    forall k, (heads <= k)%nat -> tight k = true -> 0 <= apply (form k) change.
  Hypothesis spares : forall k, (k < heads)%nat -> due k <= due p -> 0 <= apply (form k) change.

  Let unchanged (t : table sparse) : Prop :=
    forall k l, look t k = Some l -> apply (form k) change == 0 /\ apply l change == 0.

  Let waiting (s : progress) : Prop :=
    In p (queue s) /\ StronglySorted (fun a b => due a <= due b) (queue s) /\
    unchanged (settled s) /\ forall e, has (fixed s) e = true -> change e == 0.

  Lemma open_terms_eq s k : waiting s -> apply (open_terms s k) change == apply (form k) change.
  Proof.
    intros (_ & _ & Hsettled & Hfixed). unfold open_terms, apply at 1. rewrite sum_filter.
    - destruct (look _ k) eqn:E; [| easy]. destruct (Hsettled _ _ E) as [-> ?]. easy.
    - intros q _ ->%negb_false_iff%Hfixed. lra.
  Qed.

  Lemma party_sign s k m :
    waiting s -> check_party s (k, m) = Ok tt -> 0 <= m * apply (form k) change.
  Proof.
    intros (Hp & Hsorted & Hsettled & _). unfold check_party, has. destruct (look _ k) eqn:E.
    { destruct (Hsettled _ _ E) as [-> _]. lra. }
    destruct (Qlt_bool_spec 0 m); [| easy]. intros K. apply Qmult_le_0_compat; [lra |].
    destruct (Nat.ltb_spec k heads); passed K; [apply spares | apply keeps_tight]; trivial. facts.
    destruct Hsorted as [| a l _ Ha]; [easy |]. rewrite Forall_forall in Ha.
    destruct Hp as [<- | ?%Ha]; simpl in *; lra.
  Qed.

  Lemma in_nonzero q l : In q (nonzero l) -> ~ snd q == 0.
  Proof.
    unfold nonzero. rewrite filter'_filter. intros [_ H]%filter_In E%Qeq_bool_iff.
    now rewrite E in H.
  Qed.

  Lemma drop_settled_keeps t l :
    unchanged t -> In p l -> StronglySorted (fun a b => due a <= due b) l ->
    apply (form p) change == 0 \/
    In p (drop_settled t l) /\ StronglySorted (fun a b => due a <= due b) (drop_settled t l).
  Proof.
    intros Ht. induction l as [| k l IH]; [easy |]. cbn [drop_settled]. unfold has.
    destruct (look t k) eqn:E; [| auto]. intros [<- | ?] [? _]%StronglySorted_inv; [left | auto].
    now apply (Ht _ _ E).
  Qed.

  Lemma take_stage_sound s multipliers s' :
    take_stage s multipliers = Ok s' -> waiting s -> apply (form p) change == 0 \/ waiting s'.
  Proof.
    unfold take_stage. intros H W. set (named := nonzero multipliers) in H. cbv zeta in H.
    set (now := put_all _ (settled s)) in H. set (gains := nonzero (combine _ _ _)) in H.
    passed H. injection H as <-. rename Heqb into Hbounds. facts.
    assert (forall k, match look now k with
      | Some l => (exists m, In (k, m) named) /\ l = open_terms s k \/
                  look (settled s) k = Some l /\ ~ In k (map fst named)
      | None => ~ In k (map fst named) end) as Hnow.
    { intros k. pose proof (look_put_all (rev_map (fun q => (fst q, open_terms s (fst q))) named)
        k (settled s)) as H. fold now in H. rewrite rev_map_eq, map_rev, map_map in H.
      destruct (look now k); rewrite <- !in_rev in H; [| apply H].
      destruct H as [([? m] & [= <- <-] & ?)%in_map_iff | H]; eauto. }
    assert (forall q, In q named -> 0 <= snd q * apply (form (fst q)) change) as Hparties.
    { apply (each_sound _ (fun q _ => check_party s q = Ok tt)) in Heqo; [| now intros ? []].
      clear - Heqo W keeps_tight spares.
      induction Heqo as [| [k m]]; intros q []; subst; eauto using party_sign. }
    assert (forall q, In q gains -> 0 <= - 1 * (snd q * change (fst q))) as Hedges.
    { intros q H%Hbounds. unfold at_its_bound in H. specialize (in_range (fst q)).
      destruct (Qlt_bool_spec 0 (snd q)); facts; nra. }
    assert (apply gains change == apply named (fun k => apply (form k) change)) as Hsame.
    { unfold gains, nonzero, apply at 1. rewrite sum_filter.
      2: { intros q _ ->%negb_false_iff%Qeq_bool_iff. lra. }
      etransitivity; [apply apply_combine |]. etransitivity; [apply Qplus_0_l |]. apply sum_eq.
      intros q Hq%(in_map fst). specialize (Hnow (fst q)). unfold get.
      destruct (look now _); [| easy]. destruct Hnow as [[_ ->] | ?]; [| easy].
      now rewrite open_terms_eq. }
    pose proof (sum_nonnegative _ _ Hparties) as Hup.
    pose proof (sum_nonnegative _ _ Hedges) as Hdown.
    rewrite sum_scale in Hdown. unfold apply at 1 2 in Hsame.
    assert (unchanged now) as Hunchanged.
    { intros k l E. specialize (Hnow k). rewrite E in Hnow.
      destruct Hnow as [[[m Hm] ->] | [? _]]; [| now apply W]. rewrite open_terms_eq by trivial.
      pose proof (sum_term _ _ _ Hparties Hm). pose proof (Hparties _ Hm). apply in_nonzero in Hm.
      cbn [fst snd] in *. split; apply (Qmult_integral_l m); trivial; lra. }
    destruct W as (Hp & Hsorted & _ & Hfixed).
    destruct (drop_settled_keeps now _ Hunchanged Hp Hsorted) as [| []]; [now left | right].
    do 3 (split; trivial). intros e. unfold has in *. cbn [fixed].
    pose proof (look_put_all (rev_map (fun q => (fst q, tt)) gains) e (fixed s)) as K.
    destruct (look (put_all _ _) e); [intros _ | easy]. rewrite rev_map_eq, <- in_rev in K.
    destruct K as [(q & [= <- _] & Hq)%in_map_iff | [E _]]; [| apply Hfixed; now rewrite E].
    pose proof (sum_term _ _ _ Hedges Hq) as K. rewrite sum_scale in K. pose proof (Hedges _ Hq).
    apply in_nonzero in Hq. apply (Qmult_integral_l (snd q)); trivial. lra.
  Qed.

  Theorem stages_sound l : check_stages l = Ok tt -> (p < heads)%nat -> apply (form p) change == 0.
  Proof.
    unfold check_stages. intros H Hp. passed H.
    apply (fold_keeps (fun s => apply (form p) change == 0 \/ waiting s)) in Heqo.
    - destruct Heqo as [| [K _]]; [easy |]. now rewrite Heql0 in K.
    - intros s ? s' K [|]; eauto using take_stage_sound.
    - right. repeat split; try easy; cbn [queue].
      + rewrite sort_permutes, range_seq. apply in_seq. lia.
      + apply Sorted_StronglySorted; [intros ? ? ?; apply Qle_trans |]. apply sort_sorts.
        intros x y. pose proof (Qle_bool_iff (due x) (due y)). destruct (_ <=? _); [tauto |].
        apply Qlt_le_weak, Qnot_le_lt. now intuition.
  Qed.
End Stages.
