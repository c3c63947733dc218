(** * Tables: balanced search trees, keyed by position *)

From Coq Require FMapAVL FMapFacts.
From Coq Require Import OrderedType OrderedTypeEx.
From Packing.checker Require Export Exact.

(** Named apart from [Nat.compare] so that extraction can map it to one machine comparison. *)
Definition compare_positions : forall a b : nat, Compare lt eq a b := Nat_as_OT.compare.

Module Position <: OrderedType.
  Definition t := nat.
  Definition eq := @eq nat.
  Definition lt := lt.
  Definition eq_refl := @eq_refl nat.
  Definition eq_sym := @eq_sym nat.
  Definition eq_trans := @eq_trans nat.
  Definition lt_trans := Nat.lt_trans.
  Definition lt_not_eq := Nat.lt_neq.
  Definition compare := compare_positions.
  Definition eq_dec := Nat.eq_dec.
End Position.

Module Tree := FMapAVL.Make Position.
Module TreeFacts := FMapFacts.WFacts_fun Position Tree.

Section Tables.
  Context {A : Type}.

  Definition table : Type := Tree.t A.
  Definition nothing : table := Tree.empty A.
  Definition put (k : nat) (a : A) (t : table) : table := Tree.add k a t.
  Definition look (t : table) (k : nat) : option A := Tree.find k t.
  Definition has (t : table) (k : nat) : bool := if look t k then true else false.
  Definition get (default : A) (t : table) (k : nat) : A :=
    match look t k with Some a => a | None => default end.

  Definition put_all (l : list (nat * A)) (t : table) : table :=
    fold_left (fun t p => put (fst p) (snd p) t) l t.

  Lemma look_nothing k : look nothing k = None.
  Proof. reflexivity. Qed.

  Lemma look_put k a t j : look (put k a t) j = if (k =? j)%nat then Some a else look t j.
  Proof.
    unfold look, put. destruct (Nat.eqb_spec k j);
      [now rewrite TreeFacts.add_eq_o | now rewrite TreeFacts.add_neq_o].
  Qed.

  Lemma get_put d k a t j : get d (put k a t) j = if (k =? j)%nat then a else get d t j.
  Proof. unfold get. rewrite look_put. now destruct (k =? j)%nat. Qed.

  Lemma look_put_all l k : forall t,
    match look (put_all l t) k with
    | Some a => In (k, a) l \/ look t k = Some a /\ ~ In k (map fst l)
    | None => look t k = None /\ ~ In k (map fst l)
    end.
  Proof.
    induction l as [| [j b] l IH]; intros t; simpl; [destruct (look t k); tauto |].
    specialize (IH (put j b t)). rewrite look_put in IH.
    destruct (look (put_all _ _) k), (Nat.eqb_spec j k); intuition congruence.
  Qed.
End Tables.

Arguments table : clear implicits.
#[global] Opaque nothing put look.
