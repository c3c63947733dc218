(** * Lemma 3, first part: fractional edges are no more than their vertices

    Claim. Any set of fractional edges of an extreme point touches at least as many vertices as
    it has edges, even if only tight vertices count. This holds for every [k]. For [k = 2] it is
    the paper's inequality, by which a component has at most one cycle.

    Idea. Otherwise some direction on these edges changes the load of no tight vertex. A small
    step along it, either way, stays feasible, and the point is the midpoint of the two. *)

From Packing.theory Require Export Dependence.

(** ** What holds for all small enough steps *)

Definition near_zero (P : Q -> Prop) : Prop :=
  exists radius, 0 < radius /\ forall t, - radius <= t <= radius -> P t.

Lemma near_zero_and P R : near_zero P -> near_zero R -> near_zero (fun t => P t /\ R t).
Proof.
  intros (r & Hr & HP) (s & Hs & HR).
  destruct (Qlt_le_dec r s); [exists r | exists s]; (split; [trivial|]);
    intros t Ht; (split; [apply HP | apply HR]); lra.
Qed.

Lemma near_zero_step slope low high :
  low <= high -> low < high \/ slope == 0 -> near_zero (fun t => low + t * slope <= high).
Proof.
  intros Hle [Hslack|Hflat]; [|exists 1; split; [lra | intros; nra]].
  assert (exists size, 0 < size /\ - size <= slope <= size) as (size & ? & ?).
  { destruct (Qlt_le_dec 0 slope); [exists slope | exists (1 - slope)]; lra. }
  exists ((high - low) / size). split; [apply Qlt_shift_div_l; lra|]. intros t Ht.
  assert ((high - low) / size * size == high - low) by (field; lra).
  destruct (Qlt_le_dec 0 slope); nra.
Qed.

Lemma near_zero_all (P : nat -> Q -> Prop) l :
  (forall a, In a l -> near_zero (P a)) -> near_zero (fun t => forall a, In a l -> P a t).
Proof.
  induction l as [|a l IH]; simpl; intros H; [now exists 1|].
  destruct (near_zero_and _ _ (H a (or_introl eq_refl)) (IH (fun b Hb => H b (or_intror Hb))))
    as (r & Hr & Hboth).
  exists r. split; trivial. intros t [? ?]%Hboth b [<-|]; auto.
Qed.

(** ** Moving a point *)

Definition tight (I : instance) (x : vector) (v : nat) : bool :=
  Qeq_bool (load I x v) (capacity I v).

Lemma small_steps_feasible I x z :
  feasible I x -> (forall e, In e (edges I) -> fractional I x e \/ z e == 0) ->
  (forall v, In v (vertices I) -> load I x v < capacity I v \/ load I z v == 0) ->
  near_zero (fun t => feasible I (fun e => x e + t * z e)).
Proof.
  intros Hx Hedges Hvertices.
  assert (Hlow : near_zero (fun t => forall e, In e (edges I) -> 0 + t * - z e <= x e)).
  { apply near_zero_all. intros e He. apply near_zero_step; [now apply Hx|].
    destruct (Hedges e He) as [[_ ?]|]; lra. }
  assert (Hhigh : near_zero (fun t => forall e, In e (edges I) -> x e + t * z e <= copies I e)).
  { apply near_zero_all. intros e He. apply near_zero_step; [now apply Hx|].
    destruct (Hedges e He) as [[_ ?]|]; lra. }
  assert (Hload : near_zero (fun t => forall v, In v (vertices I) ->
                                      load I x v + t * load I z v <= capacity I v)).
  { apply near_zero_all. intros v Hv. apply near_zero_step; [now apply Hx | auto]. }
  destruct (near_zero_and _ _ Hlow (near_zero_and _ _ Hhigh Hload)) as (r & Hr & Hall).
  exists r. split; trivial. intros t (Hl & Hh & Hc)%Hall. split; [|split].
  - intros e He. specialize (Hl e He). specialize (Hh e He). lra.
  - intros e He Hclip. pose proof (proj1 (proj2 Hx) e He Hclip).
    destruct (Hedges e He) as [[_ ?]|]; nra.
  - intros v Hv. unfold load. rewrite dot_move. now apply Hc.
Qed.

Lemma extreme_is_rigid I x z e :
  extreme I x -> near_zero (fun t => feasible I (fun f => x f + t * z f)) ->
  In e (edges I) -> ~ ~ z e == 0.
Proof.
  intros [_ Hextreme] (r & Hr & Hstep) He Hmoves. apply Hextreme.
  exists (fun f => x f + r * z f), (fun f => x f + - r * z f), (1 # 2).
  do 2 (split; [apply Hstep; lra|]). split; [lra|]. split.
  - exists e. split; trivial. intros Hsame. apply Hmoves. nra.
  - intros. ring.
Qed.

(** No direction on the fractional edges of an extreme point spares every tight vertex. *)
Lemma no_direction I x z e :
  extreme I x -> (forall f, In f (edges I) -> fractional I x f \/ z f == 0) ->
  (forall v, In v (vertices I) -> tight I x v = true -> load I z v == 0) ->
  In e (edges I) -> z e == 0.
Proof.
  intros Hextreme Hedges Hvertices He. destruct (Qeq_dec (z e) 0) as [|Hmoves]; trivial.
  destruct (extreme_is_rigid I x z e); trivial.
  apply small_steps_feasible; [apply Hextreme | trivial |]. intros v Hv.
  pose proof (feasible_load (proj1 Hextreme) Hv).
  destruct (Qlt_le_dec (load I x v) (capacity I v)); [now left | right].
  apply Hvertices, Qeq_bool_iff; [trivial | lra].
Qed.

Lemma in_touched I F v : In v (touched I F) <-> exists e, In e F /\ In v (ends I e).
Proof.
  unfold touched, ends. rewrite filter_In, existsb_exists. setoid_rewrite filter_In. firstorder.
Qed.

Lemma touched_distinct I F : NoDup (touched I F).
Proof. apply NoDup_filter, seq_NoDup. Qed.

Lemma load_untouched I F z v :
  well_formed I -> (forall e, In e (edges I) -> ~ In e F -> z e == 0) -> In v (vertices I) ->
  ~ In v (touched I F) -> load I z v == 0.
Proof.
  intros wf Hoff Hv Huntouched. apply sum_zero. intros f Hf.
  destruct (in_dec Nat.eq_dec f F); [|rewrite Hoff by trivial; ring].
  rewrite (demand_off_ends wf Hf Hv); [ring|]. intros Hend. apply Huntouched, in_touched. eauto.
Qed.

Theorem lemma_3_tight I x F :
  well_formed I -> extreme I x -> NoDup F -> (forall e, In e F -> fractional I x e) ->
  (length F <= length (filter (tight I x) (touched I F)))%nat.
Proof.
  intros wf Hextreme Hdistinct HF.
  assert (Hedges : incl F (edges I)) by (intros e He; now apply HF).
  apply Nat.nlt_ge. intros Hmore.
  destruct (dependent_columns I _ (fun v e => demand I e v) F Hdistinct Hedges Hmore)
    as (z & (e & He & Hmoves) & Hoff & Hrows).
  apply Hmoves, (no_direction I x); auto.
  - intros f _. destruct (in_dec Nat.eq_dec f F); auto.
  - intros v Hv Htight. destruct (in_dec Nat.eq_dec v (touched I F)).
    + now apply Hrows, filter_In.
    + apply (load_untouched I F); auto.
Qed.

Theorem lemma_3_count I x F :
  well_formed I -> extreme I x -> NoDup F -> (forall e, In e F -> fractional I x e) ->
  (length F <= length (touched I F))%nat.
Proof.
  intros wf Hx Hdistinct HF. rewrite (lemma_3_tight I x F) by trivial.
  apply NoDup_incl_length; [|apply incl_filter]. do 2 apply NoDup_filter. apply seq_NoDup.
Qed.

(** The lemma covers every edge whose value is not whole. *)
Lemma not_whole_fractional I x e :
  well_formed I -> feasible I x -> In e (edges I) -> ~ whole (x e) -> fractional I x e.
Proof.
  intros (_ & Hcopies & _) Hx He Hnot. split; trivial. pose proof (feasible_bounds Hx He).
  destruct (Hcopies e He) as (_ & n & Hn).
  split; apply Qnot_le_lt; intros Hbound; apply Hnot; [exists 0%Z; unfold inject_Z | exists n]; lra.
Qed.
