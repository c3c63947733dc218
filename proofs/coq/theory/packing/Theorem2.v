(** * Theorem 2: a lottery at 1/3 for k = 2

    Claim. If edges have at most two ends, every feasible point has a lottery at [1/3].

    Idea. With one copy of each edge, use induction on the size of the support. Split the point
    into extreme points. From each remove an edge at 1, or any edge if there is none, and put it
    back by Lemma 4. With more copies, do so for the fractional parts and add the whole parts. *)

From Packing.theory Require Export Copies Lemma4Cycle Splitting.

Lemma third_with_one_copy I x :
  well_formed I -> sparse I 2 -> (forall e, In e (edges I) -> copies I e <= 1) -> feasible I x ->
  exists L, lottery_for I (1 # 3) x L.
Proof.
  intros wf Hk Hone.
  induction x as [x IH] using (Wf_nat.induction_ltof1 _ (fun x => length (support I x))).
  intros Hx. apply (from_extreme_points I wf (solution I) (1 # 3) x Hx).
  intros y Hextreme Hinside. pose proof (proj1 Hextreme) as Hy.
  destruct (list_eq_dec Nat.eq_dec (support I y) []) as [Hempty|Hsome].
  { destruct (pack_nothing I (1 # 3) y wf Hy Hempty) as (L & HL & _). now exists L. }
  destruct (least_member (fun e => - y e) _ Hsome) as (e & Hsupport & Hlargest).
  destruct (IH (without y e)) as [L HL]; [| now apply feasible_without |].
  { apply Nat.lt_le_trans with (1 := support_shrinks y e Hsupport).
    apply NoDup_incl_length; trivial using support_distinct. }
  apply in_support in Hsupport as [He Hpos]. destruct (Qlt_le_dec (y e) 1).
  - destruct (lemma_4_cycle I (1 # 3) y e L) as (L' & _ & HL'); trivial; [| lra | now exists L'].
    intros f Hf. destruct (Qlt_le_dec 0 (y f)); [|lra].
    enough (- y e <= - y f) by lra. now apply Hlargest, in_support.
  - destruct (lemma_4_whole I 2 (1 # 3) y e L) as (L' & _ & HL'); trivial; [| easy | now exists L'].
    generalize (feasible_bounds Hy He), (Hone e He). exists 1%Z. unfold inject_Z. lra.
Qed.

Definition one_copy (I : instance) : instance :=
  Build_instance (vertex_count I) (edge_count I) (capacity I) (weight I) (fun _ => 1) (demand I).

Theorem theorem_2 I x :
  well_formed I -> sparse I 2 -> feasible I x -> exists L, lottery_for I (1 # 3) x L.
Proof.
  intros wf Hk. apply (pack_copies I 2); try easy. clear x. intros x Hx Hbelow.
  destruct (third_with_one_copy (one_copy I) x) as [L HL]; try easy.
  { split; [|split]; try apply wf. now split; [|apply whole_1]. }
  { split; [|apply Hx]. intros e He. generalize (feasible_bounds Hx He), (Hbelow e He). simpl.
    lra. }
  assert (Hfew : forall p z, In (p, z) L -> forall e, In e (edges I) ->
                 0 <= z e <= copies I e /\ z e < x e + 1).
  { intros p z Hz e He. pose proof (feasible_bounds Hx He).
    pose proof (feasible_bounds (proj1 (outcome_solution (proj1 HL) Hz)) He) as Hone. simpl in Hone.
    destruct (Qlt_le_dec 0 (x e)) as [Hpos|].
    - pose proof (positive_has_copy wf Hx He Hpos). lra.
    - rewrite (never_drawn HL He) with (2 := Hz); lra. }
  exists L. split; [|now intros p z Hz e He; apply (Hfew p)].
  split; [split|]; try apply HL. intros p z Hz.
  destruct (proj1 (proj1 HL) p z Hz) as (? & (_ & _ & ?) & ?). split; trivial.
  apply solution_intro; trivial. intros e He. now apply (Hfew p).
Qed.
