(** * Examples, run inside Coq

    A checker that rejects everything is sound too. This one accepts the files below, from their
    bytes, and the theorems then apply to them. *)

From Packing.checker Require Import Main.
Local Open Scope string_scope.

(** The files are written with ['] for each double quote. *)
Definition file_of (s : string) : bytes :=
  map (fun b => if Byte.eqb b "'"%byte then x22 else b) (list_byte_of_string s).

Definition lines (l : list string) : string := String.concat "" (map (fun s => s ++ newline) l).

Definition certificate_in (file : bytes) : outcome certificate :=
  do j <- parsed (fold_left next file start); read_certificate j.

Lemma certificate_in_spells file c : certificate_in file = Ok c -> spells file c.
Proof. unfold certificate_in. intros H. passed H. eauto using read_spells. Qed.

(** ** The triangle, with both kinds of proof *)

Definition triangle : bytes := file_of "{
  'format': 'packing-certificate', 'version': 1,
  'instance': {
    'vertices': {'a': '1', 'b': '1', 'c': '1'},
    'edges': {'ab': {'weight': '1', 'demands': {'a': '1', 'b': '1'}},
              'bc': {'weight': '1', 'demands': {'b': '1', 'c': '1'}},
              'ca': {'weight': '1', 'demands': {'c': '1', '\u0061': '1'}}}},
  'point': {'ab': '1/2', 'bc': '1/2', 'ca': '1/2'},
  'alpha': '2/3',
  'cuts': ['0', '1/3', '2/3', '1'],
  'spans': {'ab': [[0, 1]], 'bc': [[1, 2]], 'ca': [[2, 3, '1']]},
  'dual': {'a': '1/2', 'b': '1/2', 'c': '500/1000'},
  'solution': {'ab': '1'},
  'optimum_proof': {'bound': '1', 'tree': [
    {'branch': 'ab', 'at': '0'}, {'dual': {'c': '1'}}, {'dual': {'a': '1', 'b': '1'}}]},
  'alpha_proof': {
    'weights': {'ab': '1', 'bc': '1', 'ca': '1'}, 'bound': '1',
    'roundings': [{'name': 'odd', 'vertices': {'a': '1/2', 'b': '1/2', 'c': '1/2'}}],
    'tree': [{'dual': {'odd': '1'}}]}}".

Example triangle_is_accepted : check_file false triangle = Ok (lines
  ["valid"; "alpha: 2/3"; "point_value: 3/2"; "upper_bound: 3/2"; "solution_value: 1";
   "optimum_bound: 1"; "alpha_bound: 2/3"]).
Proof. vm_compute. reflexivity. Qed.

(** Run the reader and the rules on [file], and leave [c], [f] and their [claims] as [C]. *)
Local Ltac run file c f C :=
  let read := eval vm_compute in (certificate_in file) in
  match read with Ok ?it => pose (c := it) end;
  let found := eval vm_compute in (check c) in
  match found with Ok ?it => pose (f := it) end;
  assert (spells file c) by (apply certificate_in_spells; vm_compute; reflexivity);
  assert (claims c f) as C by (apply check_sound; vm_compute; reflexivity).

Example two_thirds_is_best : exists c, spells triangle c /\
  let I := instance_of c in let x := vector_of (point c) in
  lottery_for I (2 # 3) x (lottery_of c) /\
  forall a L, a <= 1 -> lottery_for I a x L -> a <= 2 # 3.
Proof.
  run triangle c f C. exists c. split; trivial.
  exact (conj (lottery_is_exact c f C) (no_alpha_is_better c f C)).
Qed.

(** ** Three groups of two, and a van with three seats *)

Definition van_with (proof : string) : bytes := file_of ("{
  'format': 'packing-certificate', 'version': 2,
  'instance': {
    'vertices': {'van': '3'},
    'edges': {'A': {'weight': '1', 'demands': {'van': '2'}},
              'B': {'weight': '1', 'demands': {'van': '2'}},
              'C': {'weight': '1', 'demands': {'van': '2'}}}},
  'point': {'A': '1/3', 'B': '1/3', 'C': '1/3'},
  'alpha': '1',
  'cuts': ['0', '1/3', '2/3', '1'],
  'spans': {'A': [[0, 1]], 'B': [[1, 2]], 'C': [[2, 3]]},
  'lemmas': [{'name': 'one fits', 'weights': {'A': '1', 'B': '1', 'C': '1'}, " ++ proof ++ "}],
  'fairness': {
    'people': {'A': {'A': '1'}, 'B': {'B': '1'}, 'C': {'C': '1'}},
    'ideal': {'A': '1/3', 'B': '1/3', 'C': '1/3'},
    'stages': [{'people': {'A': '1', 'B': '1', 'C': '1'}, 'vertices': {'one fits': '1'}}]}}").

Definition van : bytes := van_with "'bound': '1', 'knapsack': 'van'".

Example van_is_accepted :
  check_file false van = Ok (lines ["valid"; "alpha: 1"; "point_value: 1"; "fair_ratio: 1"]) /\
  check_file false (van_with "'bound': '1', 'step': '1', 'tree': [{'dual': {'van': '1/2'}}]")
  = check_file false van.
Proof. vm_compute. split; reflexivity. Qed.

Example a_false_lemma_is_rejected :
  check_file false (van_with "'bound': '99/100', 'knapsack': 'van'")
  = Invalid "rule 9: a knapsack holds more than the bound of its lemma".
Proof. vm_compute. reflexivity. Qed.

Example a_third_each_is_leximin : exists c F, spells van c /\ fairness_part c = Some F /\
  Forall2 Qeq (map (share (instance_of c) (lottery_of c)) (people_of F)) [1 # 3; 1 # 3; 1 # 3] /\
  leximin (instance_of c) None (people_of F) (lottery_of c).
Proof.
  run van c f C. exists c. eexists. split; trivial. split; [reflexivity |].
  split; [repeat constructor |]. now apply (ratio_one_is_leximin c f _ 1 C eq_refl).
Qed.

(** ** One seat, a value to keep, and a lottery that falls short

    The ideal gives the seat to the more valuable request with the chance 3/4. *)

Definition seat : bytes := file_of "{
  'format': 'packing-certificate', 'version': 2,
  'instance': {
    'vertices': {'seat': '1'},
    'edges': {'A': {'weight': '5', 'demands': {'seat': '1'}},
              'B': {'weight': '1', 'demands': {'seat': '1'}}}},
  'point': {'A': '4/5', 'B': '1/5'},
  'alpha': '1',
  'cuts': ['0', '4/5', '1'],
  'spans': {'A': [[0, 1]], 'B': [[1, 2]]},
  'fairness': {
    'people': {'A': {'A': '1'}, 'B': {'B': '1'}},
    'ideal': {'A': '3/4', 'B': '1/4'}, 'value': '4',
    'stages': [{'people': {'B': '4'}, 'vertices': {'seat': '5'}, 'value': '1'},
               {'people': {'A': '1', 'B': '1'}, 'vertices': {'seat': '1'}}]}}".

Example four_fifths_of_a_fair_share : exists c F, spells seat c /\ fairness_part c = Some F /\
  let I := instance_of c in
  unimprovable I (Some 4) (people_of F) (fair_share I F) /\
  forall p, In p (people_of F) -> (4 # 5) * fair_share I F p <= share I (lottery_of c) p.
Proof.
  run seat c f C. exists c. eexists. split; trivial. split; [reflexivity |].
  destruct (shares_are_fair c f C) as (_ & Hfair & Hshares & _). exact (conj Hfair Hshares).
Qed.
