(** * What the program prints when it accepts

    Definitions only. *)

From Packing.checker Require Export Syntax Certificate.
Local Open Scope string_scope.

Definition labels : list string :=
  ["alpha"; "point_value"; "upper_bound"; "solution_value"; "optimum_bound"; "alpha_bound";
   "fair_ratio"].

Definition by_label (f : figures) : list (string * option Q) := combine labels
  [Some (alpha_figure f); Some (point_value f); upper_bound f; solution_value f; optimum_bound f;
   alpha_bound f; fair_ratio f].

Definition newline : string := string_of_list_byte [x0a].

Definition as_member (figure : string * option string) : string :=
  ", """ ++ fst figure ++ """: " ++
  match snd figure with Some t => """" ++ t ++ """" | None => "null" end.

Definition as_line (figure : string * option string) : string :=
  match snd figure with Some t => fst figure ++ ": " ++ t ++ newline | None => "" end.

Definition layout (as_json : bool) (shown : list (string * option string)) : string :=
  if as_json then "{""valid"": true" ++ String.concat "" (map as_member shown) ++ "}" ++ newline
  else "valid" ++ newline ++ String.concat "" (map as_line shown).

Definition shows (q : Q) (t : string) : Prop :=
  exists r, numeral (list_byte_of_string t) r /\ r == q.

(** [output] has each figure of [f] after its label, as a numeral. *)
Definition reports (as_json : bool) (output : string) (f : figures) : Prop :=
  exists shown, output = layout as_json shown /\
  Forall2 (fun a b => fst a = fst b /\ if_present (snd a) (snd b) shows) (by_label f) shown.
