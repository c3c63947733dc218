(** * The instance by rows, and rules 1 and 6: a vector is feasible *)

From Packing.checker Require Export Linear.

Section Instance.
  Variable I : instance.

  Definition all_edges (test : nat -> bool) : bool := forallb test (range (edge_count I)).
  Definition all_vertices (test : nat -> bool) : bool := forallb test (range (vertex_count I)).

  Lemma all_edges_sound test : all_edges test = true -> forall e, In e (edges I) -> test e = true.
  Proof. unfold all_edges. now rewrite range_seq, forallb_forall. Qed.

  Lemma all_vertices_sound test :
    all_vertices test = true -> forall v, In v (vertices I) -> test v = true.
  Proof. unfold all_vertices. now rewrite range_seq, forallb_forall. Qed.

  Lemma below_spec k n : BoolSpec (In k (seq 0 n)) (~ In k (seq 0 n)) (k <? n)%nat.
  Proof. destruct (Nat.ltb_spec k n); constructor; rewrite in_seq; lia. Qed.

  Lemma stored_in {A} (d : A) f n k : In k (seq 0 n) -> stored d f n k = f k.
  Proof. rewrite stored_eq. now destruct (below_spec k n). Qed.

  (** [x], with 0 past the last edge. *)
  Definition padded (x : vector) : vector := fun e => if (e <? edge_count I)%nat then x e else 0.

  Lemma padded_in x e : In e (edges I) -> padded x e = x e.
  Proof. unfold padded. now destruct (below_spec e (edge_count I)). Qed.

  Lemma dot_padded w x : dot I w (padded x) == dot I w x.
  Proof. apply sum_eq. intros e He. now rewrite padded_in. Qed.

  Lemma apply_padded l x : apply l (padded x) == dot I (coefficient l) x.
  Proof.
    unfold dot. induction l as [| [k a] l IH]; [rewrite sum_zero; [easy | intros; cbn; lra] |].
    rewrite (sum_eq _ (fun e => (if (k =? e)%nat then a * x e else 0) + coefficient l e * x e)).
    - unfold edges in *. rewrite sum_add, sum_single, apply_cons, IH. unfold padded. simpl.
      destruct (k <? _)%nat; lra.
    - intros e _. unfold coefficient. simpl. destruct (k =? e)%nat; lra.
  Qed.

  Definition form_of (w : vector) : sparse := map' (fun e => (e, w e)) (range (edge_count I)).

  Lemma apply_form w x : apply (form_of w) (padded x) == dot I w x.
  Proof. unfold form_of, apply. now rewrite <- dot_padded, map'_map, sum_map, range_seq. Qed.

  Definition worth (w x : vector) : Q := products w x (range (edge_count I)).

  Lemma worth_eq w x : worth w x == dot I w x.
  Proof. unfold worth. now rewrite products_eq, range_seq. Qed.

  (** What holds of every solution holds of every lottery on average. *)
  Lemma average_bound w most L :
    (forall z, solution I z -> dot I w z <= most) -> lottery I L -> dot I w (marginal L) <= most.
  Proof.
    intros H [HL Hone].
    assert (dot I w (marginal L) == sum (fun o => fst o * dot I w (snd o)) L) as ->.
    { unfold dot. symmetry. erewrite sum_eq by (intros; symmetry; apply sum_scale).
      rewrite sum_swap.
      apply sum_eq. intros e He. unfold marginal. rewrite <- sum_scale. apply sum_eq.
      intros [p z] _. simpl. lra. }
    apply Qle_trans with (most * sum fst L); [| rewrite Hone; lra].
    rewrite <- sum_scale. apply sum_le. intros [p z] [Hp Hz%H]%HL. simpl. nra.
  Qed.

  Lemma dot_marginal w a x L : lottery_for I a x L -> dot I w (marginal L) == a * dot I w x.
  Proof.
    intros [_ H]. unfold dot. rewrite <- sum_scale. apply sum_eq. intros e He. rewrite (H e He).
    lra.
  Qed.

  (** Dropping edges keeps a solution. *)
  Lemma solution_within (keep : nat -> bool) z :
    well_formed I -> solution I z -> solution I (fun e => if keep e then z e else 0).
  Proof.
    intros (_ & _ & Hd) [(Hz & Hclipped & Hload) Hwhole]. split; [split; [| split] |].
    - intros e He%Hz. destruct (keep e); lra.
    - intros e. destruct (keep e); [apply Hclipped | easy].
    - intros v Hv. eapply Qle_trans, Hload, Hv. apply sum_le. intros e He.
      specialize (Hz e He). specialize (Hd e v He Hv). destruct (keep e); nra.
    - intros e. destruct (keep e); auto using whole_0.
  Qed.

  Lemma nothing_is_a_solution : well_formed I -> solution I (fun _ => 0).
  Proof.
    intros (Hb & Hu & _). repeat split; try easy; intros; try apply whole_0.
    - now apply Hu.
    - unfold load, dot. rewrite sum_zero; [auto | intros; lra].
  Qed.
End Instance.

(** ** An instance with its tables *)

Record problem : Type := {
  posed :> instance;
  usable : vector;          (* u_e, the most copies that a point can hold *)
  row : nat -> sparse       (* for each vertex, its edges with their demands *)
}.

Record faithful (P : problem) : Prop := {
  formed : well_formed P;
  usable_past : forall e, ~ In e (edges P) -> usable P e = 0;
  usable_whole : forall e, whole (usable P e) /\ 0 <= usable P e;
  feasible_iff : forall x, feasible P x <->
    (forall e, In e (edges P) -> 0 <= x e <= usable P e) /\
    (forall v, In v (vertices P) -> load P x v <= capacity P v);
  row_load : forall v x, In v (vertices P) -> apply (row P v) x == load P x v
}.

Section Preparing.
  Variables (I : instance) (column : nat -> sparse).

  Definition capacities_ok : bool := all_vertices I (fun v => 0 <=? capacity I v).
  Definition copies_ok : bool := all_edges I (fun e => (0 <=? copies I e) && is_whole (copies I e)).
  Definition demands_ok : bool := all_edges I (fun e => forallb (fun p => 0 <? snd p) (column e)).

  Definition is_clipped (e : nat) : bool :=
    existsb (fun p => (fst p <? vertex_count I)%nat && (capacity I (fst p) <? snd p))
      (collect (column e)).

  Definition add_column (rows : table sparse) (e : nat) : table sparse :=
    fold_left (fun rows p => put (fst p) ((e, snd p) :: get [] rows (fst p)) rows) (column e) rows.

  Definition transpose : table sparse := fold_left add_column (rev' (range (edge_count I))) nothing.

  Definition prepare : problem := {|
    posed := I;
    usable := stored 0 (fun e => if is_clipped e then 0 else copies I e) (edge_count I);
    row := stored [] (get [] transpose) (vertex_count I)
  |}.

  Hypothesis columns : forall e v, demand I e v = coefficient (column e) v.

  Lemma well_formed_sound :
    capacities_ok = true -> copies_ok = true -> demands_ok = true -> well_formed I.
  Proof.
    intros Hb Hu Hd. split; [| split].
    - intros v H%(all_vertices_sound _ _ Hb). now facts.
    - intros e H%(all_edges_sound _ _ Hu). now facts.
    - intros e v H%(all_edges_sound _ _ Hd) _. facts. rewrite columns.
      apply coefficient_nonnegative. intros p Hp%H. facts. lra.
  Qed.

  Lemma is_clipped_iff e : well_formed I -> is_clipped e = true <-> clipped I e.
  Proof.
    intros [Hb _]. unfold is_clipped. rewrite existsb_exists.
    assert (forall v d, In (v, d) (collect (column e)) -> demand I e v == d) as listed.
    { intros v d H. rewrite columns, <- coefficient_collect.
      apply coefficient_distinct; auto using rising_distinct, collect_rising. }
    split.
    - intros ([v d] & E%listed & [Hv H]%andb_prop). exists v. simpl in *.
      destruct (below_spec v (vertex_count I)); [facts | easy]. now rewrite E.
    - intros (v & Hv & H).
      destruct (in_dec Nat.eq_dec v (map fst (collect (column e)))) as [E | E].
      + apply in_map_iff in E as ([? d] & <- & E). eexists. split; [exact E |]. simpl in *.
        destruct (below_spec n (vertex_count I)); [| easy]. apply Qlt_bool_iff.
        now rewrite <- (listed _ _ E).
      + apply coefficient_absent in E. rewrite coefficient_collect, <- columns in E.
        apply Hb in Hv. lra.
  Qed.

  Lemma transpose_load v x : apply (get [] transpose v) x == load I x v.
  Proof.
    set (measure := fun rows : table sparse => apply (get [] rows v) x).
    unfold transpose, load, dot. rewrite rev'_rev, range_seq, <- sum_rev, <- (Qplus_0_l (sum _ _)).
    apply (sum_fold measure). intros rows e.
    rewrite columns, Qmult_comm. unfold coefficient. rewrite <- sum_scale.
    apply (sum_fold measure). intros t p. unfold measure. rewrite get_put.
    destruct (Nat.eqb_spec (fst p) v); subst; unfold apply; simpl; lra.
  Qed.

  Theorem prepare_faithful : well_formed I -> faithful prepare.
  Proof.
    intros HI. split; cbn [prepare posed usable row]; trivial.
    - intros e. rewrite stored_eq. now destruct (below_spec e (edge_count I)).
    - intros e. rewrite stored_eq. pose proof whole_0.
      destruct (below_spec e (edge_count I)), (is_clipped e); try easy. split; now apply HI.
    - intros x. split.
      + intros (Hx & Hc & Hv). split; trivial. intros e He. rewrite stored_in by trivial.
        destruct (is_clipped e) eqn:E; [| now apply Hx].
        rewrite (Hc e He) by now apply is_clipped_iff. lra.
      + intros (Hx & Hv). split; [| split]; trivial; intros e He; specialize (Hx e He);
          rewrite stored_in in Hx by trivial.
        * assert (0 <= copies I e) by now apply HI. destruct (is_clipped e); lra.
        * intros E%is_clipped_iff; trivial. rewrite E in Hx. lra.
    - intros v x Hv. rewrite stored_in by trivial. apply transpose_load.
  Qed.
End Preparing.

(** ** Tests of a vector *)

Section Vectors.
  Variable P : problem.

  Definition is_feasible (x : vector) : bool :=
    all_edges P (fun e => (0 <=? x e) && (x e <=? usable P e)) &&
    all_vertices P (fun v => evaluate (row P v) x <=? capacity P v).

  Definition is_solution (z : vector) : bool :=
    all_edges P (fun e => is_whole (z e)) && is_feasible z.

  Hypothesis HP : faithful P.

  Lemma is_feasible_sound x : is_feasible x = true -> feasible P x.
  Proof.
    intros [He Hv]%andb_prop. apply HP. split.
    - intros e H%(all_edges_sound _ _ He). now facts.
    - intros v H. rewrite <- (row_load P HP), <- evaluate_eq by trivial.
      now apply Qle_bool_iff, (all_vertices_sound _ _ Hv).
  Qed.

  Lemma is_solution_sound z : is_solution z = true -> solution P z.
  Proof.
    intros [Hw Hz%is_feasible_sound]%andb_prop. split; trivial.
    intros e H%(all_edges_sound _ _ Hw). now facts.
  Qed.

  Lemma padded_range x e : feasible P x -> 0 <= padded P x e <= usable P e.
  Proof.
    intros [Hx _]%HP. unfold padded. destruct (below_spec e (edge_count P)); [auto |].
    now rewrite usable_past.
  Qed.

  Lemma padded_whole z e : solution P z -> whole (padded P z e).
  Proof.
    intros [_ H]. unfold padded. destruct (below_spec e (edge_count P)); auto using whole_0.
  Qed.
End Vectors.
