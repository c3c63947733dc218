(** * Facts about loads, feasible points and solutions *)

From Packing.theory Require Export Terms.

Section Points.
  Context {I : instance}.

  Lemma in_ends e v : In v (ends I e) <-> In v (vertices I) /\ 0 < demand I e v.
  Proof. unfold ends, touches. now rewrite filter_In, less_true. Qed.

  Lemma in_support x e : In e (support I x) <-> In e (edges I) /\ 0 < x e.
  Proof. unfold support. now rewrite filter_In, less_true. Qed.

  Lemma support_distinct x : NoDup (support I x).
  Proof. apply NoDup_filter, seq_NoDup. Qed.

  Lemma outside_support x e : 0 <= x e -> In e (edges I) -> ~ In e (support I x) -> x e == 0.
  Proof. rewrite in_support. intros. apply Qle_antisym; trivial. apply Qnot_lt_le. tauto. Qed.

  Lemma support_shrinks x e :
    In e (support I x) -> (length (support I (without x e)) < length (support I x))%nat.
  Proof.
    intros He. apply (NoDup_incl_length (l := e :: support I (without x e))).
    - constructor; [|apply support_distinct].
      rewrite in_support. unfold without. rewrite Nat.eqb_refl. lra.
    - intros f [<-|[Hf Hpos]%in_support]; trivial. apply in_support. split; trivial.
      unfold without in Hpos. destruct (f =? e); lra.
  Qed.

  (** ** Linearity *)

  Lemma dot_eq w x y : (forall e, In e (edges I) -> x e == y e) -> dot I w x == dot I w y.
  Proof. intros H. apply sum_eq. intros e He. now rewrite (H e He). Qed.

  Lemma dot_zero w : dot I w (fun _ => 0) == 0.
  Proof. apply sum_zero. intros. ring. Qed.

  Lemma dot_move w x z t : dot I w (fun e => x e + t * z e) == dot I w x + t * dot I w z.
  Proof. unfold dot. rewrite <- sum_scale, <- sum_plus. apply sum_eq. intros. ring. Qed.

  Lemma dot_add w x e n : In e (edges I) -> dot I w (add x e n) == dot I w x + n * w e.
  Proof.
    intros He. rewrite (dot_eq w _ (fun f => x f + n * indicator (f =? e))), dot_move.
    - unfold dot at 2. rewrite (sum_single _ (edges I) e (seq_NoDup _ _) He).
      + rewrite Nat.eqb_refl. simpl. ring.
      + intros f _ ->%Nat.eqb_neq. simpl. ring.
    - intros f _. unfold add. destruct (f =? e); simpl; ring.
  Qed.

  Lemma dot_without w x e : In e (edges I) -> dot I w (without x e) == dot I w x - x e * w e.
  Proof.
    intros He. rewrite (dot_eq w _ (add x e (- x e))), dot_add; trivial; [ring|].
    intros f _. unfold without, add. destruct (Nat.eqb_spec f e) as [->|]; ring.
  Qed.

  Lemma load_add x e n v :
    In e (edges I) -> load I (add x e n) v == load I x v + n * demand I e v.
  Proof. apply (dot_add (fun f => demand I f v)). Qed.

  Lemma load_without x e v :
    In e (edges I) -> load I (without x e) v == load I x v - x e * demand I e v.
  Proof. apply (dot_without (fun f => demand I f v)). Qed.

  (** ** Feasible points *)

  Lemma feasible_bounds {x e} : feasible I x -> In e (edges I) -> 0 <= x e <= copies I e.
  Proof. intros Hx. apply Hx. Qed.

  Lemma feasible_load {x v} : feasible I x -> In v (vertices I) -> load I x v <= capacity I v.
  Proof. intros Hx. apply Hx. Qed.

  Lemma positive_unclipped {x e} : feasible I x -> In e (edges I) -> 0 < x e -> ~ clipped I e.
  Proof. intros (_ & Hclip & _) He Hpos Hc. specialize (Hclip e He Hc). lra. Qed.

  Lemma unclipped_fits {e v} : ~ clipped I e -> In v (vertices I) -> demand I e v <= capacity I v.
  Proof. intros Hc Hv. apply Qnot_lt_le. intros H. apply Hc. now exists v. Qed.

  Lemma sum_over_ends {k e} f c :
    sparse I k -> In e (edges I) -> ~ clipped I e -> 0 <= c ->
    (forall v, In v (ends I e) -> f v <= c) -> sum f (ends I e) <= c * of_nat k.
  Proof.
    intros Hk He Hc Hpos H%sum_le. rewrite sum_const in H.
    pose proof (proj1 (of_nat_le _ _) (Hk e He Hc)). nra.
  Qed.

  Hypothesis wf : well_formed I.

  Lemma demand_nonneg {e v} : In e (edges I) -> In v (vertices I) -> 0 <= demand I e v.
  Proof. apply wf. Qed.

  Lemma demand_off_ends {e v} :
    In e (edges I) -> In v (vertices I) -> ~ In v (ends I e) -> demand I e v == 0.
  Proof.
    rewrite in_ends. intros He Hv H. apply Qle_antisym; [|now apply demand_nonneg].
    apply Qnot_lt_le. tauto.
  Qed.

  Lemma positive_has_copy {x e} : feasible I x -> In e (edges I) -> 0 < x e -> 1 <= copies I e.
  Proof.
    intros Hx He H. pose proof (feasible_bounds Hx He). apply whole_positive; [now apply wf | lra].
  Qed.

  Lemma load_terms_nonneg {x v} :
    (forall e, In e (edges I) -> 0 <= x e <= copies I e) -> In v (vertices I) ->
    forall e, In e (edges I) -> 0 <= demand I e v * x e.
  Proof. intros Hx Hv e He. pose proof (demand_nonneg He Hv). specialize (Hx e He). nra. Qed.

  Lemma load_nonneg {x v} : feasible I x -> In v (vertices I) -> 0 <= load I x v.
  Proof. intros [Hx _] Hv. now apply sum_nonneg, load_terms_nonneg. Qed.

  Lemma edge_le_load {x e v} :
    (forall f, In f (edges I) -> 0 <= x f <= copies I f) -> In e (edges I) -> In v (vertices I) ->
    demand I e v * x e <= load I x v.
  Proof.
    intros Hx He Hv. apply (term_le_sum (fun f => demand I f v * x f)); trivial.
    now apply load_terms_nonneg.
  Qed.

  Lemma feasible_below x y :
    feasible I x -> (forall e, In e (edges I) -> 0 <= y e <= x e) -> feasible I y.
  Proof.
    intros (Hbounds & Hclip & Hload) H. split; [|split].
    - intros e He. specialize (H e He). specialize (Hbounds e He). lra.
    - intros e He Hc. specialize (H e He). specialize (Hclip e He Hc). lra.
    - intros v Hv. eapply Qle_trans; [|now apply Hload]. apply sum_le. intros e He.
      specialize (H e He). pose proof (demand_nonneg He Hv). nra.
  Qed.

  Lemma without_below {x} e {f} : feasible I x -> In f (edges I) -> 0 <= without x e f <= x f.
  Proof.
    intros Hx Hf. pose proof (feasible_bounds Hx Hf). unfold without. destruct (f =? e); lra.
  Qed.

  Lemma feasible_without x e : feasible I x -> feasible I (without x e).
  Proof. intros Hx. apply (feasible_below x); auto using without_below. Qed.

  (** ** Solutions *)

  (** A whole vector within the capacities holds no clipped edge. *)
  Lemma solution_intro z :
    (forall e, In e (edges I) -> 0 <= z e <= copies I e) ->
    (forall e, In e (edges I) -> whole (z e)) ->
    (forall v, In v (vertices I) -> load I z v <= capacity I v) -> solution I z.
  Proof.
    intros Hbounds Hwhole Hload. split; [split; [|split]|]; trivial.
    intros e He (v & Hv & Hbig). destruct (Qlt_le_dec 0 (z e)) as [Hpos|].
    - apply whole_positive in Hpos; auto. pose proof (edge_le_load Hbounds He Hv).
      pose proof (demand_nonneg He Hv). specialize (Hload v Hv). nra.
    - specialize (Hbounds e He). lra.
  Qed.

  Lemma solution_empty : solution I (fun _ => 0).
  Proof.
    apply solution_intro; auto using whole_0.
    - intros e He. split; [lra | now apply wf].
    - intros v Hv. unfold load. rewrite dot_zero. now apply wf.
  Qed.

  Lemma solution_add z e n :
    solution I z -> In e (edges I) -> whole n -> 0 <= n -> z e + n <= copies I e ->
    (forall v, In v (ends I e) -> load I z v + n * demand I e v <= capacity I v) ->
    solution I (add z e n).
  Proof.
    intros [Hz Hwhole] He Hn Hpos Hcopies Hroom. apply solution_intro.
    - intros f Hf. pose proof (feasible_bounds Hz Hf). unfold add.
      destruct (Nat.eqb_spec f e) as [->|]; lra.
    - intros f Hf. unfold add. destruct (f =? e); auto using whole_plus.
    - intros v Hv. rewrite load_add by trivial.
      destruct (in_dec Nat.eq_dec v (ends I e)) as [|Hoff]; auto.
      rewrite (demand_off_ends He Hv Hoff). pose proof (feasible_load Hz Hv). lra.
  Qed.

  (** A solution that blocks an edge which fits on its own holds a whole edge at that vertex. *)
  Lemma blocker {z e v} :
    solution I z -> ~ clipped I e -> In v (vertices I) -> blocks I v (demand I e v) z = true ->
    exists f, In f (edges I) /\ 0 < demand I f v /\ 1 <= z f.
  Proof.
    intros [Hz Hwhole] Hc Hv Hblock%less_true. pose proof (unclipped_fits Hc Hv).
    destruct (sum_lt_term (fun _ => 0) (fun f => demand I f v * z f) (edges I)) as (f & Hf & Hpos).
    { rewrite sum_const. unfold load, dot in Hblock. lra. }
    pose proof (demand_nonneg Hf Hv). pose proof (feasible_bounds Hz Hf).
    exists f. repeat split; [trivial | nra | apply whole_positive; [auto | nra]].
  Qed.
End Points.

(** The total value of the edges at [v], whatever their demands. *)
Definition crowd (I : instance) (x : vector) (v : nat) : Q :=
  dot I (fun e => indicator (touches I e v)) x.

Lemma crowd_terms_nonneg {I x} v :
  feasible I x -> forall e, In e (edges I) -> 0 <= indicator (touches I e v) * x e.
Proof.
  intros Hx e He. pose proof (feasible_bounds Hx He). destruct (touches I e v); simpl; lra.
Qed.

Lemma crowd_nonneg {I x} v : feasible I x -> 0 <= crowd I x v.
Proof. intros Hx. now apply sum_nonneg, crowd_terms_nonneg. Qed.

Lemma blocker_crowd {I z e v} :
  well_formed I -> solution I z -> ~ clipped I e -> In v (vertices I) ->
  blocks I v (demand I e v) z = true -> 1 <= crowd I z v.
Proof.
  intros wf Hz Hc Hv Hblock.
  destruct (blocker wf Hz Hc Hv Hblock) as (f & Hf & Hd%less_true & Hone).
  eapply Qle_trans; [|exact (term_le_sum _ _ f (crowd_terms_nonneg v (proj1 Hz)) Hf)].
  unfold touches. rewrite Hd. simpl. lra.
Qed.
