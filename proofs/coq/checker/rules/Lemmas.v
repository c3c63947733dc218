(** * Rule 9: each lemma holds of every solution, and then serves as a vertex

    The work on a lemma depends on its own edges, however long the rows that it names. *)

From Packing.checker Require Export Outcome Branching Knapsack Limits.
Open Scope Q_scope.

(** A form that can also be read at one position. *)
Record indexed_form : Type := { terms : sparse; by_position : table Q; breadth : nat }.

Definition index_form (l : sparse) : indexed_form :=
  let m := collect l in {| terms := m; by_position := put_all m nothing; breadth := count m |}.

(** The terms of [f] at the positions of [own], at the cost of the shorter of the two. *)
Definition within (own f : indexed_form) : sparse :=
  if (breadth f <? breadth own)%nat then filter' (fun p => has (by_position own) (fst p)) (terms f)
  else map' (fun p => (fst p, get 0 (by_position f) (fst p))) (terms own).

Definition restricted (own : indexed_form) (z : vector) : vector :=
  fun e => if has (by_position own) e then z e else 0.

Lemma has_position l e : has (by_position (index_form l)) e = true <-> In e (map fst (collect l)).
Proof.
  unfold has. simpl. pose proof (look_put_all (collect l) e nothing) as H.
  rewrite look_nothing in H. destruct (look _ e); [| now intuition].
  destruct H as [?%(in_map fst) | ?]; easy.
Qed.

Lemma apply_restricted g z : apply g (restricted (index_form g) z) == apply g z.
Proof.
  rewrite <- !(apply_collect g). apply sum_eq. intros p H%(in_map fst)%has_position.
  unfold restricted. now rewrite H.
Qed.

Lemma looked_up g l z :
  sum (fun p => get 0 (by_position (index_form l)) (fst p) * z (fst p)) (collect g)
  == apply l (restricted (index_form g) z).
Proof.
  rewrite (sum_eq _ (fun p => z (fst p) * coefficient l (fst p))).
  2: { intros. simpl. rewrite get_coefficient, coefficient_collect; [lra |].
       apply rising_distinct, collect_rising. }
  unfold coefficient. erewrite sum_eq by (intros; symmetry; apply sum_scale). rewrite sum_swap.
  apply sum_eq. intros [e a] _. cbn [fst snd].
  transitivity (a * coefficient (map (fun p => (fst p, z (fst p))) (collect g)) e).
  { unfold coefficient. rewrite sum_map, <- sum_scale. apply sum_eq. intros p _. simpl.
    rewrite Nat.eqb_sym. destruct (_ =? _)%nat; lra. }
  unfold restricted. pose proof (has_position g e) as H. destruct (has _ e).
  - rewrite (coefficient_distinct _ e (z e)); [easy | |].
    + rewrite map_map. apply rising_distinct, collect_rising.
    + destruct (proj1 (in_map_iff _ _ _) (proj1 H eq_refl)) as (p & <- & ?).
      now apply (in_map (fun p => (fst p, z (fst p)))).
  - rewrite coefficient_absent; [easy |]. rewrite map_map. now intros ?%H.
Qed.

Lemma apply_within g l z (z' := restricted (index_form g) z) :
  apply (within (index_form g) (index_form l)) z' == apply l z'.
Proof.
  unfold within. destruct (_ <? _)%nat.
  - rewrite <- (apply_collect l). apply sum_filter. intros p _ H. unfold z', restricted.
    rewrite H. lra.
  - unfold z' at 2. rewrite <- looked_up, map'_map. unfold apply. rewrite sum_map. apply sum_eq.
    intros p H%(in_map fst)%has_position. unfold z', restricted. cbn [fst snd]. now rewrite H.
Qed.

(** ** Knapsacks *)

Section Knapsack.
  Variables (top : vector) (own demands : indexed_form) (room bound : Q).

  Definition demand_on (p : nat * Q) : Q := get 0 (by_position demands) (fst p).

  Definition knapsack_is_whole : bool :=
    is_whole room && forallb (fun p => is_whole (demand_on p) && (0 <=? demand_on p)) (terms own).

  Definition as_item (unit : Q) (p : nat * Q) : item := {|
    bulk := Qfloor (demand_on p); gain := Qceiling (unit * snd p); stock := Qfloor (top (fst p)) |}.

  Definition larger_first (a b : item * (nat * Q)) : bool :=
    (bulk (fst b) <? bulk (fst a))%Z ||
    (bulk (fst b) =? bulk (fst a))%Z && (gain (fst b) <=? gain (fst a))%Z.

  (** Values are counted in a unit in which every weight is whole. *)
  Definition knapsack_ok : bool :=
    let common := balanced Z.lcm 1%Z (rev_map (fun p => Zpos (Qden (snd p))) (terms own)) in
    let unit := inject_Z (Zpos (Z.to_pos common)) in
    let items := sort larger_first (rev_map (fun p => (as_item unit p, p)) (terms own)) in
    let most := Qfloor (unit * bound) in
    forallb (fun p => snd p <=? most)%Z (best_front (Qfloor room) (map' fst items)).

  Lemma whole_floor q : whole q -> inject_Z (Qfloor q) == q.
  Proof. intros [n E]. now rewrite (Qfloor_comp _ _ E), Qfloor_Z. Qed.

  Lemma inject_add_up {A} (f : A -> Z) l : inject_Z (add_up f l) == sum (fun a => inject_Z (f a)) l.
  Proof. induction l; simpl; [easy |]. now rewrite inject_Z_plus, IHl. Qed.

  Theorem knapsack_sound z :
    knapsack_is_whole = true -> knapsack_ok = true ->
    (forall e, whole (z e)) -> inside (fun _ => 0) top z ->
    (forall p, In p (terms own) -> 0 <= snd p) ->
    sum (fun p => demand_on p * z (fst p)) (terms own) <= room -> apply (terms own) z <= bound.
  Proof.
    intros [_ Hd]%andb_prop H Hwhole Hz Hg Hfits. unfold knapsack_ok in H.
    set (unit := inject_Z _) in H. assert (0 < unit) as Hunit by easy. clearbody unit.
    set (items := sort _ _) in H. rewrite map'_map in H. facts.
    assert (Permutation items (map (fun p => (as_item unit p, p)) (terms own))) as E.
    { unfold items. now rewrite sort_permutes, rev_map_eq, <- Permutation_rev. }
    destruct (best_front_sound (Qfloor room) fst (fun a => Qfloor (z (fst (snd a)))) items)
      as (best & Hbest%H%Z.leb_le & _ & Hvalue).
    - intros a (p & <- & Hp)%(Permutation_in _ E)%in_map_iff. cbn [fst snd as_item bulk gain stock].
      specialize (Hd p Hp). specialize (Hg p Hp). specialize (Hz (fst p)). cbv beta in Hz. facts.
      repeat split; try apply (Qfloor_resp_le 0); try apply (Qceiling_resp_le 0);
        try apply Qfloor_resp_le; nra.
    - rewrite <- (Qfloor_Z (add_up _ _)). apply Qfloor_resp_le.
      rewrite inject_add_up, (sum_permute _ _ _ E), sum_map. eapply Qle_trans, Hfits.
      apply sum_le. intros p Hp%Hd. facts. cbn [fst snd as_item bulk].
      rewrite inject_Z_mult, !whole_floor by trivial. lra.
    - apply (Qmult_le_l _ _ unit Hunit). eapply Qle_trans, Qfloor_le.
      pose proof (Z.le_trans _ _ _ Hvalue Hbest) as K. rewrite Zle_Qle in K. eapply Qle_trans, K.
      rewrite inject_add_up, (sum_permute _ _ _ E), sum_map. unfold apply. rewrite <- sum_scale.
      apply sum_le. intros p _. cbn [fst snd as_item gain].
      rewrite inject_Z_mult, whole_floor by trivial.
      pose proof (Qle_ceiling (unit * snd p)). specialize (Hz (fst p)). cbv beta in Hz. nra.
  Qed.
End Knapsack.

(** ** The lemmas in turn *)

Record book : Type := { entries : table (indexed_form * Q); entry_count : nat }.

Definition entry (B : book) (v : nat) : indexed_form * Q := get (index_form [], 0) (entries B) v.

Definition system_of (B : book) (shown : indexed_form -> sparse) : system :=
  {| lhs := fun v => shown (fst (entry B v)); rhs := fun v => snd (entry B v);
    size := entry_count B |}.

Definition enter (B : book) (f : indexed_form) (room : Q) : book :=
  {| entries := put (entry_count B) (f, room) (entries B);
     entry_count := S (entry_count B) |}.

Section Problem.
  Variable P : problem.
  Local Open Scope string_scope.

  Definition vertex_book : book :=
    fold_left (fun B v => enter B (index_form (row P v)) (capacity P v)) (range (vertex_count P))
      {| entries := nothing; entry_count := 0 |}.

  Definition own_terms (l : lemma) : sparse :=
    filter' (fun p => (0 <? snd p)%Q && (0 <? usable P (fst p))%Q) (lemma_weights l).

  Definition add_lemma (B : book) (l : lemma) : outcome book :=
    require nonnegative (lemma_weights l) else Invalid "rule 9: a lemma has a negative weight";
    let own := index_form (own_terms l) in
    let top := restricted own (usable P) in
    match lemma_proof l with
    | ByTree p =>
        require proves (system_of B (within own)) top (terms own) (lemma_bound l) p
          else Invalid "rule 9: the tree of a lemma is not correct";
        Ok (enter B own (lemma_bound l))
    | ByKnapsack v =>
        let (demands, room) := entry B v in
        require knapsack_is_whole own demands room else Invalid "rule 9: a knapsack is not whole";
        require (Qfloor room <=? knapsack_limit)%Z else Malformed past_knapsack_limit;
        require knapsack_ok top own demands room (lemma_bound l)
          else Invalid "rule 9: a knapsack holds more than the bound of its lemma";
        Ok (enter B own (lemma_bound l))
    end.

  (** The vertices and the lemmas. *)
  Definition check_lemmas (l : list lemma) : outcome system :=
    match l with
    | [] => Ok (vertex_system P)
    | _ => do B <- fold add_lemma l vertex_book; Ok (system_of B terms)
    end.

  Definition holds (l : sparse) (room : Q) : Prop :=
    forall z, solution P z -> apply l (padded P z) <= room.

  Definition true_book (B : book) : Prop :=
    forall v, exists l, fst (entry B v) = index_form l /\ holds l (snd (entry B v)).

  Lemma enter_true B l room :
    true_book B -> holds l room -> true_book (enter B (index_form l) room).
  Proof.
    intros HB H v. unfold entry. cbn [enter entries]. rewrite get_put.
    destruct (_ =? v)%nat; [now exists l | apply HB].
  Qed.

  Hypothesis HP : faithful P.

  Lemma vertex_book_true : true_book vertex_book.
  Proof.
    unfold vertex_book. rewrite range_seq. generalize (incl_refl (vertices P)).
    unfold vertices at 1. induction (seq 0 _) as [| v l IH] using rev_ind; [now exists [] |].
    intros [H%IH [Hv _]%incl_cons_inv]%incl_app_inv. rewrite fold_left_app.
    apply enter_true; trivial.
    intros z Hz. rewrite (row_load P HP) by trivial. unfold load. rewrite dot_padded. now apply Hz.
  Qed.

  Lemma own_terms_eq l z : nonnegative (lemma_weights l) = true -> solution P z ->
    apply (own_terms l) (padded P z) == apply (lemma_weights l) (padded P z).
  Proof.
    unfold nonnegative. intros Hg [Hz _]. apply sum_filter. facts. intros p Hp%Hg E. facts.
    apply (padded_range P HP z (fst p)) in Hz.
    destruct (Qlt_bool_spec 0 (snd p)), (Qlt_bool_spec 0 (usable P (fst p))); [easy | nra ..].
  Qed.

  Lemma add_lemma_sound B l B' : add_lemma B l = Ok B' -> true_book B ->
    true_book B' /\ holds (lemma_weights l) (lemma_bound l).
  Proof.
    unfold add_lemma. intros H HB. destruct (nonnegative _) eqn:Hg; [| easy]. cbv zeta in H.
    assert (holds (own_terms l) (lemma_bound l)) as K.
    2: { split; [| intros z Hz; rewrite <- own_terms_eq; auto].
         destruct (lemma_proof l); passed H; injection H as <-; now apply enter_true. }
    intros z Hz. rewrite <- apply_restricted, <- apply_collect.
    set (own := index_form (own_terms l)) in *. set (z' := restricted own (padded P z)).
    assert (forall e, whole (z' e)) as Hwhole.
    { intros e. unfold z', restricted. destruct (has _ e); auto using padded_whole, whole_0. }
    assert (inside (fun _ => 0) (restricted own (usable P)) z') as Hrange.
    { intros e. unfold z', restricted. destruct (has _ e); [apply padded_range, Hz | ]; easy. }
    assert (forall m room, holds m room -> apply m z' <= room) as Hholds.
    { intros m room Hm. eapply Qle_trans, Hm, (solution_within P (has (by_position own)) z), Hz.
      2: apply HP. apply Qle_lteq. right. apply apply_ext. intros e. unfold z', restricted, padded.
      now destruct (has _ e), (_ <? _)%nat. }
    destruct (lemma_proof l) as [p | v].
    - passed H. eapply proves_sound; try eassumption. intros v. cbn [system_of lhs rhs].
      destruct (HB v) as (m & -> & Hm). unfold z', own. rewrite apply_within. now apply Hholds.
    - destruct (HB v) as (m & E & Hm%Hholds), (entry B v) as [demands room]. simpl in E, Hm.
      subst demands. passed H. eapply (knapsack_sound _ own); try eassumption.
      + intros [e g] Hp. cbn [snd].
        rewrite <- (coefficient_distinct _ e g (rising_distinct _ (collect_rising _)) Hp).
        rewrite coefficient_collect. apply coefficient_nonnegative. unfold own_terms.
        rewrite filter'_filter. intros p [_ [?%Qlt_bool_iff _]%andb_prop]%filter_In. lra.
      + rewrite <- (looked_up _ m (padded P z) : _ == apply m z') in Hm.
        eapply Qle_trans, Hm. apply sum_le.
        intros p Hp%(in_map fst)%has_position. unfold z', restricted, own. rewrite Hp.
        apply Qle_refl.
  Qed.

  Theorem check_lemmas_sound list S : check_lemmas list = Ok S ->
    (forall z, solution P z -> satisfies S (padded P z)) /\
    forall l, In l list -> holds (lemma_weights l) (lemma_bound l).
  Proof.
    destruct list as [| l0 rest]; cbn [check_lemmas]; intros H.
    { injection H as <-. split; [| easy]. intros z [Hz _]. now apply feasible_satisfies. }
    passed H. injection H as <-. revert Heqo. generalize vertex_book_true. generalize vertex_book.
    induction (l0 :: rest) as [| l list IH]; cbn [fold]; intros B HB H.
    - injection H as <-. split; [| easy]. intros z Hz v. cbn [system_of lhs rhs].
      destruct (HB v) as (m & -> & Hm). cbn [index_form terms]. rewrite apply_collect. auto.
    - passed H. apply add_lemma_sound in Heqo as [HB' Hl]; trivial.
      destruct (IH _ HB' H). split; trivial. intros ? [<- | ?]; auto.
  Qed.
End Problem.
