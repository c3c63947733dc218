(** * An example of each theorem on integrality gaps *)

From Packing.theory Require Import LotteryExamples Ring.

(** ** Upper bounds *)

Example theorem_gap_monotone_example : gap_at_most (plane fano 5) 6.
Proof.
  destruct (plane_class _ _ fano_is_a_plane 5) as (? & ? & ?%demand_matching_monotone); auto.
  apply (theorem_gap_monotone _ 3); auto.
Qed.

Example theorem_gap_two_example : gap_at_most wheel 3.
Proof. apply theorem_gap_two; [check | apply wheel_sparse]. Qed.

Example theorem_gap_general_example : gap_at_most (ring 3 10) 7.
Proof. apply (theorem_gap_general _ 3); apply ring_class; lia. Qed.

Example theorem_gap_unit_example : gap_at_most (plane fano 1) (7 # 3).
Proof.
  apply (theorem_gap_unit _ 3); try apply (plane_class _ _ fano_is_a_plane);
    try apply (theorem_plane_unit _ _ fano_is_a_plane); auto.
Qed.

Example theorem_gap_bipartite_example : gap_at_most three_parts 2.
Proof. apply (theorem_gap_bipartite _ 3); try apply three_parts_class; check. Qed.

Example theorem_gap_matching_example : gap_at_most (odd_cycle 2) (3 # 2).
Proof. apply theorem_gap_matching; apply odd_cycle_class; auto. Qed.

(** ** Lower bounds *)

Example theorem_plane_gap_example : has_gap (plane fano 5) (63 # 15).
Proof. apply (theorem_plane_gap _ _ fano_is_a_plane 5). lia. Qed.

Example theorem_plane_unit_example : has_gap (plane fano 1) (7 # 3).
Proof. apply (theorem_plane_unit _ _ fano_is_a_plane). Qed.

Example theorem_plane_limit_example : gap_tends_to (plane fano) (14 # 3).
Proof. exact (theorem_plane_limit _ _ fano_is_a_plane). Qed.

Example theorem_triangle_limit_example : exists d r, has_gap (triangle d) r /\ 299 # 100 < r.
Proof.
  destruct (theorem_triangle_limit (1 # 100)) as [d H]; [easy|].
  destruct (H d (le_n d)) as (r & ? & ? & _). exists d, r. split; [trivial | lra].
Qed.

Example theorem_gap_two_tight_example :
  exists I, well_formed I /\ sparse I 2 /\ demand_matching I /\ ~ gap_at_most I (299 # 100).
Proof. now apply theorem_gap_two_tight. Qed.

Example theorem_ring_gap_example : has_gap (ring 3 10) (50 # 12).
Proof. apply (theorem_ring_gap 3 10); lia. Qed.

Example theorem_ring_limit_example : gap_tends_to (ring 3) 5.
Proof. apply (theorem_ring_limit 3). lia. Qed.

Example theorem_odd_cycle_gap_example : has_gap (odd_cycle 2) (5 # 4).
Proof. apply (theorem_odd_cycle_gap 2). lia. Qed.
