(** * Lemma 3, with components and cycles

    Claim. Each component of the fractional edges of an extreme point has at most one cycle, even
    if a loop or two parallel edges count as one. If [k = 2] and no edge is at 1 or more, each
    component of the support is a cycle.

    Idea. A cycle has as many edges as vertices, and stays so as it grows along edges. Grow one
    cycle to both ends of an edge of another, and that edge is one too many for the count. For the
    second part every degree is 2, so a simple path can be lengthened until it closes. *)

From Packing.theory Require Export Lemma3Degree Paths.

Section OneCycle.
  Variables (I : instance) (x : vector) (spare : nat).
  Hypothesis wf : well_formed I.
  Hypothesis Hextreme : extreme I x.

  Let other (e : nat) : Prop := fractional I x e /\ e <> spare.

  (** The vertices [V] hold at least as many fractional edges, not counting [spare]. *)
  Let saturated (V : list nat) : Prop :=
    exists F, NoDup F /\ (length V <= length F)%nat /\
              forall e, In e F -> other e /\ incl (ends I e) V.

  Lemma grow u v V :
    connected I other u v -> saturated V -> In u V -> exists W, saturated W /\ incl V W /\ In v W.
  Proof.
    intros Hlinked. revert V. induction Hlinked as [|e u v w He Hjoins _ IH]; intros V HV Hu.
    { eauto using incl_refl. }
    destruct (in_dec Nat.eq_dec v V) as [|Hnew]; auto.
    destruct (IH (v :: V)) as (W & ? & []%incl_cons_inv & ?); [| now left | eauto].
    destruct HV as (F & Hdistinct & Hcount & HF). exists (e :: F). split; [|split; [simpl; lia|]].
    - constructor; trivial. intros [_ Hinside]%HF. now apply Hnew, Hinside, (joins_ends I e u v).
    - intros f [<-|[]%HF]; auto using incl_tl. split; trivial.
      intros a [->| ->]%Hjoins; simpl; auto.
  Qed.

  Lemma no_spare V : saturated V -> fractional I x spare -> ~ incl (ends I spare) V.
  Proof.
    intros (F & Hdistinct & Hcount & HF) Hspare Hinside.
    enough (length (spare :: F) <= length V)%nat by (simpl in *; lia).
    rewrite (lemma_3_count I x (spare :: F)); trivial.
    - apply NoDup_incl_length; [apply touched_distinct|].
      intros v (e & [<-|[_ He]%HF] & Hv)%in_touched; auto.
    - constructor; trivial. now intros [[_ ?] _]%HF.
    - now intros e [<-|[[? _] _]%HF].
  Qed.

  Lemma grow_to_cover ws vs V :
    (forall u v, In u vs -> In v vs -> connected I other u v) -> incl ws vs -> saturated V ->
    (exists u, In u vs /\ In u V) -> exists W, saturated W /\ incl V W /\ incl ws W.
  Proof.
    intros Hlinked Hws HV (u & Hu & HuV). induction ws as [|w ws IH].
    { eauto using incl_refl, incl_nil_l. }
    apply incl_cons_inv in Hws as [Hw (W & HW & HVW & ?)%IH].
    destruct (grow u w W) as (X & ? & ? & ?); auto.
    exists X. eauto 6 using incl_tran, incl_cons.
  Qed.

  (** The way to a cycle through [spare] need not use [spare]: stop at its first end. *)
  Lemma stop_short u v :
    connected I (fractional I x) u v ->
    exists w, connected I other u w /\ (w = v \/ In w (ends I spare)).
  Proof.
    induction 1 as [v|e u v w He Hjoins _ (a & ? & ?)]; [eauto using connected|].
    destruct (Nat.eq_dec e spare) as [<-|].
    - exists u. apply joins_ends in Hjoins as []. auto using connected_same.
    - exists a. split; trivial. now apply (connected_step I other e u v).
  Qed.

  Lemma shared_edge vs es ws fs u v :
    cycle I vs es -> cycle I ws fs -> (forall e, In e (es ++ fs) -> fractional I x e) ->
    In u vs -> In v ws -> connected I (fractional I x) u v -> In spare fs -> In spare es.
  Proof.
    intros Hfirst Hsecond Hfractional Hu Hv (w & Hway & Hw)%stop_short Hspare.
    setoid_rewrite in_app_iff in Hfractional.
    destruct (in_dec Nat.eq_dec spare es) as [|Hmissing]; trivial. exfalso.
    pose proof (cycle_edges I ws fs Hsecond spare) as Hends.
    destruct (grow u w vs) as (V & HV & _ & HwV); trivial.
    { exists es. split; [apply Hfirst|]. split.
      - destruct Hfirst as (_ & _ & s & Hlength%path_length). simpl in Hlength. lia.
      - intros e He. split; [split; [auto | congruence]|]. intros a.
        now apply (cycle_edges I vs es). }
    destruct (grow_to_cover (ends I spare) ws V) as (W & HW & _ & Hcover); trivial.
    - apply (cycle_but_one spare Hsecond). split; auto.
    - intros a. auto.
    - exists w. destruct Hw as [->|]; auto.
    - apply (no_spare W); auto.
  Qed.
End OneCycle.

Theorem lemma_3_one_cycle I x vs es ws fs u v :
  well_formed I -> extreme I x ->
  cycle I vs es -> cycle I ws fs -> (forall e, In e (es ++ fs) -> fractional I x e) ->
  In u vs -> In v ws -> connected I (fractional I x) u v -> forall e, In e es <-> In e fs.
Proof.
  intros wf Hx Hfirst Hsecond Hfractional Hu Hv Hlinked e. split.
  - apply (shared_edge I x e wf Hx ws fs vs es v u); auto using connected_sym.
    intros f Hf. apply Hfractional. rewrite in_app_iff in *. tauto.
  - now apply (shared_edge I x e wf Hx vs es ws fs u v).
Qed.

Section Cycles.
  Variables (I : instance) (x : vector).
  Hypothesis Hregular :
    forall e, In e (support I x) ->
    length (ends I e) = 2%nat /\ forall v, In v (ends I e) -> degree I x v = 2%nat.

  Let at_vertex (v : nat) (F : list nat) : list nat := filter (fun e => touches I e v) F.

  Lemma other_end e s : In e (support I x) -> In s (ends I e) -> exists w, w <> s /\ joins I e w s.
  Proof.
    intros He. destruct (Hregular e He) as [Htwo _]. apply in_support in He as [He _].
    assert (Hdistinct : NoDup (ends I e)) by apply NoDup_filter, seq_NoDup. unfold joins.
    destruct (ends I e) as [|a [|b [|]]]; try discriminate.
    apply NoDup_cons_iff in Hdistinct as [Hdiffer _]. simpl in *.
    intros [<-|[<-|[]]]; [exists b | exists a]; intuition.
  Qed.

  Lemma star_at v F :
    incl F (support I x) -> In v (vertices I) -> (0 < length (at_vertex v F))%nat ->
    length (at_vertex v (support I x)) = 2%nat.
  Proof.
    intros HF Hv (e & He%HF & Htouch)%count_positive. now apply (Hregular e He), filter_In.
  Qed.

  Lemma both_edges_used v F e :
    NoDup F -> incl F (support I x) -> length (at_vertex v F) = 2%nat ->
    In e (support I x) -> In v (ends I e) -> In e F.
  Proof.
    intros Hdistinct HF Htwo He Hend. enough (In e (at_vertex v F)) as []%filter_In by trivial.
    apply (NoDup_length_incl (l' := at_vertex v (support I x))); [now apply NoDup_filter | | |].
    - rewrite Htwo. now apply Nat.eq_le_incl, (Hregular e He).
    - intros f [Hf%HF ?]%filter_In. now apply filter_In.
    - apply filter_In. now apply filter_In in Hend.
  Qed.

  Lemma unused_edge v F :
    incl F (support I x) -> In v (vertices I) -> length (at_vertex v F) = 1%nat ->
    exists e, In e (support I x) /\ In v (ends I e) /\ ~ In e F.
  Proof.
    intros HF Hv Hone. pose proof (star_at v F HF Hv ltac:(lia)) as Htwo.
    destruct (Forall_Exists_dec (fun e => In e F) (fun e => in_dec Nat.eq_dec e F)
      (at_vertex v (support I x))) as [Hall|(e & []%filter_In & ?)%Exists_exists].
    - enough (length (at_vertex v (support I x)) <= length (at_vertex v F))%nat by lia.
      apply NoDup_incl_length; [apply NoDup_filter, support_distinct|]. intros e He.
      apply filter_In. split; [now apply (proj1
        (Forall_forall _ _) Hall) | now apply filter_In in He].
    - exists e. repeat split; trivial. now apply filter_In.
  Qed.

  (** A cycle of the support that no other edge of the support touches. *)
  Definition whole_component (vs es : list nat) : Prop :=
    cycle I vs es /\ (2 <= length es)%nat /\ incl es (support I x) /\
    forall f v, In f (support I x) -> In v (ends I f) -> In v vs -> In f es.

  Lemma close_path room : forall s t vs es,
    path I s t vs es -> NoDup vs -> NoDup es -> incl es (support I x) ->
    (vertex_count I < room + length vs)%nat -> exists ws fs, whole_component ws fs /\ incl es fs.
  Proof.
    induction room as [|room IH]; intros s t vs es Hpath Hsimple Hdistinct Hinside Hroom;
      pose proof (path_vertices _ _ _ _ _ Hpath) as Hvertices.
    { apply NoDup_incl_length in Hvertices; trivial. unfold vertices in Hvertices.
      rewrite seq_length in Hvertices. lia. }
    pose proof (fun v => path_degrees I s t vs es v Hpath Hsimple) as Hdegrees.
    unfold count in Hdegrees.
    assert (In s vs /\ s <> t /\ (2 <= length vs)%nat) as (Hs & Hst & Hlong).
    { destruct (path_ends _ _ _ _ _ Hpath) as (rest & -> & Ht). inversion Hsimple.
      destruct rest; [easy|]. repeat split; [now left | congruence | simpl; lia]. }
    destruct (unused_edge s es) as (e & He & Hend & Hnew); auto.
    { specialize (Hdegrees s Hs). rewrite Nat.eqb_refl, (proj2 (Nat.eqb_neq s t) Hst) in Hdegrees.
      unfold at_vertex. simpl in Hdegrees. lia. }
    destruct (other_end e s He Hend) as (w & Hws & Hjoins).
    pose proof (path_step I e w s t vs es Hjoins Hpath) as Hlonger.
    assert (NoDup (e :: es) /\ incl (e :: es) (support I x)) as [] by auto using NoDup, incl_cons.
    destruct (in_dec Nat.eq_dec w vs) as [Hw|].
    - destruct (Nat.eq_dec w t) as [->|Hwt].
      + exists vs, (e :: es). split; [|apply incl_tl, incl_refl]. repeat split; eauto.
        { apply path_length in Hpath. simpl. lia. }
        intros f v Hf Hvf Hv. apply (both_edges_used v); trivial. specialize (Hdegrees v Hv).
        unfold at_vertex. simpl. rewrite (touches_joined I e t s v) by auto.
        destruct (Nat.eqb_spec v t), (Nat.eqb_spec v s); simpl in *; lia.
      + destruct Hnew. apply (both_edges_used w); trivial; [|now apply (joins_ends I e w s)].
        specialize (Hdegrees w Hw). apply Nat.eqb_neq in Hws, Hwt. rewrite Hws, Hwt in Hdegrees.
        unfold at_vertex. simpl in Hdegrees. lia.
    - destruct (IH _ _ _ _ Hlonger) as (ws & fs & ? & []%incl_cons_inv); eauto using NoDup.
      simpl. lia.
  Qed.

  Lemma edge_on_cycle e : In e (support I x) -> exists vs es, whole_component vs es /\ In e es.
  Proof.
    intros He. assert (exists t, In t (ends I e)) as [t Ht].
    { destruct (Hregular e He) as [Htwo _]. destruct (ends I e); [easy | eauto using in_eq]. }
    destruct (other_end e t He Ht) as (s & Hst & Hjoins).
    destruct (close_path (vertex_count I) s t [s; t] [e]) as (vs & es & ? & []%incl_cons_inv);
      eauto using path_edge, incl_cons, incl_nil_l; repeat constructor; simpl; lia.
  Qed.
End Cycles.

Theorem lemma_3_cycles I x e :
  well_formed I -> sparse I 2 -> extreme I x -> (forall f, In f (edges I) -> x f < 1) ->
  In e (support I x) ->
  exists vs es, cycle I vs es /\ In e es /\ (2 <= length es)%nat /\ incl es (support I x) /\
                forall f v, In f (support I x) -> In v (ends I f) -> In v vs -> In f es.
Proof.
  intros wf Hk Hx Hbelow He.
  destruct (edge_on_cycle I x (lemma_3_degree I x wf Hk Hx Hbelow) e He) as (vs & es & H & ?).
  exists vs, es. unfold whole_component in H. tauto.
Qed.
