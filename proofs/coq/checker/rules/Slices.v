(** * Rules 2 to 4: the spans are a lottery with the right marginals *)

From Packing.checker Require Export Feasibility Profile.

(** A span is two changes: a rise at its first slice, and a fall past its last. *)
Definition changes (l : list span) : sparse :=
  collect (rev' (fold_left (fun done s => (past s, - amount s) :: (first s,
    amount s) :: done) l [])).

Definition copies_in (l : list span) (i : nat) : Q :=
  sum (fun s => if covers s i then amount s else 0) l.

Lemma changes_level l i :
  (forall s, In s l -> first s < past s)%nat -> apply (changes l) (up_to i) == copies_in l i.
Proof.
  intros H. unfold changes. rewrite apply_collect, rev'_rev. unfold apply. rewrite sum_rev.
  rewrite (sum_fold (fun d => apply d (up_to i)) _
    (fun s => amount s * (up_to i (first s) - up_to i (past s)))).
  - unfold apply. simpl. rewrite Qplus_0_l. apply sum_eq. intros s Hs%H. unfold covers, up_to.
    destruct (Nat.leb_spec (first s) i), (Nat.leb_spec (past s) i), (Nat.ltb_spec i (past s));
      simpl; lia || lra.
  - intros. unfold apply. simpl. lra.
Qed.

(** ** One vertex

    An edge's spans need not be swept at each of its vertices. *)

Record held : Type := { steps : sparse; step_count : nat; most : Q; shared : option profile }.

Definition many : nat := 16.

(** An edge with many changes and many [ends] gets a profile, which its vertices share. *)
Definition held_of (slices ends : nat) (l : list span) : held :=
  let m := changes l in
  {| steps := m; step_count := count m; most := peak m;
     shared := if (many <? ends)%nat && (many <? count m)%nat then Some (raise_all slices m Flat)
               else None |}.

Section Vertex.
  Variables (slices : nat) (edge : nat -> held).

  (** The edge with the most changes, and the number of all changes. *)
  Definition busiest (demands : sparse) : nat * nat :=
    fold_left (fun '(e, n) p =>
      (if step_count (edge e) <? step_count (edge (fst p)) then fst p else e,
       n + step_count (edge (fst p))))%nat demands (fst (hd (O, 0) demands), O).

  Definition loads (demands : sparse) : sparse := combine [] demands (fun e => steps (edge e)).

  Definition beside (e : nat) (t : profile) (demands : sparse) (room : Q) : bool :=
    let d := evaluate demands (fun j => if (j =? e)%nat then 1 else 0) in
    let others := filter' (fun p => negb (fst p =? e)%nat) demands in
    (0 <? d) && (d * top_of (raise_all slices (scale (/ d) (loads others)) t) <=? room).

  Definition never_overfull (demands : sparse) (room : Q) : bool :=
    if nonnegative demands && (evaluate demands (fun e => most (edge e)) <=? room) then true else
    let (e, all) := busiest demands in
    match shared (edge e) with
    | Some t => if (many * (all - step_count (edge e)) <? all)%nat then beside e t demands room
                else peak (loads demands) <=? room
    | None => peak (loads demands) <=? room
    end.

  Hypothesis made : forall e, exists ends l, edge e = held_of slices ends l.

  Lemma steps_rising e : rising (steps (edge e)).
  Proof. destruct (made e) as (ends & l & ->). apply collect_rising. Qed.

  Lemma loads_level demands i :
    apply (loads demands) (up_to i) == apply demands (fun e => apply (steps (edge e)) (up_to i)).
  Proof. unfold loads. rewrite apply_combine. apply Qplus_0_l. Qed.

  Lemma never_overfull_sound demands room i :
    never_overfull demands room = true -> (i < slices)%nat ->
    apply demands (fun e => apply (steps (edge e)) (up_to i)) <= room.
  Proof.
    unfold never_overfull. intros H Hi. set (z := fun e => apply _ (up_to i)).
    assert (apply demands z <= peak (loads demands)).
    { unfold z. rewrite <- loads_level. apply peak_sound, combine_rising, steps_rising. }
    destruct (_ && _) eqn:E.
    { facts. eapply Qle_trans; [| eassumption]. rewrite evaluate_eq. apply apply_le; trivial.
      intros e. unfold z. destruct (made e) as (ends & l & ->). apply peak_sound, collect_rising. }
    destruct (busiest demands) as [e all], (shared (edge e)) as [t |] eqn:Ht;
      [destruct (_ <? all)%nat |]; try (facts; lra).
    assert (t = raise_all slices (steps (edge e)) Flat) as ->.
    { destruct (made e) as (ends & l & El). rewrite El in *. cbn [held_of shared steps] in *.
      destruct ((many <? ends)%nat && _); congruence. }
    apply andb_prop in H as [Hd%Qlt_bool_iff H%Qle_bool_iff].
    set (d := evaluate _ _) in Hd, H. set (others := filter' _ _) in H.
    assert (apply demands z == d * z e + apply others z) as ->.
    { unfold d, others, apply. rewrite evaluate_eq, filter'_filter. unfold apply. clearbody z.
      clear.
      induction demands as [| p l IH]; simpl; [lra |].
      destruct (Nat.eqb_spec (fst p) e) as [-> |]; simpl; lra. }
    pose proof (profile_sound slices (steps (edge e)) (scale (/ d) (loads others)) i Hi) as K.
    rewrite apply_scale, loads_level in K. apply (Qmult_le_l _ _ d Hd) in K.
    eapply Qle_trans, H. eapply Qle_trans, K. apply Qle_lteq. right. unfold z. field. lra.
  Qed.
End Vertex.

(** ** Vertices that are alike need one test *)

Definition same_number (a b : Q) : bool :=
  (Qnum a =? Qnum b)%Z && (Zpos (Qden a) =? Zpos (Qden b))%Z.

Fixpoint same_form (l m : sparse) : bool :=
  match l, m with
  | [], [] => true
  | p :: l', q :: m' => (fst p =? fst q)%nat && same_number (snd p) (snd q) && same_form l' m'
  | _, _ => false
  end.

Lemma same_number_sound a b : same_number a b = true -> a = b.
Proof. destruct a, b. now intros [E%Z.eqb_eq [= ->]%Z.eqb_eq]%andb_prop; simpl in E; subst. Qed.

Lemma same_form_sound l : forall m, same_form l m = true -> l = m.
Proof.
  induction l as [| [] l IH]; intros [| [] m]; try easy. simpl.
  now intros [[->%Nat.eqb_eq ->%same_number_sound]%andb_prop ->%IH]%andb_prop.
Qed.

(** [passed] holds constraints that have passed [test], under the sum of their positions. *)
Fixpoint all_pass (test : sparse -> Q -> bool) (l : list (sparse * Q)) passed : bool :=
  match l with
  | [] => true
  | (demands, room) :: rest =>
      let key := fold_left (fun n p => n + fst p)%nat demands O in
      if match look passed key with
         | Some known => same_number room (snd known) && same_form demands (fst known)
         | None => false
         end
      then all_pass test rest passed
      else test demands room && all_pass test rest (put key (demands, room) passed)
  end.

Lemma all_pass_sound test c l : forall passed, all_pass test l passed = true ->
  (forall key known, look passed key = Some known -> test (fst known) (snd known) = true) ->
  In c l -> test (fst c) (snd c) = true.
Proof.
  induction l as [| [demands room] l IH]; [easy |]. cbn [all_pass]. intros passed H K Hc.
  destruct (match look passed _ with Some _ => _ | None => _ end) eqn:E.
  - destruct Hc as [<- | ?]; [| eauto]. destruct (look _ _) eqn:Hlook; [| easy].
    apply andb_prop in E as [->%same_number_sound ->%same_form_sound]. exact (K _ _ Hlook).
  - apply andb_prop in H as [Htest H]. destruct Hc as [<- | ?]; trivial. apply (IH _ H); trivial.
    intros key known. rewrite look_put. destruct (_ =? key)%nat; [now intros [= <-] | apply K].
Qed.

(** ** The lottery *)

Lemma telescope (f : nat -> Q) i j n : (i <= j)%nat ->
  sum (fun k => if (i <=? k)%nat && (k <? j)%nat then f (S k) - f k else 0) (seq 0 n)
  == f (Nat.min j n) - f (Nat.min i n).
Proof.
  intros H. induction n; [rewrite !Nat.min_0_r; simpl; lra |].
  rewrite seq_S, sum_app, IHn. cbn [sum plus].
  destruct (Nat.leb_spec i n), (Nat.ltb_spec n j); cbn [andb];
    repeat (rewrite Nat.min_l by lia) || (rewrite Nat.min_r by lia);
    rewrite ?(Nat.min_r j n), ?(Nat.min_r j (S n)), ?(Nat.min_l i n), ?(Nat.min_l i (S n)) by lia;
    lia || lra.
Qed.

Section Lottery.
  Variables (P : problem) (slices : nat) (cut : nat -> Q) (spans : nat -> list span).

  Definition span_ok (s : span) : bool :=
    (first s <? past s)%nat && (past s <=? slices)%nat && (1 <=? amount s) && is_whole (amount s).

  Definition spans_ok : bool := all_edges P (fun e => forallb span_ok (spans e)).

  Definition cuts_ok : bool :=
    (cut 0 ==? 0) && (cut slices ==? 1) && forallb (fun i => cut i <? cut (S i)) (range slices).

  Definition slices_ok (ends : nat -> nat) : bool :=
    let edge :=
      stored (held_of slices 0 []) (fun e => held_of slices (ends e) (spans e)) (edge_count P) in
    all_edges P (fun e => most (edge e) <=? usable P e) &&
    all_pass (never_overfull slices edge)
      (rev_map (fun v => (row P v, capacity P v)) (range (vertex_count P))) nothing.

  Definition width (at_cut : nat -> Q) (e : nat) : Q :=
    products amount (fun s => add (at_cut (past s)) (- at_cut (first s))) (spans e).

  Definition marginals_ok (a : Q) (x : vector) : bool :=
    let common := common_denominator (map' cut (range slices)) in
    let at_cut := stored 0 (fun i => over common (cut i)) (S slices) in
    all_edges P (fun e => width at_cut e ==? a * x e).

  Let slice (i : nat) : vector := fun e => copies_in (spans e) i.
  Let L : outcomes := map (fun i => (cut (S i) - cut i, slice i)) (seq 0 slices).

  Hypotheses (HP : faithful P) (spans_passed : spans_ok = true).

  Lemma span_facts e s : In e (edges P) -> In s (spans e) ->
    (first s < past s <= slices)%nat /\ 0 <= amount s /\ whole (amount s).
  Proof.
    intros He%(all_edges_sound P _ spans_passed) Hs. rewrite forallb_forall in He.
    apply He in Hs. unfold span_ok in Hs. facts. rewrite Nat.leb_le in *.
    repeat split; trivial; lra.
  Qed.

  Lemma slice_solution ends i : slices_ok ends = true -> (i < slices)%nat -> solution P (slice i).
  Proof.
    unfold slices_ok. set (edge := stored _ _ _). intros [Hcopies Hcapacities]%andb_prop Hi.
    assert (forall e, In e (edges P) -> apply (steps (edge e)) (up_to i) == slice i e) as Hlevel.
    { intros e He. unfold edge. rewrite stored_in by trivial. apply changes_level.
      intros s Hs. now apply (span_facts e). }
    split; [apply HP; split |].
    - intros e He. split.
      + apply sum_nonnegative. intros s Hs. destruct (covers s i); [now apply (span_facts e) | lra].
      + eapply Qle_trans, Qle_bool_iff, (all_edges_sound P _ Hcopies e He).
        rewrite <- Hlevel by trivial. unfold edge. rewrite stored_in by trivial.
        apply peak_sound, collect_rising.
    - intros v Hv. apply (all_pass_sound _ (row P v, capacity P v)) in Hcapacities; [| easy |].
      2: { rewrite rev_map_eq, <- in_rev, range_seq. apply in_map_iff. eauto. }
      apply never_overfull_sound with (i := i) in Hcapacities; trivial.
      2: { intros e. unfold edge. rewrite stored_eq. destruct (e <? _)%nat; eauto. }
      cbn [fst snd] in Hcapacities. rewrite (row_load P HP) in Hcapacities by trivial.
      eapply Qle_trans, Hcapacities. apply sum_le. intros e He. rewrite Hlevel by trivial. lra.
    - intros e He. apply whole_sum. intros s Hs.
      destruct (covers s i); [now apply (span_facts e) | apply whole_0].
  Qed.

  Lemma marginal_width at_cut e : (forall i, (i <= slices)%nat -> at_cut i == cut i) ->
    In e (edges P) -> marginal L e == width at_cut e.
  Proof.
    intros Hcut He. unfold marginal, L, width, slice, copies_in. rewrite sum_map, products_eq.
    cbn [fst snd]. erewrite sum_eq by (intros; symmetry; apply sum_scale).
    rewrite sum_swap. apply sum_eq. intros s [Hs _]%(span_facts e _ He).
    pose proof (telescope cut (first s) (past s) slices ltac:(lia)) as H.
    rewrite !Nat.min_l in H by lia. unfold Qminus at 2 in H.
    rewrite add_eq, !Hcut, <- H, <- sum_scale by lia.
    apply sum_eq. intros i _. fold (covers s i). destruct (covers s i); lra.
  Qed.

  Lemma widths_add_up n : sum (fun i => cut (S i) - cut i) (seq 0 n) == cut n - cut 0.
  Proof. induction n; [| rewrite seq_S, sum_app, IHn]; simpl; lra. Qed.

  Theorem lottery_sound ends a x :
    cuts_ok = true -> slices_ok ends = true -> marginals_ok a x = true -> lottery_for P a x L.
  Proof.
    unfold cuts_ok. rewrite range_seq. intros [Hends Hrise]%andb_prop Hslices Hmarginals. facts.
    split; [split |].
    - intros p z (i & [= <- <-] & Hi)%in_map_iff. specialize (Hrise i Hi). apply in_seq in Hi.
      facts. split; [lra | apply (slice_solution ends); [easy | lia]].
    - unfold L. rewrite sum_map. cbn [fst]. rewrite widths_add_up. lra.
    - intros e He. etransitivity; [| exact (Qeq_bool_eq _ _ (all_edges_sound P _ Hmarginals e He))].
      apply marginal_width; trivial. intros i Hi. rewrite stored_in by (apply in_seq; lia).
      apply over_eq.
  Qed.
End Lottery.
