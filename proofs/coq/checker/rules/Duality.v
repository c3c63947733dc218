(** * Rule 5: a dual bounds every point in a box *)

From Packing.checker Require Export Feasibility.

(** Constraints [lhs v <= rhs v]: the vertices, then the lemmas, then a proof's roundings. *)
Record system : Type := { lhs : nat -> sparse; rhs : nat -> Q; size : nat }.
Definition satisfies (S : system) (x : vector) : Prop := forall v, apply (lhs S v) x <= rhs S v.

Definition inside (low high x : vector) : Prop := forall e, low e <= x e <= high e.

(** The largest value of a form in a box. *)
Definition greatest (low high : vector) (l : sparse) : Q :=
  products snd (fun p => if 0 <? snd p then high (fst p) else low (fst p)) l.

Lemma greatest_sound low high l x : inside low high x -> apply l x <= greatest low high l.
Proof.
  intros H. unfold greatest. rewrite products_eq. apply sum_le. intros p _.
  specialize (H (fst p)). destruct (Qlt_bool_spec 0 (snd p)); nra.
Qed.

Definition dual_bound (S : system) (objective : sparse) (low high : vector) (y : sparse) : Q :=
  let common := common_denominator (map' snd y) in
  let costs := map' (fun p => (fst p, - over common (snd p))) y in
  add (- evaluate costs (rhs S)) (greatest low high (combine objective costs (lhs S))).

Lemma weak_duality S objective low high y x :
  nonnegative y = true -> satisfies S x -> inside low high x ->
  apply objective x <= dual_bound S objective low high y.
Proof.
  intros Hy HS HB. unfold dual_bound. generalize (common_denominator (map' snd y)).
  intros common. set (costs := map' _ y). assert (forall z, apply costs z == - apply y z) as E.
  { intros z. unfold costs, apply. rewrite map'_map. clear.
    induction y; simpl; rewrite ?over_eq; lra. }
  pose proof (greatest_sound _ _ (combine objective costs (lhs S)) x HB) as H.
  rewrite apply_combine, E in H. rewrite add_eq, evaluate_eq, E.
  pose proof (apply_le y _ _ Hy HS). lra.
Qed.

Section Problem.
  Variable P : problem.

  Definition vertex_system : system := {|
    lhs := fun v => if (v <? vertex_count P)%nat then row P v else [];
    rhs := fun v => if (v <? vertex_count P)%nat then capacity P v else 0;
    size := vertex_count P
  |}.

  Definition point_bound (y : sparse) : Q :=
    dual_bound vertex_system (form_of P (weight P)) (fun _ => 0) (usable P) y.

  Hypothesis HP : faithful P.

  Lemma feasible_satisfies x : feasible P x -> satisfies vertex_system (padded P x).
  Proof.
    intros Hx v. cbn [vertex_system lhs rhs]. destruct (below_spec v (vertex_count P)); [| easy].
    rewrite (row_load P HP) by trivial. unfold load. rewrite dot_padded. now apply Hx.
  Qed.

  Theorem point_bound_sound y x :
    nonnegative y = true -> feasible P x -> value P x <= point_bound y.
  Proof.
    intros Hy Hx. unfold value. rewrite <- apply_form.
    apply weak_duality; auto using feasible_satisfies. intros e. now apply padded_range.
  Qed.
End Problem.
