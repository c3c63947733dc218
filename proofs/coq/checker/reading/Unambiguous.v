(** * A string of bytes spells at most one certificate *)

From Packing.checker Require Export Parser Format.

Definition unambiguous {X A} (p : X -> A -> Prop) : Prop := forall x a b, p x a -> p x b -> a = b.

Create HintDb unique.

Lemma Forall2_unique {X A} (p : X -> A -> Prop) : unambiguous p -> unambiguous (Forall2 p).
Proof. intros K l a b H. revert b. induction H; inversion 1; subst; f_equal; eauto. Qed.

Lemma optional_unique {A} m key (p : phrase A) a b :
  optional m key p a -> optional m key p b -> unambiguous p -> a = b.
Proof. unfold optional. destruct (member m key), a, b; try easy. intros. f_equal. eauto. Qed.

Lemma required_unique {A} m key (p : phrase A) a b :
  required m key p a -> required m key p b -> unambiguous p -> a = b.
Proof. intros Ha Hb K. now injection (optional_unique _ _ _ _ _ Ha Hb K). Qed.

(** Two derivations by one rule: equate what their premises give, in order. *)
Local Ltac equate := repeat match goal with
  | H : ?p ?x ?a, K : ?p ?x ?b |- _ =>
      let E := fresh in
      assert (a = b) as E by first
        [ apply (required_unique _ _ _ _ _ H K); solve [auto with unique]
        | apply (optional_unique _ _ _ _ _ H K); solve [auto with unique]
        | refine ((_ : unambiguous p) _ _ _ H K); solve [auto with unique] ];
      clear K; try injection E as ? ?; subst
  end.

Local Ltac one_rule := intros ? ? ? H K; destruct H; inversion K; subst; clear K; equate; trivial.

Lemma text_unique : unambiguous text.
Proof. one_rule. Qed.

Lemma number_unique : unambiguous number.
Proof. one_rule. eauto using numeral_unique. Qed.

Lemma name_unique known : unambiguous (name_in known).
Proof. one_rule. congruence. Qed.

Lemma keys_unique allowed : unambiguous (with_keys allowed).
Proof. one_rule. Qed.

Local Hint Resolve Forall2_unique text_unique number_unique name_unique keys_unique : unique.

Lemma list_unique {A} (p : phrase A) : unambiguous p -> unambiguous (list_of p).
Proof. intros ?U. one_rule. Qed.

Lemma defining_unique {A} (p : phrase A) : unambiguous p -> unambiguous (defining p).
Proof. intros ?U. one_rule. Qed.

Lemma by_name_unique {A} known (p : phrase A) : unambiguous p -> unambiguous (by_name known p).
Proof.
  intros U. one_rule. eapply Forall2_unique; try eassumption.
  intros x [] [] [] []. simpl in *. f_equal; [congruence | eauto].
Qed.

Local Hint Resolve list_unique defining_unique by_name_unique : unique.

Lemma for_each_unique {A} known d (p : phrase A) :
  unambiguous p -> unambiguous (for_each known d p).
Proof. intros ?U. one_rule. Qed.

Lemma in_turn_unique {A} (p : names -> fields -> A -> Prop) known :
  (forall known, unambiguous (p known)) -> unambiguous (in_turn p known).
Proof.
  intros U l a b H. revert b.
  induction H as [| ? ? ? ? ? ? ? ? ? ? _ IH]; inversion 1; subst; trivial.
  equate. match goal with K : in_turn _ (_ ++ _) _ _ |- _ => apply IH in K end. congruence.
Qed.

Lemma edge_unique V : unambiguous (an_edge V).
Proof. one_rule. Qed.

Lemma span_unique : unambiguous a_span.
Proof. one_rule. Qed.

Lemma node_unique E R : unambiguous (a_node E R).
Proof.
  one_rule; match goal with K : with_keys _ (Object _) _ |- _ => inversion K; now subst end.
Qed.

Lemma rounding_unique E R : unambiguous (a_rounding E R).
Proof. one_rule. Qed.

Local Hint Resolve for_each_unique in_turn_unique edge_unique span_unique node_unique
  rounding_unique : unique.

Lemma proof_unique E R : unambiguous (a_proof E R).
Proof. one_rule. Qed.

Local Hint Resolve proof_unique : unique.

Lemma argument_unique E R : unambiguous (an_argument E R).
Proof.
  one_rule; unfold required, optional in *; destruct (member _ _); easy.
Qed.

Lemma stage_unique P R V : unambiguous (a_stage P R V).
Proof. one_rule. Qed.

Local Hint Resolve argument_unique stage_unique : unique.

Lemma lemma_unique E R : unambiguous (a_lemma E R).
Proof. one_rule. Qed.

Lemma optimum_proof_unique E R : unambiguous (an_optimum_proof E R).
Proof. one_rule. Qed.

Lemma alpha_proof_unique E R : unambiguous (an_alpha_proof E R).
Proof. one_rule. Qed.

Lemma fairness_unique E R : unambiguous (a_fairness E R).
Proof. one_rule. Qed.

Local Hint Resolve lemma_unique optimum_proof_unique alpha_proof_unique fairness_unique : unique.

Lemma certificate_unique : unambiguous a_certificate.
Proof. one_rule. Qed.

Theorem spells_unique : unambiguous spells.
Proof.
  intros file a b (j & Hj & Ha) (k & Hk & Hb). rewrite (json_text_unique _ _ _ Hj Hk) in Ha.
  exact (certificate_unique _ _ _ Ha Hb).
Qed.
