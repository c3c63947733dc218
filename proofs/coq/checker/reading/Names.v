(** * A list of names as a search tree *)

From Coq Require FMapAVL FMapFacts.
From Coq Require Import OrderedType OrderedTypeEx.
From Packing.checker Require Export Outcome Format.

Definition compare_names : forall a b : string, Compare String_as_OT.lt eq a b :=
  String_as_OT.compare.

Module Name <: OrderedType.
  Definition t := string.
  Definition eq := @eq string.
  Definition lt := String_as_OT.lt.
  Definition eq_refl := @eq_refl string.
  Definition eq_sym := @eq_sym string.
  Definition eq_trans := @eq_trans string.
  Definition lt_trans := String_as_OT.lt_trans.
  Definition lt_not_eq := String_as_OT.lt_not_eq.
  Definition compare := compare_names.
  Definition eq_dec := string_dec.
End Name.

Module ByName := FMapAVL.Make Name.
Module ByNameFacts := FMapFacts.WFacts_fun Name ByName.

Record dictionary : Type := { positions : ByName.t nat; name_count : nat }.

Definition no_names : dictionary := {| positions := ByName.empty nat; name_count := O |}.

Definition about {A} (name fault : string) : outcome A :=
  Malformed ("'" ++ name ++ "' " ++ fault)%string.

Definition declare (d : dictionary) (name : string) : outcome dictionary :=
  match ByName.find name (positions d) with
  | Some _ => about name "is repeated"
  | None => Ok {| positions := ByName.add name (name_count d) (positions d);
                  name_count := S (name_count d) |}
  end.

Definition locate (d : dictionary) (name : string) : outcome nat :=
  match ByName.find name (positions d) with Some k => Ok k | None => about name "is unknown" end.

Definition knows (d : dictionary) (l : names) : Prop :=
  name_count d = length l /\ forall name, ByName.find name (positions d) = position name l.

Lemma knows_nothing : knows no_names [].
Proof. easy. Qed.

Lemma locate_sound d l name k : knows d l -> locate d name = Ok k -> position name l = Some k.
Proof. unfold locate. intros [_ ->]. now destruct (position name l); intros [= <-]. Qed.

Lemma position_none name l : position name l = None -> ~ In name l.
Proof.
  induction l as [| a l IH]; simpl; [tauto |].
  destruct (String.eqb_spec a name), (position name l); try easy. tauto.
Qed.

Lemma position_last name l last : position name (l ++ [last]) =
  match position name l with
  | Some k => Some k
  | None => if String.eqb last name then Some (length l) else None
  end.
Proof.
  induction l as [| a l IH]; simpl; trivial. rewrite IH.
  now destruct (String.eqb a name), (position name l), (String.eqb last name).
Qed.

Lemma declare_sound d l name d' :
  knows d l -> declare d name = Ok d' -> ~ In name l /\ knows d' (l ++ [name]).
Proof.
  unfold declare. intros [Hcount K]. rewrite K. destruct (position name l) eqn:E; intros [= <-].
  split; [now apply position_none |]. split; cbn [positions name_count].
  - rewrite app_length. simpl. lia.
  - intros other. rewrite position_last. destruct (String.eqb_spec name other) as [<- |].
    + now rewrite ByNameFacts.add_eq_o, E, Hcount.
    + rewrite ByNameFacts.add_neq_o, K by trivial. now destruct (position other l).
Qed.

Lemma declare_all_sound new : forall d l d', knows d l -> NoDup l -> fold declare new d = Ok d' ->
  NoDup (l ++ new) /\ knows d' (l ++ new).
Proof.
  induction new as [| name new IH]; cbn [fold]; intros d l d' K Hl H.
  - injection H as <-. now rewrite app_nil_r.
  - passed H. destruct (declare_sound _ _ _ _ K Heqo) as [Hnew K'].
    apply (IH _ _ _ K') in H; [now rewrite <- app_assoc in H |].
    rewrite <- Permutation_cons_append. now constructor.
Qed.

#[global] Opaque declare locate no_names.
