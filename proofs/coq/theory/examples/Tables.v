(** * Writing and checking small instances

    Each example applies its theorem to a small instance, so all the hypotheses are proved to
    hold together. Most also compute something that shows the case is not a trivial one. *)

From Packing.theory Require Export Units.

Definition vec (entries : list Q) : vector := fun e => nth e entries 0.

(** [demands] has a row for each edge. Every weight is 1. *)
Definition table (capacities counts : list Q) (demands : list (list Q)) : instance := {|
  vertex_count := length capacities;
  edge_count := length demands;
  capacity := vec capacities;
  weight := fun _ => 1;
  copies := vec counts;
  demand := fun e => vec (nth e demands [])
|}.

Ltac each_member H :=
  repeat (destruct H as [H|H]; [inversion H; subst; try clear H|]); [.. | destruct H].

Ltac into_cases :=
  repeat match goal with
  | H : In _ (edges _) |- _ => each_member H
  | H : In _ (vertices _) |- _ => each_member H
  | H : In _ _ |- _ => each_member H
  | H : clipped _ _ |- _ => destruct H as (? & ? & ?)
  | |- _ /\ _ => split
  | |- forall _, _ => intro
  | |- ~ clipped _ _ => intro
  | |- _ =>
    progress unfold well_formed, sparse, matching, fractional, lottery_for, lottery, solution,
      feasible
  end.

Ltac compute_case :=
  lazymatch goal with
  | |- whole ?q => exists (Qfloor q); reflexivity
  | |- _ => solve [ vm_compute; intuition (discriminate || lia)
                  | match goal with H : _ < _ |- _ => discriminate H end
                  | match goal with H : _ <= _ |- _ => now destruct H end ]
  end.

(** Go through every edge, vertex and outcome, and compute. *)
Ltac check := into_cases; compute_case.

(** ** A triangle with demands [d] and capacities [b], and its extreme point *)

Definition trio (d b : Q) : instance :=
  table [b; b; b] [1; 1; 1] [[d; d; 0]; [0; d; d]; [d; 0; d]].

Lemma trio_extreme d b x :
  0 < d -> feasible (trio d b) x -> (forall v, In v (seq 0 3) -> load (trio d b) x v == b) ->
  extreme (trio d b) x.
Proof.
  intros Hd Hx Hfull. split; trivial. intros (y & z & t & Hy & Hz & Ht & (e & He & Hdiffer) & Hmix).
  assert (Hsame : forall v, In v (seq 0 3) -> load (trio d b) y v == load (trio d b) z v).
  { intros v Hv. pose proof (feasible_load Hy Hv). pose proof (feasible_load Hz Hv).
    assert (b == t * load (trio d b) y v + (1 - t) * load (trio d b) z v).
    { rewrite <- (Hfull v Hv) at 1. unfold load, dot. simpl sum.
      rewrite !Hmix by (simpl; auto). ring. }
    assert (capacity (trio d b) v = b) as Hb by now each_member Hv. rewrite Hb in *.
    assert (b <= load (trio d b) y v) by nra. nra. }
  apply Forall_forall in Hsame. unfold load, dot in Hsame. cbn in Hsame.
  rewrite !Forall_cons_iff in Hsame. apply Hdiffer, (Qmult_inj_l _ _ d); [lra|].
  each_member He; lra.
Qed.

Definition corner : vector := vec [3 # 4; 3 # 4; 3 # 4].

Lemma corner_extreme : extreme (trio 2 3) corner.
Proof. apply trio_extreme; check. Qed.

(** ** A path of three edges with unequal demands, whose middle edge has three copies *)

Definition chain : instance :=
  table [2; 5; 7; 4] [1; 3; 1] [[2; 4; 0; 0]; [0; 1; 2; 0]; [0; 0; 6; 3]].

(** ** The Fano plane *)

Definition fano : geometry :=
  Build_geometry 7 7 (fun l p => existsb (Nat.eqb (ahead 7 l p)) [0; 1; 3]%nat).

Lemma fano_is_a_plane : projective_plane fano 3.
Proof.
  repeat split; [check.. | | simpl; lia].
  intros p Hp. exists ((p + 1) mod 7)%nat. each_member Hp; check.
Qed.

(** ** A ring that no order sorts. Edge 0 has two copies; edge 3 has three ends and is clipped. *)

Definition wheel : instance :=
  table [8; 8; 8] [2; 1; 1; 1] [[4; 1; 0]; [0; 8; 1]; [1; 0; 8]; [9; 1; 1]].

Definition spokes : vector := vec [3 # 2; 3 # 4; 7 # 8].

Lemma wheel_sparse : sparse wheel 2.
Proof.
  intros e He Hfits. each_member He; [check.. |]. destruct Hfits. exists 0%nat. check.
Qed.
