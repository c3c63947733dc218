(** * A parser that takes one byte at a time

    It needs no stack but its own [context], and the file need not be in memory. It accepts exactly
    the texts of the grammar, from which it follows that a text spells at most one value. *)

From Packing.checker Require Export Characters.
Local Open Scope byte_scope.
Local Open Scope Z_scope.

(** The arrays and objects that are open, each with what it holds so far, the last first. *)
Inductive context : Type :=
| Top
| InArray (done : list json) (outer : context)
| AtKey (done : list (string * json)) (outer : context)
| AtValue (key : string) (done : list (string * json)) (outer : context).

Inductive state : Type :=
| Before (c : context)
| After (j : json) (c : context)
| InIndex (n : Z) (c : context)
| InText (done : bytes) (c : context)
| InCharacter (begun : bytes) (done : bytes) (c : context)
| Failed (why : string).

Definition is_space (b : byte) : bool :=
  match b with " " | x09 | x0a | x0d => true | _ => false end.

(** The common characters, which need no further look. *)
Definition is_simple (b : byte) : bool :=
  Ascii.leb (Ascii.ascii_of_byte " ") (Ascii.ascii_of_byte b) &&
  Ascii.leb (Ascii.ascii_of_byte b) (Ascii.ascii_of_byte x7f) && negb (Byte.eqb b "\").

Definition longest_character : nat := 12.
Definition index_bound : Z := 10 ^ 17.

Definition no_value : state := Failed "an object, a list, a string or a slice index is expected".
Definition no_separator : state := Failed "a comma or a closing bracket is expected".

Definition before (c : context) (b : byte) : state :=
  if is_space b then Before c
  else if Byte.eqb b """" then InText [] c
  else if Byte.eqb b "[" then Before (InArray [] c)
  else if Byte.eqb b "{" then Before (AtKey [] c)
  else match digit_value b, c with
  | Some d, _ => InIndex d c
  | None, InArray [] outer => if Byte.eqb b "]" then After (Array []) outer else no_value
  | None, AtKey [] outer => if Byte.eqb b "}" then After (Object []) outer else no_value
  | None, _ => no_value
  end.

Definition after (j : json) (c : context) (b : byte) : state :=
  if is_space b then After j c else
  match c with
  | Top => Failed "there is more after the end"
  | InArray done outer =>
      if Byte.eqb b "," then Before (InArray (j :: done) outer)
      else if Byte.eqb b "]" then After (Array (rev' (j :: done))) outer else no_separator
  | AtKey done outer =>
      match j with
      | Text key => if Byte.eqb b ":" then Before (AtValue key done outer)
                    else Failed "a colon is expected"
      | _ => Failed "a key in double quotes is expected"
      end
  | AtValue key done outer =>
      if Byte.eqb b "," then Before (AtKey ((key, j) :: done) outer)
      else if Byte.eqb b "}" then After (Object (rev' ((key, j) :: done))) outer else no_separator
  end.

Definition in_character (t done : bytes) (c : context) : state :=
  match read_character t with
  | Some meant => InText (rev_append meant done) c
  | None => if (length t <? longest_character)%nat then InCharacter t done c
            else Failed "a string has a control character, a bad escape or bad UTF-8"
  end.

Definition next (s : state) (b : byte) : state :=
  match s with
  | Before c => before c b
  | After j c => after j c b
  | InIndex n c =>
      match digit_value b with
      | Some d => if (0 <? n) && (n <? index_bound) then InIndex (ten * n + d) c
                  else Failed "a slice index has a leading zero, or more than 18 digits"
      | None => after (Index n) c b
      end
  | InText done c =>
      if Byte.eqb b """" then After (Text (string_of_list_byte (rev' done))) c
      else if is_simple b then InText (b :: done) c else in_character [b] done c
  | InCharacter begun done c => in_character (begun ++ [b]) done c
  | Failed _ => s
  end.

Definition start : state := Before Top.

(** An index has ended if nothing follows it. *)
Definition ended (s : state) : state := match s with InIndex n c => After (Index n) c | _ => s end.

Definition parsed (s : state) : outcome json :=
  match ended s with
  | After j Top => Ok j
  | Failed why => Malformed why
  | _ => Malformed "it ends before its JSON value does"
  end.

Lemma is_space_iff b : is_space b = true <-> In b [" "; x09; x0a; x0d].
Proof.
  split; intros H; [destruct b; try discriminate H; simpl; tauto | each_member H; now subst].
Qed.

Lemma simple_character b :
  Byte.eqb b """" = false -> is_simple b = true -> read_character [b] = Some [b].
Proof. destruct b; try discriminate; reflexivity. Qed.

(** ** What it accepts is in the grammar *)

(** [due c t]: after the bytes [t], any value may follow in the context [c]. *)
Fixpoint due (c : context) (t : bytes) : Prop :=
  match c with
  | Top => blank t
  | InArray done outer => exists front p, t = front ++ "[" :: p /\ due outer front /\
      (done = [] -> blank p) /\ forall u j, json_text u j -> items (p ++ u) (rev (j :: done))
  | AtKey done outer => exists front p, t = front ++ "{" :: p /\ due outer front /\
      (done = [] -> blank p) /\ forall k key u j, json_text k (Text key) -> json_text u j ->
      members (p ++ k ++ ":" :: u) (rev ((key, j) :: done))
  | AtValue key done outer => exists front p, t = front ++ "{" :: p /\ due outer front /\
      forall u j, json_text u j -> members (p ++ u) (rev ((key, j) :: done))
  end.

Inductive reached : state -> bytes -> Prop :=
| reached_before c t : due c t -> reached (Before c) t
| reached_after c t u j : due c t -> json_text u j -> reached (After j c) (t ++ u)
| reached_index c t u n : due c t -> index u n -> reached (InIndex n c) (t ++ u)
| reached_text c t u done : due c t -> characters u (rev done) ->
    reached (InText done c) (t ++ """" :: u)
| reached_character c t u begun done : due c t -> characters u (rev done) ->
    reached (InCharacter begun done c) (t ++ """" :: u ++ begun)
| reached_failure why t : reached (Failed why) t.

Local Hint Constructors reached json_text items members index characters : core.
Local Hint Unfold blank no_value no_separator : core.

Local Ltac regroup := repeat progress (rewrite <- ?app_assoc; cbn [app]).
Local Ltac if_byte := let E := fresh in
  destruct (Byte.eqb _ _) eqn:E; [apply byte_dec_bl in E as -> | clear E].

Lemma space_first w t j : blank w -> json_text t j -> json_text (w ++ t) j.
Proof. intros. rewrite <- (app_nil_r t). auto. Qed.

Lemma due_blank c t w : due c t -> blank w -> due c (t ++ w).
Proof.
  assert (forall t, blank t -> blank w -> blank (t ++ w)) by (intros; now apply Forall_app).
  destruct c; simpl; auto; intros (front & p & -> & ? & K) Hw; exists front, (p ++ w);
    (repeat split; [now regroup | trivial | ..]); intros; rewrite <- ?app_assoc;
    rewrite ?(app_assoc w); try apply H; try apply K; auto using space_first.
Qed.

Lemma before_sound c t b : due c t -> reached (before c b) (t ++ [b]).
Proof.
  intros H. unfold before. destruct (is_space b) eqn:E.
  { apply is_space_iff in E. auto using due_blank. }
  if_byte; [auto |]. do 2 (if_byte; [constructor; exists t, []; simpl; auto 8 |]).
  destruct (digit_value b) eqn:D; [apply digit_iff in D; auto |].
  destruct c as [| [] | [] |]; try apply reached_failure; (if_byte; [| apply reached_failure]);
    destruct H as (front & p & -> & ? & ? & _); regroup; auto.
Qed.

Lemma after_sound c t u j b : due c t -> json_text u j -> reached (after j c b) (t ++ u ++ [b]).
Proof.
  intros H Hj. unfold after. destruct (is_space b) eqn:E.
  { apply is_space_iff in E. constructor; trivial. apply (spaced []); auto. }
  destruct c as [| done outer | done outer | key done outer]; [auto | ..].
  - destruct H as (front & p & -> & ? & _ & K). specialize (K u j Hj). regroup.
    if_byte; [| if_byte; [rewrite rev'_rev, (app_assoc p); auto | apply reached_failure]].
    constructor. exists front, (p ++ u ++ [","]). repeat split; try easy. intros v x ?.
    regroup. rewrite app_assoc. now apply more_items.
  - destruct j; auto. if_byte; [| auto]. destruct H as (front & p & -> & ? & _ & K). regroup.
    constructor. exists front, (p ++ u ++ [":"]). repeat split; trivial. intros. regroup. auto.
  - destruct H as (front & p & -> & ? & K). specialize (K u j Hj). regroup.
    if_byte; [| if_byte; [rewrite rev'_rev, (app_assoc p); auto | apply reached_failure]].
    constructor. exists front, (p ++ u ++ [","]). repeat split; try easy. intros k name v x ? ?.
    regroup. rewrite app_assoc. now apply more_members.
Qed.

Lemma in_character_sound c t u v done : due c t -> characters u (rev done) ->
  reached (in_character v done c) (t ++ """" :: u ++ v).
Proof.
  intros. unfold in_character. destruct (read_character v) eqn:E; [| destruct (_ <? _)%nat; auto].
  constructor; trivial. rewrite rev_append_rev, rev_app_distr, rev_involutive.
  auto using read_character_sound.
Qed.

Lemma next_sound s t b : reached s t -> reached (next s b) (t ++ [b]).
Proof.
  intros []; cbn [next]; regroup; auto using before_sound, after_sound, in_character_sound.
  - destruct (digit_value b) eqn:D; [apply digit_iff in D | auto using after_sound].
    destruct (_ && _) eqn:E; auto. constructor; trivial. apply index_digits; trivial.
    unfold index_bound in E. lia.
  - destruct (Byte.eqb _ _) eqn:E; [apply byte_dec_bl in E as ->; rewrite rev'_rev; auto |].
    destruct (is_simple b) eqn:S; [| auto using in_character_sound].
    constructor; trivial. simpl. auto using read_character_sound, simple_character.
Qed.

Theorem parser_sound t j : parsed (fold_left next t start) = Ok j -> json_text t j.
Proof.
  assert (reached (fold_left next t start) t) as H.
  { induction t using rev_ind; [now repeat constructor |]. rewrite fold_left_app.
    now apply next_sound. }
  destruct H as [| [] | [] | | |]; try easy; intros [= <-]; auto using space_first.
Qed.

(** ** What is in the grammar is accepted *)

Local Notation run := (fold_left next).

Lemma next_ended s j c b : ended s = After j c -> digit_value b = None -> next s b = after j c b.
Proof. destruct s; try easy; intros [= <- <-] E; cbn [next]; now rewrite ?E. Qed.

Lemma blank_before w c : blank w -> run w (Before c) = Before c.
Proof. induction 1 as [| b w E%is_space_iff]; simpl; [| unfold before; rewrite E]; trivial. Qed.

Lemma blank_after w j c : blank w -> forall s, ended s = After j c -> ended (run w s) = After j c.
Proof.
  induction 1 as [| b w Hb _ IH]; trivial. intros s E. apply IH.
  each_member Hb; subst b; now rewrite (next_ended s j c).
Qed.

Lemma index_complete t n c : index t n -> run t (Before c) = InIndex n c.
Proof.
  induction 1 as [b d H | t n b d _ IH Hn H%digit_iff].
  - unfold digit in H. each_member H; now injection H as <- <-.
  - rewrite fold_left_app, IH. cbn [fold_left next]. rewrite H.
    now replace (_ && _) with true by (unfold index_bound; lia).
Qed.

Lemma character_complete t meant done c :
  character t meant -> run t (InText done c) = InText (rev_append meant done) c.
Proof.
  intros (Hread & Hlength & Hquote & Hearly)%read_character_complete.
  enough (forall k, (0 < k <= length t)%nat ->
    run (firstn k t) (InText done c) = in_character (firstn k t) done c) as K.
  { rewrite <- (firstn_all t), K, firstn_all by lia. unfold in_character. now rewrite Hread. }
  induction k as [| [| k] IH]; intros Hk; [lia | |].
  - destruct t as [| b t]; [easy |]. cbn [firstn fold_left next].
    destruct (Byte.eqb _ _) eqn:E; [now apply byte_dec_bl in E |].
    destruct (is_simple b) eqn:S; trivial. unfold in_character. now rewrite simple_character.
  - assert (exists b, firstn (S (S k)) t = firstn (S k) t ++ [b]) as [b ->].
    { destruct Hk as [_ Hk]. revert Hk. generalize (S k). clear.
      induction t as [| a t IH]; intros [| n]; simpl length; try lia; [now exists a |].
      intros [b E]%le_S_n%IH. exists b. now rewrite firstn_cons, E. }
    rewrite fold_left_app, IH by lia. unfold in_character at 1.
    rewrite Hearly, firstn_length by lia.
    destruct (Nat.ltb_spec (Nat.min (S k) (length t)) longest_character); trivial.
    unfold longest_character in *. lia.
Qed.

Lemma characters_complete t s c : characters t s -> run t (InText [] c) = InText (rev s) c.
Proof.
  induction 1 as [| t s u meant _ IH H]; trivial.
  now rewrite fold_left_app, IH, (character_complete _ _ _ _ H), rev_append_rev, rev_app_distr.
Qed.

Scheme json_text_parts := Minimality for json_text Sort Prop
with items_parts := Minimality for items Sort Prop
with members_parts := Minimality for members Sort Prop.

Lemma run_past t b u s j c : ended (run t s) = After j c -> digit_value b = None ->
  run (t ++ b :: u) s = run u (after j c b).
Proof. intros H E. rewrite fold_left_app. simpl. now rewrite (next_ended _ j c). Qed.

Lemma value_complete : forall t j, json_text t j -> forall c, ended (run t (Before c)) = After j c.
Proof.
  apply (json_text_parts
    (fun t j => forall c, ended (run t (Before c)) = After j c)
    (fun t l => forall c, exists j done, l = rev (j :: done) /\
       ended (run t (Before (InArray [] c))) = After j (InArray done c))
    (fun t l => forall c, exists key j done, l = rev ((key, j) :: done) /\
       ended (run t (Before (AtKey [] c))) = After j (AtValue key done c))).
  - intros v t j w Hv _ IH Hw c. rewrite !fold_left_app, blank_before by trivial.
    auto using blank_after.
  - intros t n H c. now rewrite (index_complete t n).
  - intros t s H c. cbn [fold_left]. change (next _ _) with (InText [] c).
    rewrite fold_left_app, (characters_complete t s) by trivial. simpl.
    now rewrite rev'_rev, rev_involutive.
  - intros w H c. cbn [fold_left]. change (next _ _) with (Before (InArray [] c)).
    now rewrite fold_left_app, blank_before.
  - intros t l _ IH c. destruct (IH c) as (j & done & -> & E). rewrite <- rev'_rev.
    exact (f_equal ended (run_past t "]" [] _ _ _ E eq_refl)).
  - intros w H c. cbn [fold_left]. change (next _ _) with (Before (AtKey [] c)).
    now rewrite fold_left_app, blank_before.
  - intros t l _ IH c. destruct (IH c) as (key & j & done & -> & E). rewrite <- rev'_rev.
    exact (f_equal ended (run_past t "}" [] _ _ _ E eq_refl)).
  - intros t j _ IH c. now exists j, [].
  - intros t l u j _ IHl _ IH c. destruct (IHl c) as (i & done & -> & E). exists j, (i :: done).
    split; trivial. rewrite (run_past _ "," _ _ _ _ E eq_refl). apply IH.
  - intros k key u j _ IHk _ IH c. exists key, j, []. split; trivial.
    rewrite (run_past _ ":" _ _ _ _ (IHk _) eq_refl). apply IH.
  - intros t l k key u j _ IHl _ IHk _ IH c. destruct (IHl c) as (name & i & done & -> & E).
    exists key, j, ((name, i) :: done). split; trivial. rewrite (run_past _ "," _ _ _ _ E eq_refl).
    change (after _ _ _) with (Before (AtKey ((name, i) :: done) c)).
    rewrite (run_past _ ":" _ _ _ _ (IHk _) eq_refl). apply IH.
Qed.

Theorem parser_complete t j : json_text t j -> parsed (run t start) = Ok j.
Proof. intros H. unfold parsed, start. now rewrite (value_complete t j). Qed.

Corollary json_text_unique t j k : json_text t j -> json_text t k -> j = k.
Proof. intros H%parser_complete K%parser_complete. congruence. Qed.
