(** * The grammar, first half: which JSON value a string of bytes spells

    Definitions only. This is RFC 8259 in UTF-8, without what no certificate holds: [true],
    [false], [null], and numbers other than whole ones of at most 18 digits. *)

From Coq Require Export String Strings.Byte.
From Packing Require Export Spec.
From Coq Require Export List.

Definition bytes : Type := list byte.

Inductive json : Type :=
| Index (n : Z)
| Text (s : string)
| Array (items : list json)
| Object (members : list (string * json)).

Section Grammar.
  Local Open Scope byte_scope.
  Local Open Scope Z_scope.

  (** ** Numbers *)

  Definition digit (b : byte) (d : Z) : Prop :=
    In (b, d) [("0", 0); ("1", 1); ("2", 2); ("3", 3); ("4", 4);
               ("5", 5); ("6", 6); ("7", 7); ("8", 8); ("9", 9)].

  Inductive natural : bytes -> Z -> Prop :=
  | one_digit b d : digit b d -> natural [b] d
  | more_digits t n b d : natural t n -> digit b d -> natural (t ++ [b]) (10 * n + d).

  Inductive integer : bytes -> Z -> Prop :=
  | unsigned t n : natural t n -> integer t n
  | signed t n : natural t n -> integer ("-" :: t) (- n).

  (** [-?[0-9]+(/[0-9]+)?] with a denominator above 0: a number in a string, or a printed figure. *)
  Inductive numeral : bytes -> Q -> Prop :=
  | whole_numeral t n : integer t n -> numeral t (n # 1)
  | fraction t n u d : integer t n -> natural u (Zpos d) -> numeral (t ++ "/" :: u) (n # d).

  (** A JSON number has no leading zero. *)
  Inductive index : bytes -> Z -> Prop :=
  | index_digit b d : digit b d -> index [b] d
  | index_digits t n b d :
      index t n -> 0 < n < 10 ^ 17 -> digit b d -> index (t ++ [b]) (10 * n + d).

  (** ** Strings *)

  Definition code (b : byte) : Z := Z.of_N (Byte.to_N b).
  Definition with_code (k : Z) : byte :=
    match Byte.of_N (Z.to_N k) with Some b => b | None => x00 end.
  Definition between (b : byte) (range : byte * byte) : Prop :=
    code (fst range) <= code b <= code (snd range).

  (** The ranges of bytes in a character that stands for itself (RFC 3629). *)
  Definition unescaped : list (list (byte * byte)) := let tail := (x80, xbf) in [
    [(" ", "!")]; [("#", "[")]; [("]", x7f)];
    [(xc2, xdf); tail];
    [(xe0, xe0); (xa0, xbf); tail]; [(xe1, xec); tail; tail];
    [(xed, xed); (x80, x9f); tail]; [(xee, xef); tail; tail];
    [(xf0, xf0); (x90, xbf); tail; tail]; [(xf1, xf3); tail; tail; tail];
    [(xf4, xf4); (x80, x8f); tail; tail]].

  Definition escapes : list (byte * byte) :=
    [("""", """"); ("\", "\"); ("/", "/");
     ("b", x08); ("f", x0c); ("n", x0a); ("r", x0d); ("t", x09)].

  Definition hex_digit (b : byte) (d : Z) : Prop :=
    digit b d \/ 10 <= d < 16 /\ (code b = code "a" + d - 10 \/ code b = code "A" + d - 10).

  Inductive code_unit : bytes -> Z -> Prop :=
  | four_digits a b c d i j k l :
      hex_digit a i -> hex_digit b j -> hex_digit c k -> hex_digit d l ->
      code_unit ["\"; "u"; a; b; c; d] (((i * 16 + j) * 16 + k) * 16 + l).

  Definition utf8 (n : Z) : bytes :=
    let tail k := 0x80 + (n / 64 ^ k) mod 64 in
    map with_code
      (if n <? 0x80 then [n]
       else if n <? 0x800 then [0xC0 + n / 64; tail 0]
       else if n <? 0x10000 then [0xE0 + n / 64 ^ 2; tail 1; tail 0]
       else [0xF0 + n / 64 ^ 3; tail 2; tail 1; tail 0]).

  (** The spelling of a character, and its UTF-8. *)
  Inductive character : bytes -> bytes -> Prop :=
  | itself t ranges : In ranges unescaped -> Forall2 between t ranges -> character t t
  | escaped b meant : In (b, meant) escapes -> character ["\"; b] [meant]
  | by_code t n : code_unit t n -> ~ 0xD800 <= n < 0xE000 -> character t (utf8 n)
  | by_surrogates t m u n : code_unit t m -> code_unit u n ->
      0xD800 <= m < 0xDC00 -> 0xDC00 <= n < 0xE000 ->
      character (t ++ u) (utf8 (0x10000 + (m - 0xD800) * 0x400 + (n - 0xDC00))).

  Inductive characters : bytes -> bytes -> Prop :=
  | no_character : characters [] []
  | more_characters t s u c : characters t s -> character u c -> characters (t ++ u) (s ++ c).

  (** ** Values *)

  Definition blank : bytes -> Prop := Forall (fun b => In b [" "; x09; x0a; x0d]).

  Inductive json_text : bytes -> json -> Prop :=
  | spaced v t j w : blank v -> json_text t j -> blank w -> json_text (v ++ t ++ w) j
  | an_index t n : index t n -> json_text t (Index n)
  | a_text t s : characters t s -> json_text ("""" :: t ++ [""""]) (Text (string_of_list_byte s))
  | no_items w : blank w -> json_text ("[" :: w ++ ["]"]) (Array [])
  | an_array t l : items t l -> json_text ("[" :: t ++ ["]"]) (Array l)
  | no_members w : blank w -> json_text ("{" :: w ++ ["}"]) (Object [])
  | an_object t l : members t l -> json_text ("{" :: t ++ ["}"]) (Object l)
  with items : bytes -> list json -> Prop :=
  | one_item t j : json_text t j -> items t [j]
  | more_items t l u j : items t l -> json_text u j -> items (t ++ "," :: u) (l ++ [j])
  with members : bytes -> list (string * json) -> Prop :=
  | one_member k key u j : json_text k (Text key) -> json_text u j ->
      members (k ++ ":" :: u) [(key, j)]
  | more_members t l k key u j : members t l -> json_text k (Text key) -> json_text u j ->
      members (t ++ "," :: k ++ ":" :: u) (l ++ [(key, j)]).
End Grammar.
