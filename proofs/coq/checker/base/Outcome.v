(** * The outcome of a step that may reject the file *)

From Coq Require Export String.
(* After [String], so that [length] and [++] are those of lists. *)
From Packing.checker Require Export Lists.

Inductive outcome (A : Type) : Type :=
| Ok (a : A)
| Invalid (why : string)
| Malformed (why : string).
Arguments Ok {A}. Arguments Invalid {A}. Arguments Malformed {A}.

Definition bind {A B} (o : outcome A) (next : A -> outcome B) : outcome B :=
  match o with Ok a => next a | Invalid why => Invalid why | Malformed why => Malformed why end.
Arguments bind {A B} !o next /.

Notation "'do' a <- o ; next" := (bind o (fun a => next))
  (at level 200, a pattern, o at level 100, next at level 200).
Notation "'require' test 'else' fault ; next" := (if test then next else fault)
  (at level 200, test at level 100, fault at level 100, next at level 200, only parsing).

Fixpoint fold {S A} (step : S -> A -> outcome S) (l : list A) (s : S) : outcome S :=
  match l with [] => Ok s | a :: rest => do next <- step s a; fold step rest next end.

Definition each {A B} (f : A -> outcome B) (l : list A) : outcome (list B) :=
  do reversed <- fold (fun done a => do b <- f a; Ok (b :: done)) l []; Ok (rev' reversed).

(** Given that the outcome is [Ok], every step on the way to it succeeded. *)
Ltac passed H := cbv beta zeta in H; repeat match type of H with
  | bind ?o _ = _ => destruct o eqn:?; [cbn [bind] in H | discriminate H ..]
  | (match ?test with _ => _ end) = _ => destruct test eqn:?; try discriminate H; []
  end.

Lemma fold_keeps {S A} (P : S -> Prop) step (l : list A) :
  (forall s a s', step s a = Ok s' -> P s -> P s') ->
  forall s s', fold step l s = Ok s' -> P s -> P s'.
Proof. intros K. induction l; simpl; intros s s' H; [congruence | passed H; eauto]. Qed.

Lemma each_sound {A B} (f : A -> outcome B) (R : A -> B -> Prop) l m :
  each f l = Ok m -> (forall a b, f a = Ok b -> R a b) -> Forall2 R l m.
Proof.
  unfold each. intros H K. passed H. injection H as <-. rewrite rev'_rev.
  change l with ([] ++ l). assert (Forall2 R [] (rev [])) as F by constructor.
  revert F Heqo. generalize (@nil A) (@nil B).
  induction l as [| x l IH]; simpl; intros seen done F H.
  - rewrite app_nil_r. congruence.
  - destruct (f x) eqn:E; try easy.
    apply (IH (seen ++ [x])) in H; [now rewrite <- app_assoc in H |].
    apply Forall2_app; auto.
Qed.
