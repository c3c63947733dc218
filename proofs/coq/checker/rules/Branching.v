(** * Rules 7 to 9: a branch-and-bound tree bounds every whole point of a system *)

From Packing.checker Require Export Duality.

Definition to_step (step : option Q) (q : Q) : Q :=
  match step with Some g => floor (q / g) * g | None => q end.

Definition round_down (l : sparse) : sparse :=
  filter' (fun p => negb (snd p ==? 0)) (map' (fun p => (fst p, floor (snd p))) l).

Lemma apply_round_down l x : apply (round_down l) x == sum (fun p => floor (snd p) * x (fst p)) l.
Proof.
  unfold apply, round_down. rewrite sum_filter; [now rewrite map'_map, sum_map |].
  intros p _ ->%negb_false_iff%Qeq_bool_iff. lra.
Qed.

Definition extended (S : system) (added : table (sparse * Q)) : system := {|
  lhs := fun v => match look added v with Some c => fst c | None => lhs S v end;
  rhs := fun v => match look added v with Some c => snd c | None => rhs S v end;
  size := size S
|}.

(** The roundings that a leaf names, directly or through others. The first is at [start]. *)
Definition needed (start : nat) (p : proof) : table Q :=
  let want y := put_all (filter' (fun q => start <=? fst q)%nat y) in
  let named t n := match n with Dual y => want y t | Overfull v => want [(v, 1)] t | _ => t end in
  let step '(t, v) r := (if has t (pred v) then want (of_vertices r) t else t, pred v) in
  fst (fold_left step (rev' (roundings p))
         (fold_left named (tree p) nothing, start + count (roundings p))%nat).

Section Proof.
  (** Every edge starts with the range from 0 to [top]. *)
  Variables (base : system) (top : vector) (objective : sparse).

  Definition rounding_ok (r : rounding) : bool :=
    nonnegative (of_vertices r) && nonnegative (of_edges r).

  Definition rounded (S : system) (r : rounding) : sparse * Q :=
    (round_down (combine (collect (of_edges r)) (of_vertices r) (lhs S)),
     floor (add (evaluate (of_vertices r) (rhs S)) (evaluate (of_edges r) top))).

  (** A rounding on which no leaf rests is not worked out. *)
  Definition add_rounding (wanted : table Q) (so_far : table (sparse * Q) * nat) (r : rounding) :=
    let (added, v) := so_far in
    (if has wanted v then put v (rounded (extended base added) r) added else added, S v).

  Definition with_roundings (wanted : table Q) (l : list rounding) : system :=
    extended base (fst (fold_left (add_rounding wanted) l (nothing, size base))).

  (** The ranges that branches have narrowed. *)
  Definition box : Type := table (Q * Q).
  Definition low (B : box) (e : nat) : Q := match look B e with Some r => fst r | None => 0 end.
  Definition high (B : box) (e : nat) : Q :=
    match look B e with Some r => snd r | None => top e end.

  (** [pending] holds the boxes that the remaining nodes must cover, the next one first. *)
  Fixpoint walk (S : system) (small : Q -> bool) (nodes : list node) (pending : list box) : bool :=
    match nodes, pending with
    | [], [] => true
    | Branch e t :: rest, B :: others =>
        (low B e <=? inject_Z t) && (inject_Z t <? high B e) &&
        walk S small rest
          (put e (low B e, inject_Z t) B :: put e (inject_Z (t + 1), high B e) B :: others)
    | Overfull v :: rest, B :: others =>
        (rhs S v <? - greatest (low B) (high B) (negate (lhs S v))) && walk S small rest others
    | Dual y :: rest, B :: others =>
        nonnegative y && small (dual_bound S objective (low B) (high B) y) &&
        walk S small rest others
    | _, _ => false
    end.

  Definition step_ok (step : option Q) : bool :=
    match step with
    | Some g => (0 <? g) && forallb (fun p => (top (fst p) ==? 0) || is_whole (snd p / g)) objective
    | None => true
    end.

  Definition proves (bound : Q) (p : proof) : bool :=
    forallb rounding_ok (roundings p) && step_ok (step p) &&
    walk (with_roundings (needed (size base) p) (roundings p))
      (fun q => to_step (step p) q <=? bound) (tree p) [nothing].

  Variable z : vector.
  Hypotheses (z_whole : forall e, whole (z e)) (z_range : inside (fun _ => 0) top z).

  Lemma rounding_sound S r :
    rounding_ok r = true -> satisfies S z -> apply (fst (rounded S r)) z <= snd (rounded S r).
  Proof.
    intros [Hy Hs]%andb_prop HS. cbn [rounded fst snd]. rewrite apply_round_down.
    apply whole_le_floor.
    - apply whole_sum. intros. apply whole_mul; [apply whole_Z | apply z_whole].
    - apply Qle_trans with (apply (combine (collect (of_edges r)) (of_vertices r) (lhs S)) z).
      + apply sum_le. intros p _. apply Qmult_le_compat_r; [apply Qfloor_le | apply z_range].
      + rewrite apply_combine, apply_collect, add_eq, !evaluate_eq.
        pose proof (apply_le _ _ _ Hy HS).
        pose proof (apply_le _ z top Hs (fun e => proj2 (z_range e))). lra.
  Qed.

  Lemma roundings_sound wanted l :
    forallb rounding_ok l = true -> satisfies base z -> satisfies (with_roundings wanted l) z.
  Proof.
    intros H Hbase. unfold with_roundings. induction l as [| r l IH] using rev_ind; [exact Hbase |].
    rewrite forallb_app in H. apply andb_prop in H as [H%IH [Hr _]%andb_prop].
    rewrite fold_left_app. destruct (fold_left _ l _) as [added k].
    cbn [fold_left add_rounding fst] in *.
    destruct (has wanted k); trivial. pose proof (rounding_sound _ r Hr H) as K. intros v.
    revert K. generalize (rounded (extended base added) r). intros c K. cbn [extended lhs rhs].
    rewrite look_put. destruct (k =? v)%nat; [exact K | apply H].
  Qed.

  Let within (B : box) : Prop := inside (low B) (high B) z.

  Lemma within_put B e a b : within B -> a <= z e <= b -> within (put e (a, b) B).
  Proof.
    intros HB H k. unfold low, high. rewrite look_put.
    destruct (Nat.eqb_spec e k); [now subst | apply HB].
  Qed.

  Lemma walk_sound S small : satisfies S z -> forall nodes pending,
    walk S small nodes pending = true -> Exists within pending ->
    exists q, small q = true /\ apply objective z <= q.
  Proof.
    intros HS. induction nodes as [| n rest IH]; intros [| B others] H E; try easy.
    destruct n as [e t | v | y]; cbn [walk] in H; apply andb_prop in H as [Hn H];
      apply Exists_cons in E as [HB | E]; try now (apply (IH _ H); auto).
    - apply (IH _ H). pose proof (HB e).
      destruct (whole_split (z e) t (z_whole e)); [left | right; left]; apply within_put; tauto.
    - facts. pose proof (greatest_sound _ _ (negate (lhs S v)) z HB) as G.
      rewrite apply_negate in G. specialize (HS v). lra.
    - facts. eauto using weak_duality.
  Qed.

  Lemma step_sound step q :
    step_ok step = true -> apply objective z <= q -> apply objective z <= to_step step q.
  Proof.
    destruct step as [g |]; [| trivial]. intros [Hg Hw]%andb_prop Hq. facts.
    assert (whole (/ g * apply objective z)) as Hmultiple.
    { unfold apply. rewrite <- sum_scale. apply whole_sum. intros [e w] He. simpl.
      destruct (orb_prop _ _ (Hw _ He)); facts; simpl in *.
      - specialize (z_range e). cbv beta in z_range. exists 0%Z. setoid_replace (z e) with 0 by lra.
        unfold inject_Z. lra.
      - setoid_replace (/ g * (w * z e)) with (w / g * z e) by (field; lra). auto using whole_mul. }
    setoid_replace (apply objective z) with (/ g * apply objective z * g) by (field; lra).
    apply Qmult_le_compat_r; [apply whole_le_floor; trivial | lra].
    pose proof (Qinv_lt_0_compat g Hg). unfold Qdiv. nra.
  Qed.

  Theorem proves_sound bound p :
    proves bound p = true -> satisfies base z -> apply objective z <= bound.
  Proof.
    intros [[Hroundings Hstep]%andb_prop Hwalk]%andb_prop Hz.
    apply walk_sound in Hwalk as (q & Hsmall%Qle_bool_iff & Hq).
    - eapply Qle_trans, Hsmall. now apply step_sound.
    - now apply roundings_sound.
    - left. exact z_range.
  Qed.
End Proof.

(** ** From a bound on solutions to a bound on alpha *)

Definition alpha_limit (most worth : Q) : Q := if most <? worth then most / worth else 1.

Theorem alpha_limit_sound I w most worth a x L :
  well_formed I -> (forall z, solution I z -> dot I w z <= most) -> worth == dot I w x ->
  a <= 1 -> lottery_for I a x L -> a <= alpha_limit most worth.
Proof.
  intros HI H Hworth Ha HL. pose proof (average_bound I w most L H (proj1 HL)) as Haverage.
  rewrite (dot_marginal I w a x L HL), <- Hworth in Haverage.
  specialize (H _ (nothing_is_a_solution I HI)). unfold dot in H.
  rewrite sum_zero in H by (intros; lra). unfold alpha_limit.
  destruct (Qlt_bool_spec most worth); trivial. apply Qle_shift_div_l; lra.
Qed.
