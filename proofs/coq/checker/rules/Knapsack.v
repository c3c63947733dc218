(** * Rule 9: the best value under one constraint, by dynamic programming

    The table is the front of Nemhauser and Ullmann: the pairs of a load and a value that no
    other pair beats, by rising load. It has at most one pair for each load up to the capacity. *)

From Packing.checker Require Export Lists.
From Coq Require Export ZArith.
Local Open Scope Z_scope.

Record item : Type := { bulk : Z; gain : Z; stock : Z }.
Definition front : Type := list (Z * Z).

Definition beats (p q : Z * Z) : bool := (fst p <=? fst q) && (snd q <=? snd p).

Section Knapsack.
  Variable room : Z.

  Definition keep (p : Z * Z) (done : front) : front :=
    if room <? fst p then done else
    match done with q :: _ => if beats q p then done else p :: done | [] => [p] end.

  (** Merge [l] with [m] moved by the load [d] and the value [g]. *)
  Fixpoint offer (d g : Z) (l : front) : front -> front -> front :=
    fix inner m done :=
      match l, m with
      | [], [] => rev' done
      | p :: l', [] => offer d g l' m (keep p done)
      | [], q :: m' => inner m' (keep (fst q + d, snd q + g) done)
      | p :: l', q :: m' =>
          let moved := (fst q + d, snd q + g) in
          if (fst p <? fst moved) || beats p moved then offer d g l' m (keep p done)
          else inner m' (keep moved done)
      end.

  Fixpoint same (l m : front) : bool :=
    match l, m with
    | [], [] => true
    | p :: l', q :: m' => (fst p =? fst q) && (snd p =? snd q) && same l' m'
    | _, _ => false
    end.

  (** Offer up to [n] copies. Stop at one that changes nothing, and report its load and value. *)
  Fixpoint offer_copies (n : nat) (d g : Z) (l : front) : front * option (Z * Z) :=
    match n with
    | O => (l, None)
    | S less =>
        let next := offer d g l l [] in
        if same next l then (l, Some (d, g)) else offer_copies less d g next
    end.

  (** An item that a useless one beats is useless too. Among items of one size, with the most
      valuable first, that leaves little more than those which fit together. *)
  Definition offer_item (state : front * option (Z * Z)) (i : item) : front * option (Z * Z) :=
    let (l, useless) := state in
    if match useless with Some p => beats p (bulk i, gain i) | None => false end then state
    else if bulk i =? 0 then (offer 0 (gain i * stock i) l l [], None)
    else offer_copies (Z.to_nat (stock i)) (bulk i) (gain i) l.

  Definition best_front (items : list item) : front :=
    fst (fold_left offer_item items ([(0, 0)], None)).

  (** ** Soundness *)

  Definition reaches (l : front) (w v : Z) : Prop :=
    w <= room -> exists p, In p l /\ fst p <= w /\ v <= snd p.

  Lemma reaches_less l w v w' v' : reaches l w v -> w <= w' -> v' <= v -> reaches l w' v'.
  Proof. intros H ? ? ?. destruct H as (p & ? & ?); [| exists p; split; trivial]; lia. Qed.

  Lemma keep_reaches p done w v :
    reaches done w v \/ fst p <= w /\ v <= snd p -> reaches (keep p done) w v.
  Proof.
    unfold keep, beats. intros [H | H] Hw.
    - destruct (H Hw) as (r & ? & ?). exists r. split; trivial.
      destruct (room <? _); trivial. destruct done; [easy |]. destruct (_ && _); auto using in_cons.
    - destruct (Z.ltb_spec room (fst p)); [lia |]. destruct done as [| q ?].
      + exists p. simpl. auto.
      + destruct (_ && _) eqn:E; [exists q | exists p]; (split; [now left | lia]).
  Qed.

  Lemma offer_reaches d g w v l : forall m done,
    reaches done w v \/ Exists (fun p => fst p <= w /\ v <= snd p) l \/
      Exists (fun q => fst q + d <= w /\ v <= snd q + g) m ->
    reaches (offer d g l m done) w v.
  Proof.
    induction l as [| p l IH]; induction m as [| q m IHm]; intros done H; cbn [offer] in *;
      rewrite ?Exists_nil, ?Exists_cons in H.
    - intros Hw. destruct H as [H | ?]; [| tauto]. destruct (H Hw) as (r & ?%in_rev & ?).
      rewrite rev'_rev. eauto.
    - apply IHm. pose proof (keep_reaches (fst q + d, snd q + g) done w v). simpl in *. tauto.
    - apply IH. pose proof (keep_reaches p done w v). tauto.
    - pose proof (keep_reaches (fst q + d, snd q + g) done w v).
      pose proof (keep_reaches p done w v). simpl in *.
      destruct (_ || _); [apply IH | apply IHm]; rewrite Exists_cons; tauto.
  Qed.

  Lemma offer_sound d g l w v : 0 <= d -> reaches l w v ->
    reaches (offer d g l l []) w v /\ reaches (offer d g l l []) (w + d) (v + g).
  Proof.
    intros Hd H. split; intros Hw; destruct H as (p & ? & ?); try lia; apply offer_reaches; trivial;
      right; [left | right]; apply Exists_exists; exists p; (split; [trivial | lia]).
  Qed.

  Lemma same_sound l : forall m, same l m = true -> l = m.
  Proof.
    induction l as [| [] l IH]; intros [| [] m]; try easy. simpl.
    intros [[->%Z.eqb_eq ->%Z.eqb_eq]%andb_prop ->%IH]%andb_prop. easy.
  Qed.

  Definition closed (state : front * option (Z * Z)) : Prop :=
    forall d g, snd state = Some (d, g) ->
    forall w v, reaches (fst state) w v -> reaches (fst state) (w + d) (v + g).

  Lemma many_copies l d g : (forall w v, reaches l w v -> reaches l (w + d) (v + g)) ->
    forall k, 0 <= k -> forall w v, reaches l w v -> reaches l (w + d * k) (v + g * k).
  Proof.
    intros H k Hk w v R. pattern k. apply natlike_ind; trivial.
    - now rewrite !Z.mul_0_r, !Z.add_0_r.
    - intros j _ Hj%H. eapply reaches_less; [exact Hj | lia ..].
  Qed.

  Lemma offer_copies_sound d g n : 0 <= d -> forall l, closed (offer_copies n d g l) /\
    forall w v k, 0 <= k <= Z.of_nat n -> reaches l w v ->
    reaches (fst (offer_copies n d g l)) (w + d * k) (v + g * k).
  Proof.
    intros Hd. induction n as [| n IH]; intros l; cbn [offer_copies].
    { split; [easy |]. intros w v k Hk. replace k with 0 by lia.
      now rewrite !Z.mul_0_r, !Z.add_0_r. }
    pose proof (offer_sound d g l) as H. destruct (same _ _) eqn:E.
    - apply same_sound in E. rewrite E in H. split.
      + intros ? ? [= <- <-] w v R. now apply H.
      + intros w v k Hk. apply many_copies; [| easy]. intros. now apply H.
    - split; [apply IH |]. intros w v k Hk [R R']%H; trivial. destruct (Z.eq_dec k 0).
      + apply IH; [lia | trivial].
      + eapply reaches_less; [apply (proj2 (IH _) (w + d) (v + g) (k - 1)) | ..]; trivial; lia.
  Qed.

  Lemma offer_item_sound state i k w v :
    0 <= bulk i -> 0 <= gain i -> 0 <= k <= stock i -> closed state -> reaches (fst state) w v ->
    closed (offer_item state i) /\
    reaches (fst (offer_item state i)) (w + bulk i * k) (v + gain i * k).
  Proof.
    destruct state as [l useless]. intros Hd Hg Hk C R. unfold offer_item.
    destruct (match useless with Some _ => _ | None => _ end) eqn:E.
    - split; trivial. destruct useless as [[d g] |]; [| easy]. apply many_copies; try easy.
      unfold beats in E. simpl in E. intros ? ? H%(C d g eq_refl).
      eapply reaches_less; [exact H | lia ..].
    - destruct (Z.eqb_spec (bulk i) 0).
      + split; [easy |]. eapply reaches_less; [now apply offer_sound with (2 := R) | nia ..].
      + split; apply offer_copies_sound; trivial. lia.
  Qed.

  Definition add_up {A} (f : A -> Z) (l : list A) : Z := fold_right (fun a s => f a + s) 0 l.

  (** Whatever is taken of the items, if it fits, the front holds at least its value. *)
  Theorem best_front_sound {A} (as_item : A -> item) (taken : A -> Z) l :
    (forall a, In a l -> 0 <= bulk (as_item a) /\ 0 <= gain (as_item a) /\
                         0 <= taken a <= stock (as_item a)) ->
    reaches (best_front (map as_item l))
      (add_up (fun a => bulk (as_item a) * taken a) l)
      (add_up (fun a => gain (as_item a) * taken a) l).
  Proof.
    unfold best_front. set (state := ([(0, 0)], None)).
    assert (closed state) as C by easy.
    assert (reaches (fst state) 0 0) as R by (exists (0, 0); simpl; auto with zarith).
    rewrite <- (Z.add_0_l (add_up _ l)), <- (Z.add_0_l (add_up (fun a => gain _ * _) l)).
    intros H. revert C R. generalize 0 at 1 3 as w. intros w. generalize 0 as v. generalize state.
    revert w. induction l as [| a l IH]; simpl; intros w s v C R; [now rewrite !Z.add_0_r |].
    rewrite !Z.add_assoc. destruct (H a (or_introl eq_refl)) as (? & ? & ?).
    apply IH; auto using in_cons; now apply (offer_item_sound s _ (taken a) w v).
  Qed.
End Knapsack.
