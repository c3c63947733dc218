(** * A forest has a lottery at 1/2

    Claim. Let [k = 2]. A feasible point that is at most 1, and whose support has no cycle but
    loops, has a lottery at [1/2].

    Idea. Each vertex alone is a knapsack, which Theorem 1 packs at [1/2]. Any set of vertices has
    a leaf, which shares at most one edge with the others. Its lottery and theirs agree on the
    probability of that edge, so they can be glued. *)

From Packing.theory Require Export Gluing Paths Theorem1.

Section Forest.
  Variables (I : instance) (x : vector).
  Hypothesis wf : well_formed I.
  Hypothesis Hk : sparse I 2.
  Hypothesis Hx : feasible I x.
  Hypothesis Hforest : forest I (support I x).

  (** No edge of the support but [e] leads from [v] to another vertex of [W]. *)
  Let leaf (W : list nat) (v e : nat) : Prop :=
    forall f w, In f (support I x) -> In w W -> w <> v -> In v (ends I f) -> In w (ends I f) ->
    f = e.

  Lemma leaf_or_onward W v e :
    leaf W v e \/ exists f w, In f (support I x) /\ In w W /\ w <> v /\ f <> e /\ joins I f w v.
  Proof.
    pose (onward := fun '(f, w) => w <> v /\ f <> e /\ In v (ends I f) /\ In w (ends I f)).
    destruct (Exists_dec onward (list_prod (support I x) W)) as [H|H]; [| right | left].
    - intros [f w]. unfold onward. destruct (Nat.eq_dec w v), (Nat.eq_dec f e),
        (in_dec Nat.eq_dec v (ends I f)), (in_dec Nat.eq_dec w (ends I f)); tauto.
    - apply Exists_exists in H as ([f w] & [Hf Hw]%in_prod_iff & ? & ? & ? & ?). exists f, w.
      do 4 (split; trivial). apply in_support in Hf as [Hf Hpos]. split; trivial.
      intros u. split; [|now intros [->| ->]]. intros Hu.
      enough (In u [w; v]) by (simpl in *; lia). revert u Hu. apply NoDup_length_incl.
      + repeat constructor; simpl; lia.
      + exact (Hk f Hf (positive_unclipped Hx Hf Hpos)).
      + auto using incl_cons, incl_nil_l.
    - intros f w ? ? ? ? ?. destruct (Nat.eq_dec f e); trivial. destruct H.
      apply Exists_exists. exists (f, w). split; [now apply in_prod | now simpl].
  Qed.

  (** Lengthen a simple path at its start, whose edge is [e], until that is a leaf. *)
  Lemma walk_to_leaf W room : forall s t vs es e,
    path I s t vs es -> NoDup vs -> NoDup es -> incl es (support I x) -> In s W -> In e (edges I) ->
    (forall f, In f es -> In s (ends I f) -> f = e) -> (vertex_count I < room + length vs)%nat ->
    exists v f, In v W /\ In f (edges I) /\ leaf W v f.
  Proof.
    induction room as [|room IH];
      intros s t vs es e Hpath Hsimple Hdistinct Hinside Hs He Hfirst Hroom.
    { apply path_vertices, NoDup_incl_length in Hpath; trivial. unfold vertices in Hpath.
      rewrite seq_length in Hpath. lia. }
    destruct (leaf_or_onward W s e) as [|(f & w & Hf & Hw & Hws & Hfe & Hjoins)]; [eauto|].
    assert (Hnew : ~ In f es) by (intros ?; now apply Hfe, Hfirst, (joins_ends I f w s)).
    destruct (in_dec Nat.eq_dec w vs) as [Hback|Hfresh].
    - destruct (path_prefix I s t vs es w) as (ws & fs & Hprefix & ? & ? & _ & ?); trivial.
      enough (length (f :: fs) = 1%nat) by (now destruct Hprefix).
      apply (Hforest ws); [|eauto using incl_cons, incl_tran].
      repeat split; [trivial | constructor; auto | eauto using path_step].
    - apply (IH w t (w :: vs) (f :: es) f); eauto using path_step, NoDup_cons, incl_cons.
      + apply Hjoins.
      + intros g [|Hg] Hend; auto. destruct Hfresh. now apply (path_edges _ _ _ _ _ Hpath g).
      + simpl. lia.
  Qed.

  Lemma some_leaf W t e :
    In t W -> In e (edges I) -> exists v f, In v W /\ In f (edges I) /\ leaf W v f.
  Proof.
    intros Ht He. destruct (leaf_or_onward W t e) as [|(f & s & Hf & Hs & ? & _ & Hjoins)];
      [eauto|].
    apply (walk_to_leaf W (vertex_count I) s t [s; t] [f] f);
      auto using path_edge, incl_cons, incl_nil_l; try apply Hjoins;
      repeat constructor; simpl; lia.
  Qed.

  Hypothesis Hone : forall e, In e (edges I) -> x e <= 1.

  Let picks (z : vector) : Prop := forall e, In e (edges I) -> z e == 0 \/ z e == 1 /\ 0 < x e.
  Let halved (G : vector -> Prop) : Prop :=
    hull I (fun z => picks z /\ G z) (fun e => (1 # 2) * x e).

  Lemma knapsack b (d : vector) :
    0 <= b -> (forall e, In e (edges I) -> 0 <= d e /\ (b < d e -> x e == 0)) -> dot I d x <= b ->
    halved (fun z => dot I d z <= b).
  Proof.
    intros Hb Hd Hload. pose (J := uniform 1 (edge_count I) b (fun e _ => d e)).
    destruct (theorem_1 J 1 x) as [L HL]; trivial.
    - repeat split; simpl; intros; [trivial | lra | apply whole_1 | now apply Hd].
    - intros e _ _. unfold ends. simpl. destruct (touches J e 0); simpl; lia.
    - now exists d.
    - split; [|split]; trivial.
      + intros e He. split; [now apply Hx | now apply Hone].
      + intros e He (v & _ & ?). now apply Hd.
    - exists L. split; [|apply HL]. apply (mixture_weaken _ _ _ (proj1 HL)).
      intros p z Hz [Hfeasible Hwhole].
      split; [|apply (feasible_load (v := 0%nat) Hfeasible); now left].
      intros e He. generalize (feasible_bounds Hfeasible He), (whole_positive _ (Hwhole e He)),
        (feasible_bounds Hx He), (fun H => never_drawn HL He H Hz). simpl. lra.
  Qed.

  Lemma glue_leaf W v e :
    In v (vertices I) -> incl W (vertices I) -> In e (edges I) -> leaf W v e ->
    halved (fun z => forall w, In w (remove Nat.eq_dec v W) -> load I z w <= capacity I w) ->
    halved (fun z => forall w, In w W -> load I z w <= capacity I w).
  Proof.
    intros Hv HW He Hleaf (L & HL & HmeanL).
    destruct (knapsack (capacity I v) (fun f => demand I f v)) as (M & HM & HmeanM);
      [now apply wf | | now apply Hx |].
    { intros f Hf. split; [now apply wf|]. intros ?. apply Hx; trivial. now exists v. }
    assert (Hchance : forall G N, mixture (fun z => picks z /\ G z) N ->
                      chance N (fun z => less 0 (z e)) == marginal N e).
    { intros G N HN. apply sum_eq. intros [p z] (_ & Hz & _)%HN. specialize (Hz e He). simpl.
      apply Qmult_comp; [reflexivity|]. destruct (less_spec 0 (z e)); simpl; lra. }
    edestruct glue with (1 := HL) (2 := HM) (P := fun z : vector => less 0 (z e))
      (R := fun z : vector => less 0 (z e))
      (join := fun (y z : vector) f => if touches I f v then z f else y f)
      as (N & HN & Hfirst & Hsecond); [| | exists N; split; [exact HN|]].
    - now rewrite (Hchance _ L HL), (Hchance _ M HM), HmeanL, HmeanM.
    - intros y z [Hy Hothers] [Hz Hown] Hagree. cbv beta in *.
      split; [intros f Hf; destruct (touches I f v); auto|]. intros w Hw.
      destruct (Nat.eq_dec w v) as [->|Hwv];
        [rewrite <- Hown | rewrite <- Hothers by now apply in_in_remove];
        apply sum_le; intros f Hf; destruct (touches I f v) eqn:Htouch; try lra.
      + rewrite (demand_off_ends wf Hf Hv); [lra|]. intros [_ ?]%filter_In. congruence.
      + destruct (in_dec Nat.eq_dec w (ends I f)) as [|Hoff];
          [|rewrite (demand_off_ends wf Hf (HW w Hw) Hoff); lra].
        enough (z f == y f) as -> by lra. specialize (Hy f Hf). specialize (Hz f Hf).
        destruct (Qlt_le_dec 0 (x f)); [|lra]. replace e with f in Hagree.
        * destruct (less_spec 0 (y f)), (less_spec 0 (z f)); (discriminate || lra).
        * apply (Hleaf f w); trivial; [now apply in_support | now apply filter_In].
    - intros f Hf. rewrite marginal_expect. destruct (touches I f v) eqn:Htouch;
        [rewrite Hsecond; [now apply HmeanM|] | rewrite Hfirst; [now apply HmeanL|]];
        intros; now rewrite Htouch.
  Qed.

  Lemma glue_all e W :
    In e (edges I) -> incl W (vertices I) ->
    halved (fun z => forall w, In w W -> load I z w <= capacity I w).
  Proof.
    intros He. induction W as [W IH] using (Wf_nat.induction_ltof1 _ (@length nat)). intros HW.
    destruct W as [|t rest] eqn:HeqW.
    - destruct (knapsack 0 (fun _ => 0)) as (L & HL & Hmean); [lra | intros; lra | |].
      { unfold dot. rewrite sum_zero; intros; lra. }
      exists L. split; trivial. apply (mixture_weaken _ _ _ HL). now intros _ z _ [? _].
    - destruct (some_leaf (t :: rest) t e) as (v & f & Hv & Hf & Hleaf); auto using in_eq.
      apply (glue_leaf _ v f); auto. apply IH; [now apply remove_length_lt|].
      intros w [? _]%in_remove. auto.
  Qed.

  Lemma forest_lottery : exists L, lottery_for I (1 # 2) x L.
  Proof.
    destruct (list_eq_dec Nat.eq_dec (support I x) []) as [Hempty|Hsome].
    { destruct (pack_nothing I (1 # 2) x wf Hx Hempty) as (L & HL & _). now exists L. }
    destruct (least_member x _ Hsome) as (e & [He _]%in_support & _).
    destruct (glue_all e (vertices I) He (incl_refl _)) as (L & HL & Hmean).
    exists L. split; trivial. apply (mixture_weaken _ _ _ HL). intros _ z _ [Hz Hloads].
    apply solution_intro; trivial; intros f Hf.
    - generalize (Hz f Hf), (positive_has_copy wf Hx Hf), (feasible_bounds Hx Hf). lra.
    - destruct (Hz f Hf) as [->|[-> _]]; [apply whole_0 | apply whole_1].
  Qed.
End Forest.

Theorem theorem_forest I x :
  well_formed I -> sparse I 2 -> feasible I x -> (forall e, In e (edges I) -> x e <= 1) ->
  forest I (support I x) -> exists L, lottery_for I (1 # 2) x L.
Proof. intros. now apply forest_lottery. Qed.
