(** * Reading one character of a JSON string *)

From Packing.checker Require Export Numerals.
Local Open Scope byte_scope.
Local Open Scope Z_scope.

Definition is_between (b : byte) (range : byte * byte) : bool :=
  (code (fst range) <=? code b) && (code b <=? code (snd range)).

Fixpoint all_between (t : bytes) (ranges : list (byte * byte)) : bool :=
  match t, ranges with
  | [], [] => true
  | b :: u, r :: rest => is_between b r && all_between u rest
  | _, _ => false
  end.

Definition hex_value (b : byte) : option Z :=
  if is_between b ("a", "f") then Some (code b - code "a" + ten)
  else if is_between b ("A", "F") then Some (code b - code "A" + ten)
  else digit_value b.

Definition unit_value (t : bytes) : option Z :=
  match t with
  | [slash; u; a; b; c; d] =>
      match Byte.eqb slash "\" && Byte.eqb u "u",
            hex_value a, hex_value b, hex_value c, hex_value d with
      | true, Some i, Some j, Some k, Some l => Some (((i * 16 + j) * 16 + k) * 16 + l)
      | _, _, _, _, _ => None
      end
  | _ => None
  end.

Definition in_block (low high n : Z) : bool := (low <=? n) && (n <? high).

(** The UTF-8 of the character that is spelled [t], if there is one. *)
Definition read_character (t : bytes) : option bytes :=
  if negb (Byte.eqb (hd "0" t) "\") then
    if existsb (all_between t) unescaped then Some t else None
  else match t with
  | [_; b] => option_map (fun p => [snd p]) (find (fun p => Byte.eqb (fst p) b) escapes)
  | [_; _; _; _; _; _] =>
      match unit_value t with
      | Some n => if in_block 0xD800 0xE000 n then None else Some (utf8 n)
      | None => None
      end
  | a :: b :: c :: d :: e :: f :: second =>
      match unit_value [a; b; c; d; e; f], unit_value second with
      | Some m, Some n =>
          if in_block 0xD800 0xDC00 m && in_block 0xDC00 0xE000 n
          then Some (utf8 (0x10000 + (m - 0xD800) * 0x400 + (n - 0xDC00))) else None
      | _, _ => None
      end
  | _ => None
  end.

Lemma all_between_iff t : forall ranges, all_between t ranges = true <-> Forall2 between t ranges.
Proof.
  induction t as [| b t IH]; intros [| r ranges]; try easy. cbn [all_between].
  unfold is_between. rewrite !andb_true_iff, IH, !Z.leb_le.
  split; [now constructor | now inversion 1].
Qed.

Lemma hex_iff b d : hex_value b = Some d <-> hex_digit b d.
Proof.
  unfold hex_digit, hex_value, is_between, ten. rewrite <- digit_iff.
  assert (forall k, digit_value b = Some k -> code b < 58) as K by now destruct b.
  specialize (K d). cbn [fst snd]. change (code "a") with 97. change (code "f") with 102.
  change (code "A") with 65. change (code "F") with 70.
  destruct (_ && _) eqn:E; [| destruct ((65 <=? _) && _) eqn:F].
  1, 2: split; [intros [= <-]; right | intros [?%K | ?]; f_equal]; lia.
  split; [auto | intros [|]; [easy | lia]].
Qed.

Lemma unit_iff t n : unit_value t = Some n <-> code_unit t n.
Proof.
  split.
  - unfold unit_value. intros H. do 7 (destruct t as [| ? t]; try discriminate H). passed H.
    injection H as <-. apply andb_prop in Heqb5 as [->%byte_dec_bl ->%byte_dec_bl].
    constructor; now apply hex_iff.
  - intros [a b c d i j k l Ha%hex_iff Hb%hex_iff Hc%hex_iff Hd%hex_iff]. unfold unit_value.
    now rewrite Ha, Hb, Hc, Hd.
Qed.

(** [injection] would unfold the large constants. *)
Lemma same_inside {A} (a b : A) : Some a = Some b -> a = b.
Proof. congruence. Qed.

Theorem read_character_sound t c : read_character t = Some c -> character t c.
Proof.
  unfold read_character, in_block. destruct (Byte.eqb _ _) eqn:E; cbn [negb]; intros H.
  - apply byte_dec_bl in E.
    destruct t as [| a [| b [| ? [| ? [| ? [| ? [| ? ?]]]]]]]; try discriminate H.
    + destruct (find _ _) as [[b' meant] |] eqn:F; [| easy]. injection H as <-.
      apply find_some in F as [? F%byte_dec_bl]. simpl in E, F. subst. now apply escaped.
    + passed H. injection H as <-. apply by_code; [now apply unit_iff | lia].
    + passed H. apply same_inside in H as <-. apply unit_iff in Heqo, Heqo0.
      apply (by_surrogates _ _ _ _ Heqo Heqo0); lia.
  - passed H. injection H as <-. apply existsb_exists in Heqb as (ranges & ? & ?%all_between_iff).
    eauto using itself.
Qed.

(** ** Every character is read, and no sooner than at its last byte *)

Definition width_after (lead : byte) : nat :=
  if code lead <? 0x80 then 1%nat else if code lead <? 0xE0 then 2%nat
  else if code lead <? 0xF0 then 3%nat else 4%nat.

Lemma unescaped_lead t ranges : In ranges unescaped -> Forall2 between t ranges ->
  length t = width_after (hd "0" t) /\ Byte.eqb (hd "0" t) "\" = false /\ hd "0" t <> """".
Proof.
  intros H F. assert (length t = length ranges) as -> by (clear H; induction F; simpl; congruence).
  destruct F as [| b r t ranges Hb _]; [unfold unescaped in H; now each_member H |].
  assert (forall x, code b <> code x -> b <> x) as K by congruence.
  cbn [hd]. rewrite <- not_true_iff_false. unfold width_after.
  enough (length (r :: ranges) = width_after b /\ code b <> 92 /\ code b <> 34) as (? & ? & ?).
  { repeat split; auto. now intros ->%byte_dec_bl. }
  unfold unescaped, between, width_after in *. set (n := code b) in *. clearbody n. clear K.
  each_member H; injection H as <- <-; cbn in Hb;
    destruct (Z.ltb_spec n 0x80), (Z.ltb_spec n 0xE0), (Z.ltb_spec n 0xF0); simpl; lia.
Qed.

Theorem read_character_complete t c : character t c ->
  read_character t = Some c /\ (0 < length t <= 12)%nat /\ hd "0" t <> """" /\
  forall k, (0 < k < length t)%nat -> read_character (firstn k t) = None.
Proof.
  intros [u ranges Hr F | b meant H | u n H Hn | u m v n Hu Hv Hm Hn].
  - destruct (unescaped_lead u ranges Hr F) as (Hlength & Hlead & Hquote). repeat split; trivial.
    + unfold read_character. rewrite Hlead, (proj2 (existsb_exists _ _)); trivial.
      exists ranges. now rewrite all_between_iff.
    + rewrite Hlength. unfold width_after. repeat destruct (_ <? _); lia.
    + rewrite Hlength. unfold width_after. repeat destruct (_ <? _); lia.
    + intros k Hk. assert (hd "0" (firstn k u) = hd "0" u) as E by (destruct k, u; easy).
      unfold read_character. rewrite E, Hlead. destruct (existsb _ _) eqn:K; [exfalso | easy].
      apply existsb_exists in K as (other & Ho & [K _]%all_between_iff%unescaped_lead); trivial.
      rewrite E, firstn_length in K. lia.
  - repeat split; simpl length; try lia; try easy.
    + unfold escapes in H. each_member H; now injection H as <- <-.
    + intros k Hk. now replace k with 1%nat by lia.
  - pose proof (proj2 (unit_iff _ _) H) as E. destruct H.
    repeat split; simpl length; try lia; try easy.
    + unfold read_character. rewrite E.
      replace (in_block _ _ _) with false by (unfold in_block; lia).
      easy.
    + intros w Hw. do 6 (destruct w as [| w]; [easy |]). lia.
  - pose proof (proj2 (unit_iff _ _) Hu) as E. pose proof (proj2 (unit_iff _ _) Hv) as F.
    assert (in_block 0xD800 0xDC00 m && in_block 0xDC00 0xE000 n = true) as Hpair
      by (unfold in_block; lia).
    assert (in_block 0xD800 0xE000 m = true) as Hlone by (unfold in_block; lia).
    destruct Hu, Hv. cbn [app]. repeat split; simpl length; try lia; try easy.
    + unfold read_character. now rewrite E, F, Hpair.
    + intros w Hw. do 6 (destruct w as [| w]; [easy |]).
      do 6 (destruct w as [| w]; [cbn [firstn]; unfold read_character; now rewrite E, ?Hlone |]).
      lia.
Qed.
