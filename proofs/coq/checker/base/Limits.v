(** * The limits of docs/certificate.md that the checker tests itself

    Past one of them it gives no verdict, so no proof depends on their values. *)

From Coq Require Import String ZArith.
Local Open Scope string_scope.

Definition digit_limit : Z := 100000.
Definition knapsack_limit : Z := 1000000.

Definition past_digit_limit := "a number has more than 100000 digits".
Definition past_knapsack_limit := "a knapsack's capacity is past the limit of 1000000".
