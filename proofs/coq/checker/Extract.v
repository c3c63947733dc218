(** * Extraction to OCaml

    Everything in this file is trusted. The standard library's directives map [nat], [positive]
    and [Z] to Zarith's unbounded integers, [byte] to OCaml's characters, and [string] to OCaml's
    strings. Those below cover operations that the library leaves to work in unary or bit by bit. *)

From Coq Require Import ExtrOcamlBasic ExtrOcamlNatBigInt ExtrOcamlZBigInt ExtrOcamlNativeString.
From Packing.checker Require Import Main.

Extraction Blacklist List String Nat Bool Int.

Extract Constant Z.gcd => "Big_int_Z.gcd_big_int".
Extract Constant Z.to_nat => "Big_int_Z.max_big_int Big_int_Z.zero_big_int".
Extract Constant Nat.ltb => "Big_int_Z.lt_big_int".
Extract Constant code => "fun b -> Big_int_Z.big_int_of_int (Char.code b)".
Extract Constant compare_positions =>
  "fun a b -> let c = Big_int_Z.compare_big_int a b in
   if c < 0 then LT else if c = 0 then EQ else GT".
Extract Constant compare_names =>
  "fun a b -> let c = String.compare a b in
   if c < 0 then LT else if c = 0 then EQ else GT".
Extract Constant indexed =>
  "fun default l -> let a = Array.of_list l in let n = Big_int_Z.big_int_of_int (Array.length a) in
   fun k -> if Big_int_Z.lt_big_int k n then a.(Big_int_Z.int_of_big_int k) else default".

(** The identity, which stops the program at a denominator past the limit. *)
Extract Constant limited => "Limits.denominator".

Extraction "verified.ml" start next verdict labels.
