(** * The theorems, their examples and the corollaries rest on no axiom

    [Print Assumptions] of a tuple covers all its members, and visits the proofs they share once. *)

From Packing Require Import Corollaries.
Import Corollaries.Checker.
From Packing.theory Require Import GapExamples LemmaExamples LotteryExamples.
From Packing.theory Require Import Lemma2 Lemma3 Lemma5 Ring.

Definition theorems :=
  (theorem_few_solutions, theorem_mixture, lemma_3_one_cycle, lemma_3_cycles, lemma_3_tight,
    lemma_3_count, lemma_3_degree, lemma_5, theorem_any_point, theorem_plane_gap,
    theorem_plane_limit, theorem_plane_unit, theorem_triangle_limit, theorem_gap_two_tight,
    theorem_ring_gap, theorem_ring_limit, theorem_odd_cycle_gap, theorem_good_solution,
    theorem_gap_monotone, theorem_gap_two, theorem_gap_general, theorem_gap_unit,
    theorem_gap_bipartite, theorem_gap_matching, theorem_forest, lemma_1, lemma_2, lemma_4_cycle,
    lemma_4_whole, theorem_1, theorem_2, theorem_general, lemma_trimming, lemma_matching,
    lemma_half_integral, theorem_matching_half, theorem_matching, theorem_balanced_any,
    theorem_balanced, theorem_bipartite, theorem_unit, lemma_2_rational, not_whole_fractional,
    packed_length, gap_at_most_iff).
Print Assumptions theorems.

Definition examples :=
  (theorem_gap_monotone_example, theorem_gap_two_example, theorem_gap_general_example,
    theorem_gap_unit_example, theorem_gap_bipartite_example, theorem_gap_matching_example,
    theorem_plane_gap_example, theorem_plane_unit_example, theorem_plane_limit_example,
    theorem_triangle_limit_example, theorem_gap_two_tight_example, theorem_ring_gap_example,
    theorem_ring_limit_example, theorem_odd_cycle_gap_example, lemma_1_example, lemma_2_example,
    lemma_3_count_example, lemma_3_tight_example, lemma_3_degree_example, lemma_4_cycle_example,
    lemma_3_one_cycle_example, lemma_3_cycles_example, lemma_matching_example,
    lemma_half_integral_example, lemma_4_whole_example, lemma_5_example, theorem_1_example,
    theorem_2_example, theorem_general_example, theorem_forest_example, theorem_unit_example,
    theorem_balanced_any_example, theorem_balanced_example, theorem_bipartite_example,
    theorem_matching_half_example, theorem_matching_example, theorem_any_point_example,
    theorem_mixture_example, theorem_few_solutions_example, lemma_trimming_example,
    theorem_good_solution_example).
Print Assumptions examples.

Definition corollaries :=
  (any_demands, monotone_demands, two_ends, on_a_forest, graph_matching, demands_of_one,
    with_a_side, few_solutions, whole_edge_goes_last, good_solution, mixture_of_extreme_points,
    extreme_points_suffice, one_cycle_in_a_component, disjoint_cycles, gaps_at_most,
    the_gap_for_two_ends_is_three, triangle_gap, plane_gap, ring_gap, odd_cycle_gap,
    unimprovable_shares_are_leximin, accepted_file, accepted_fair_lottery).
Print Assumptions corollaries.
