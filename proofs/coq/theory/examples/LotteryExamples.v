(** * An example of each theorem on lotteries *)

From Packing.theory Require Export Caratheodory Forest Plane Tables Trimming.

(** ** Any demands *)

(** The point has a whole and a fractional part on one edge, and fills both inner vertices. *)
Example theorem_1_example :
  (exists L, lottery_for chain (1 # 4) (vec [5 # 8; 5 # 2; 1 # 3]) L) /\
  forall v, In v (ends chain 1) -> load chain (vec [5 # 8; 5 # 2; 1 # 3]) v == capacity chain v.
Proof. split; [apply (theorem_1 chain 2); [| | | exists (vec [1; 0; 2]) |]|]; check. Qed.

Lemma wheel_not_monotone : ~ monotone wheel.
Proof.
  intros [rank Hrank].
  assert (Hafter : forall e f v, In (e, f, v) [(0, 2, 0); (1, 0, 1); (2, 1, 2)]%nat ->
    rank f < rank e).
  { intros e f v Hcase. apply Qnot_le_lt. intros Hle.
    apply (Qlt_not_le (demand wheel f v) (demand wheel e v)); [|apply Hrank; trivial];
      clear Hrank Hle; each_member Hcase; check. }
  enough (rank 2%nat < rank 0%nat /\ rank 0%nat < rank 1%nat /\ rank 1%nat < rank 2%nat) by lra.
  repeat split; eapply Hafter; simpl; auto.
Qed.

(** Theorem 1 does not apply to the next two, and their instance has a clipped edge. *)
Example theorem_2_example : (exists L, lottery_for wheel (1 # 3) spokes L) /\ clipped wheel 3.
Proof. split; [apply theorem_2; try apply wheel_sparse | exists 0%nat]; check. Qed.

Example theorem_general_example : exists L, lottery_for wheel (1 # 5) spokes L.
Proof. apply (theorem_general wheel 2); try apply wheel_sparse; check. Qed.

Lemma chain_is_a_forest : forest chain (edges chain).
Proof.
  assert (Hjoins : forall e u v, joins chain e u v -> (u = e /\ v = S e \/ u = S e /\ v = e)%nat).
  { intros e u v [He H]. generalize (H u), (H v), (H e), (H (S e)).
    each_member He; vm_compute; lia. }
  (* A path that repeats no edge never turns back. *)
  assert (Hstraight : forall s t vs es, path chain s t vs es -> NoDup es ->
    (s < t /\ In s es \/ t < s /\ In (s - 1) es)%nat).
  { induction 1 as [e s t He%Hjoins|e s u t vs es He%Hjoins _ IH]; simpl; [lia|].
    intros [Hnew [[? Hin]|[? Hin]]%IH]%NoDup_cons_iff;
      match type of Hin with In ?f _ => assert (e <> f) by congruence end; lia. }
  intros vs es (_ & Hdistinct & s & Hpath%Hstraight); [lia | trivial].
Qed.

(** Both inner vertices are full. *)
Example theorem_forest_example : exists L, lottery_for chain (1 # 2) (vec [1; 1; 5 # 6]) L.
Proof. apply theorem_forest; try apply chain_is_a_forest; check. Qed.

(** ** Unit demands *)

(** A triangle with two copies of each edge. Each vertex has three seats, in a unit of its own. *)
Definition thick : instance := table [3; 15; 1] [2; 2; 2] [[1; 5; 0]; [0; 5; 1 # 3]; [1; 0; 1 # 3]].
Definition full : vector := vec [3 # 2; 3 # 2; 3 # 2].

Lemma thick_unit_demands : unit_demands thick.
Proof. exists (vec [1; 5; 1 # 3]). check. Qed.

Example theorem_unit_example : exists L, lottery_for thick (1 # 3) full L.
Proof. apply (theorem_unit thick 2); try apply thick_unit_demands; check. Qed.

Example theorem_balanced_any_example : exists L, lottery_for thick (1 # 2) full L.
Proof. apply (theorem_balanced_any thick 2); try apply thick_unit_demands; check. Qed.

Example theorem_balanced_example : exists L, lottery_for (plane fano 1) (3 # 7) (fun _ => 1 # 3) L.
Proof.
  apply (theorem_balanced _ 3); try apply (plane_class _ _ fano_is_a_plane);
    try apply (theorem_plane_unit _ _ fano_is_a_plane); check.
Qed.

(** The Fano plane without a point. Any two edges meet, so 1/2 is the best share at this point. *)
Definition three_parts : instance :=
  table [1; 1; 1; 1; 1; 1] [1; 1; 1; 1]
    [[1; 0; 1; 0; 1; 0]; [1; 0; 0; 1; 0; 1]; [0; 1; 1; 0; 0; 1]; [0; 1; 0; 1; 1; 0]].

Lemma three_parts_class : unit_demands three_parts /\ has_side three_parts 3.
Proof. split; [apply plain_unit_demands | exists (fun v => v <? 2)]; check. Qed.

Example theorem_bipartite_example : exists L, lottery_for three_parts (1 # 2) (fun _ => 1 # 2) L.
Proof. apply (theorem_bipartite _ 3); try apply three_parts_class; check. Qed.

Example theorem_matching_half_example :
  exists L, lottery_for (trio 1 1) (1 # 2) (vec [1 # 3; 2 # 3; 1 # 4]) L.
Proof. apply theorem_matching_half; check. Qed.

Example theorem_matching_example :
  exists L, lottery_for (trio 1 1) (2 # 3) (vec [1 # 3; 2 # 3; 1 # 4]) L.
Proof. apply theorem_matching; check. Qed.

(** ** Mixtures, and few outcomes *)

Example theorem_any_point_example : exists L, lottery_for wheel (1 # 3) spokes L.
Proof.
  apply theorem_any_point; [check | | check]. intros y [Hy _].
  apply theorem_2; [check | apply wheel_sparse | trivial].
Qed.

Example theorem_mixture_example :
  exists M, mixture (extreme wheel) M /\
  (forall e, In e (edges wheel) -> marginal M e == spokes e) /\
            (length M <= 4)%nat.
Proof. apply (theorem_mixture wheel spokes); check. Qed.

Definition four_outcomes : outcomes :=
  [(1 # 4, vec []); (1 # 4, vec [1]); (1 # 4, vec [0; 0; 1]); (1 # 4, vec [1; 0; 1])].

(** Two of the three edges are positive, so three of the four outcomes are enough. *)
Example theorem_few_solutions_example :
  exists M, lottery_for chain (1 # 2) (vec [1; 0; 1]) M /\ (length M <= 3)%nat /\
            incl (map snd M) (map snd four_outcomes).
Proof. apply (theorem_few_solutions chain (1 # 2) (vec [1; 0; 1])); check. Qed.

Example lemma_trimming_example : exists L, lottery_for chain (1 # 3) (vec [1; 0; 1 # 2]) L.
Proof. apply (lemma_trimming _ _ _ four_outcomes); check. Qed.

Example theorem_good_solution_example :
  exists p z, In (p, z) four_outcomes /\ solution chain z /\
              (1 # 2) * value chain (vec [1; 0; 1]) <= value chain z.
Proof. apply theorem_good_solution; check. Qed.
