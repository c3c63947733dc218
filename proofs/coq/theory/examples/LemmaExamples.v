(** * An example of each lemma *)

From Packing.theory Require Import Lemma2 Lemma3 Lemma4Cycle Lemma5 Matching Tables.

(** ** The triangle with demands 2 and capacities 3 *)

(** A lottery at [alpha] for the corner without edge 0. No two edges fit together. *)
Definition two_sides (alpha : Q) : outcomes :=
  [(alpha * (3 # 4), vec [0; 1; 0]); (alpha * (3 # 4), vec [0; 0; 1]);
    (1 - alpha * (3 # 2), vec [])].

(** At 4/9 the condition of Lemma 1 holds with equality. *)
Example lemma_1_example :
  (exists L', packed 0 1 (two_sides (4 # 9)) L' /\ lottery_for (trio 2 3) (4 # 9) corner L') /\
  (4 # 9) * corner 0%nat
    == 1 - sum (fun v => beta (trio 2 3) (two_sides (4 # 9)) v 2) (ends (trio 2 3) 0).
Proof. split; [apply lemma_1|]; check. Qed.

(** The bound of Lemma 2 is met: both sides are 1/3. *)
Example lemma_2_example :
  beta (trio 2 3) (two_sides (4 # 9)) 0 2 <= (4 # 9) * (3 - 2 * (3 # 4)) / Qmax (3 - 2 + 1) 2 /\
  beta (trio 2 3) (two_sides (4 # 9)) 0 2 == 1 # 3.
Proof. split; [apply (lemma_2 (trio 2 3) (4 # 9) corner 0 0)|]; check. Qed.

(** Three edges touch three vertices. *)
Example lemma_3_count_example :
  (3 <= length (touched (trio 2 3) (edges (trio 2 3))))%nat /\
  touched (trio 2 3) (edges (trio 2 3)) = [0; 1; 2]%nat.
Proof.
  split; [|reflexivity].
  apply (lemma_3_count (trio 2 3) corner (edges (trio 2 3)));
    [| apply corner_extreme | apply seq_NoDup |]; check.
Qed.

Example lemma_3_tight_example :
  (3 <= length (filter (tight (trio 2 3) corner) (touched (trio 2 3) (edges (trio 2 3)))))%nat.
Proof.
  apply (lemma_3_tight (trio 2 3) corner (edges (trio 2 3)));
    [| apply corner_extreme | apply seq_NoDup |]; check.
Qed.

Example lemma_3_degree_example :
  length (ends (trio 2 3) 0) = 2%nat /\
  forall v, In v (ends (trio 2 3) 0) -> degree (trio 2 3) corner v = 2%nat.
Proof. apply lemma_3_degree; try apply corner_extreme; check. Qed.

Example lemma_4_cycle_example :
  (exists L', packed 0 1 (two_sides (1 # 3)) L' /\ lottery_for (trio 2 3) (1 # 3) corner L') /\
  forall v, In v (ends (trio 2 3) 0) -> beta (trio 2 3) (two_sides (1 # 3)) v 2 == 1 # 4.
Proof. split; [apply lemma_4_cycle; try apply corner_extreme|]; check. Qed.

Ltac walk stops :=
  lazymatch stops with
  | [] => apply path_edge
  | ?v :: ?rest => apply path_step with v; [|walk rest]
  end; vm_compute; intuition.

(** The cycle, written from vertex 0 one way round and from vertex 1 the other. *)
Example lemma_3_one_cycle_example : forall e, In e [0; 1; 2]%nat <-> In e [0; 2; 1]%nat.
Proof.
  apply (lemma_3_one_cycle (trio 2 3) corner [1; 2; 0] _ [0; 2; 1] _ 0 1)%nat;
    [check | apply corner_extreme | | | check | check | check |].
  1, 2: repeat split; [repeat constructor; simpl; lia .. |].
  - exists 0%nat. walk [1; 2]%nat.
  - exists 1%nat. walk [0; 2]%nat.
  - apply (connected_step _ _ 0 0 1); [check | vm_compute; intuition | constructor].
Qed.

Example lemma_3_cycles_example : exists vs es, cycle (trio 2 3) vs es /\ In 0%nat es.
Proof.
  destruct (lemma_3_cycles (trio 2 3) corner 0) as (vs & es & ? & ? & _);
    [check | check | apply corner_extreme | check | check | eauto].
Qed.

(** ** Matching in a triangle, at 1/2 on every edge *)

Definition halves : vector := vec [1 # 2; 1 # 2; 1 # 2].
Definition two_edges : outcomes :=
  [(1 # 3, vec [0; 1; 0]); (1 # 3, vec [0; 0; 1]); (1 # 3, vec [])].

(** Here [2/3] is exactly [1 / (2 - x_e)]. *)
Example lemma_matching_example :
  exists L', packed 0 1 two_edges L' /\ lottery_for (trio 1 1) (2 # 3) halves L'.
Proof. apply lemma_matching; check. Qed.

Example lemma_half_integral_example : whole (2 * halves 0%nat).
Proof.
  apply (lemma_half_integral (trio 1 1)); try apply trio_extreme; try apply plain_unit_demands;
    check.
Qed.

(** ** The path of three edges *)

Definition outer_edges : outcomes :=
  [(1 # 4, vec [1; 0; 0]); (1 # 6, vec [0; 0; 1]); (7 # 12, vec [])].

(** Two copies of the middle edge go in as one bundle, though both ends sometimes block it. *)
Example lemma_4_whole_example :
  (exists L', packed 1 2 outer_edges L' /\ lottery_for chain (1 # 3) (vec [3 # 4; 2; 1 # 2]) L') /\
  beta chain outer_edges 1 (2 * 1) == 1 # 4 /\ beta chain outer_edges 2 (2 * 2) == 1 # 6.
Proof. split; [apply (lemma_4_whole chain 2 (1 # 3) (vec [3 # 4; 2; 1 # 2]) 1)|]; check. Qed.

Example lemma_5_example : exists z, augments chain z 0 3 [0; 1; 2]%nat.
Proof.
  apply (lemma_5 chain 0 3 (seq 0 4)); [check | | apply seq_NoDup].
  walk [1; 2]%nat.
Qed.
