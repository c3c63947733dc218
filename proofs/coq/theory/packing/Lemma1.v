(** * Lemma 1: when an edge can be packed

    Claim. A lottery for [x] without [e] becomes one for [x], by putting [e] into some of its
    outcomes, if [alpha * x e <= 1 - ] the sum of beta over the ends of [e].

    Idea. By the union bound, the outcomes that no end blocks have at least that probability.
    Walk along them and add [e] until enough is taken, splitting the last one. *)

From Packing.theory Require Export Chance.

Lemma packed_length e n L L' : packed e n L L' -> (length L' <= S (length L))%nat.
Proof. induction 1; simpl; lia. Qed.

Lemma packed_total e n L L' : packed e n L L' -> sum fst L' == sum fst L.
Proof. induction 1; simpl; lra. Qed.

Lemma packed_all (G : vector -> Prop) e n L L' :
  packed e n L L' -> (forall p z, In (p, z) L -> G z /\ G (add z e n)) ->
  forall p z, In (p, z) L' -> G z.
Proof.
  induction 1 as [L|q y L L' _ IH|q y L L' _ IH|q r y L]; simpl; intros H p z Hz.
  - now apply H in Hz.
  - destruct Hz as [[= <- <-]|Hz]; [eapply H | eapply IH]; eauto.
  - destruct Hz as [[= <- <-]|Hz]; [eapply H | eapply IH]; eauto.
  - destruct Hz as [[= <- <-]|[[= <- <-]|Hz]]; eapply H; eauto.
Qed.

(** The walk: any [mass] of the outcomes that have [room] can be given [n] copies of [e]. *)
Lemma fill I e n (room : vector -> bool) L :
  let valid o := 0 < fst o /\ solution I (snd o) in
  Forall valid L ->
  Forall (fun o => room (snd o) = true -> solution I (add (snd o) e n)) L ->
  forall mass, 0 <= mass <= chance L room ->
  exists L', packed e n L L' /\ Forall valid L' /\
             forall f, marginal L' f == add (marginal L) e (mass * n) f.
Proof.
  intros valid Hvalid Hroom. unfold chance, expect, marginal.
  induction Hvalid as [|[p z] L [Hp Hz] Hvalid IH]; simpl in *; intros mass Hmass.
  { exists []. repeat constructor. assert (mass == 0) by lra.
    intros f. unfold add. destruct (f =? e); simpl; nra. }
  apply Forall_cons_iff in Hroom as [Hadd Hroom]. specialize (IH Hroom). simpl in Hadd.
  destruct (Qeq_dec mass 0) as [Hzero|Hsome].
  { exists ((p, z) :: L). split; [constructor|]. split; [now constructor|].
    intros f. unfold add. destruct (f =? e); simpl; nra. }
  destruct (room z); simpl in Hmass; [specialize (Hadd eq_refl); destruct (Qlt_le_dec mass p)|].
  - exists ((mass, add z e n) :: (p - mass, z) :: L). split; [constructor|]. split.
    + do 2 (constructor; [split; simpl; [lra | trivial]|]). trivial.
    + intros f. simpl. unfold add. destruct (f =? e); lra.
  - destruct (IH (mass - p)) as (L' & ? & ? & Hmarginal); [lra|].
    exists ((p, add z e n) :: L'). split; [now constructor|]. split; [now constructor|].
    intros f. simpl. rewrite Hmarginal. unfold add. destruct (f =? e); lra.
  - destruct (IH mass) as (L' & ? & ? & Hmarginal); [lra|].
    exists ((p, z) :: L'). split; [now constructor|]. split; [now constructor|].
    intros f. simpl. rewrite Hmarginal. unfold add. destruct (f =? e); lra.
Qed.

(** Lemma 1 for a bundle of [n] copies, which goes in as one edge at value [t]. *)
Lemma pack_bundle I alpha y L e n t :
  well_formed I -> lottery_for I alpha y L -> In e (edges I) -> whole n -> 0 <= n ->
  (forall p z, In (p, z) L -> z e + n <= copies I e) ->
  0 <= alpha * t <= 1 - sum (fun v => beta I L v (n * demand I e v)) (ends I e) ->
  exists L', packed e n L L' /\ lottery_for I alpha (add y e (t * n)) L'.
Proof.
  intros wf [HL Hmarginal] He Hwhole Hn Hcopies Hmass.
  pose (room z := forallb (fun v => negb (blocks I v (n * demand I e v) z)) (ends I e)).
  destruct (fill I e n room L) with (mass := alpha * t) as (L' & Hpacked & Hvalid & Hnew).
  - apply Forall_forall. intros [p z]. apply HL.
  - apply Forall_forall. intros [p z] Hz Hroom. simpl in *.
    apply solution_add; eauto using outcome_solution. intros v Hv.
    apply (proj1 (forallb_forall _ _) Hroom) in Hv. unfold blocks in Hv.
    now destruct (less_spec (capacity I v) (load I z v + n * demand I e v)).
  - split; [apply Hmass|]. eapply Qle_trans; [apply Hmass|].
    apply (union_bound (fun v => blocks I v (n * demand I e v)) _ HL).
  - exists L'. split; trivial. split; [split|].
    + intros p z. apply (proj1 (Forall_forall _ _) Hvalid (p, z)).
    + rewrite (packed_total _ _ _ _ Hpacked). apply HL.
    + intros f Hf. rewrite Hnew. specialize (Hmarginal f Hf). unfold add. destruct (f =? e); lra.
Qed.

Lemma beta_eq I L v d d' : d == d' -> beta I L v d == beta I L v d'.
Proof. intros H. apply sum_eq. intros o _. unfold blocks, less. now rewrite H. Qed.

Lemma add_without x e n f : n == x e -> add (without x e) e n f == x f.
Proof. unfold add, without. destruct (Nat.eqb_spec f e) as [->|]; lra. Qed.

(** An edge at 0 needs no packing. *)
Lemma pack_zero I alpha x e n L :
  x e == 0 -> lottery_for I alpha (without x e) L ->
  exists L', packed e n L L' /\ lottery_for I alpha x L'.
Proof.
  intros Hzero HL. exists L. split; [constructor|]. apply (lottery_for_eq HL).
  intros f _. unfold without. destruct (Nat.eqb_spec f e) as [->|]; lra.
Qed.

Theorem lemma_1 I alpha x e L :
  well_formed I -> feasible I x -> In e (edges I) -> 0 <= alpha ->
  lottery_for I alpha (without x e) L ->
  alpha * x e <= 1 - sum (fun v => beta I L v (demand I e v)) (ends I e) ->
  exists L', packed e 1 L L' /\ lottery_for I alpha x L'.
Proof.
  intros wf Hx He Halpha HL Hroom. pose proof (feasible_bounds Hx He).
  destruct (Qlt_le_dec 0 (x e)) as [Hpos|]; [|apply pack_zero; [lra | trivial]].
  destruct (pack_bundle I alpha (without x e) L e 1 (x e)) as (L' & Hpacked & HL');
    auto using whole_1; try lra.
  - intros p z Hz. rewrite (removed_never_drawn HL He Hz). exact (positive_has_copy wf Hx He Hpos).
  - rewrite (sum_eq _ (fun v => beta I L v (demand I e v))); [nra|]. intros. apply beta_eq. ring.
  - exists L'. split; trivial. apply (lottery_for_eq HL'). intros. apply add_without. ring.
Qed.
