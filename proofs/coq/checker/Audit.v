(** The main theorems about the checker. [make audit] fails unless they rest on no assumption. *)

From Packing.checker Require Import Main Examples.

Definition theorems :=
  (check_file_sound, accepted_file_is_fair, ratio_one_is_leximin, unimprovable_is_leximin,
   parser_complete, spells_unique).

Definition examples :=
  (triangle_is_accepted, two_thirds_is_best, van_is_accepted, a_false_lemma_is_rejected,
   a_third_each_is_leximin, four_fifths_of_a_fair_share).

Definition everything := (theorems, examples).
Print Assumptions everything.
