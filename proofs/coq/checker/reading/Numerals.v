(** * Reading and printing numbers

    Both work by halves, so that a long number costs little more than one multiplication. *)

From Packing.checker Require Export Outcome Exact Limits Syntax.
Local Open Scope byte_scope.
Local Open Scope Z_scope.

(** Named, since extraction builds a literal anew at each use. *)
Definition ten : Z := 10.

Definition digit_value (b : byte) : option Z :=
  match b with
  | "0" => Some 0 | "1" => Some 1 | "2" => Some 2 | "3" => Some 3 | "4" => Some 4
  | "5" => Some 5 | "6" => Some 6 | "7" => Some 7 | "8" => Some 8 | "9" => Some 9 | _ => None
  end.

Ltac each_member H := cbn [In] in H; repeat (destruct H as [H | H]); [.. | destruct H].

Lemma digit_iff b d : digit_value b = Some d <-> digit b d.
Proof.
  unfold digit. split; intros H.
  - destruct b; try discriminate H; injection H as <-; simpl; tauto.
  - each_member H; now injection H as <- <-.
Qed.

Lemma digit_range b d : digit b d -> 0 <= d < 10.
Proof. unfold digit. intros H. each_member H; injection H; lia. Qed.

(** The value of a list of digits, the least significant first. *)
Definition in_base (base : Z) : list Z -> Z := fold_right (fun d n => base * n + d) 0.

(** ** Reading *)

Fixpoint pair_digits (base : Z) (l done : list Z) : list Z :=
  match l with
  | low :: high :: rest => pair_digits base rest (base * high + low :: done)
  | _ => rev_append done l
  end.

Fixpoint from_digits (fuel : list Z) (base : Z) (l : list Z) : Z :=
  match l, fuel with
  | _ :: _ :: _ :: _ :: _, _ :: less => from_digits less (base * base) (pair_digits base l [])
  | _, _ => in_base base l
  end.

Lemma pair_digits_eq base : forall l, exists m, in_base (base * base) m = in_base base l /\
  forall done, pair_digits base l done = rev_append done m.
Proof.
  fix IH 1. intros [| low [| high rest]]; [now exists [] | exists [low]; simpl; split;
    [lia | easy] |].
  destruct (IH rest) as (m & E & K). exists (base * high + low :: m).
  split; [simpl; lia | intros; apply K].
Qed.

Lemma from_digits_eq fuel : forall base l, from_digits fuel base l = in_base base l.
Proof.
  induction fuel as [| ? ? IH]; intros base l; destruct (pair_digits_eq base l) as (m & E & K);
    destruct l as [| ? [| ? [| ? [| ? ?]]]]; trivial. cbn [from_digits]. now rewrite IH, K.
Qed.

(** The digits at the start of [t], the last first, and what follows them. *)
Fixpoint leading_digits (t : bytes) (done : list Z) : list Z * bytes :=
  match t with
  | b :: rest =>
      match digit_value b with Some d => leading_digits rest (d :: done) | None => (done, t) end
  | [] => (done, t)
  end.

Definition not_a_number {A} : outcome A := Malformed "a number is not an integer or a fraction p/q".

Definition read_natural (t : bytes) : outcome (Z * bytes) :=
  match leading_digits t [] with
  | ([], _) => not_a_number
  | (l, rest) =>
      require fold_left (fun n _ => Z.succ n) l 0 <=? digit_limit else Malformed past_digit_limit;
      Ok (from_digits l ten l, rest)
  end.

Definition read_integer (t : bytes) : outcome (Z * bytes) :=
  if Byte.eqb (hd "0" t) "-" then do (n, rest) <- read_natural (tl t); Ok (- n, rest)
  else read_natural t.

Definition read_numeral (t : bytes) : outcome Q :=
  do (n, rest) <- read_integer t;
  match rest with
  | [] => Ok (n # 1)
  | b :: u =>
      require Byte.eqb b "/" else not_a_number;
      do (d, rest) <- read_natural u;
      match rest with
      | [] => require 0 <? d else Malformed "a number has the denominator 0"; Ok (n # Z.to_pos d)
      | _ => not_a_number
      end
  end.

Lemma leading_digits_sound t : forall u done l rest, leading_digits t done = (l, rest) ->
  u = [] /\ done = [] \/ natural u (in_base 10 done) -> l <> [] ->
  exists v, u ++ t = v ++ rest /\ natural v (in_base 10 l).
Proof.
  induction t as [| b t IH]; simpl; intros u done l rest H Hu Hl;
    [| destruct (digit_value b) eqn:E]; try (injection H as <- <-; exists u; tauto).
  apply digit_iff in E. apply (IH (u ++ [b])) in H; trivial;
    [now rewrite <- app_assoc in H | right].
  destruct Hu as [[-> ->] | ?]; now constructor.
Qed.

Lemma read_natural_sound t n rest :
  read_natural t = Ok (n, rest) -> exists u, t = u ++ rest /\ natural u n.
Proof.
  unfold read_natural. destruct (leading_digits t []) as [l r] eqn:E. rewrite <- (app_nil_l t).
  intros H. destruct l; [easy |]. rewrite from_digits_eq in H. passed H. injection H as <- <-.
  apply (leading_digits_sound t [] _ _ _ E); [auto | easy].
Qed.

Lemma read_integer_sound t n rest :
  read_integer t = Ok (n, rest) -> exists u, t = u ++ rest /\ integer u n.
Proof.
  unfold read_integer. destruct (Byte.eqb _ _) eqn:E.
  - apply byte_dec_bl in E. destruct t; [easy |]. simpl in E. subst. intros H. passed H.
    injection H as <- <-. apply read_natural_sound in Heqo as (u & E & ?). simpl in E. subst.
    exists ("-" :: u). auto using signed.
  - intros (u & ? & ?)%read_natural_sound. eauto using unsigned.
Qed.

Theorem read_numeral_sound t q : read_numeral t = Ok q -> numeral t q.
Proof.
  unfold read_numeral. destruct (read_integer t) as [[n rest] | |] eqn:E; try easy.
  apply read_integer_sound in E as (u & -> & Hu). destruct rest as [| b v]; cbn [bind]; intros H.
  - injection H as <-. rewrite app_nil_r. now constructor.
  - destruct (Byte.eqb b _) eqn:Eb; [apply byte_dec_bl in Eb | easy].
    destruct (read_natural v) as [[d []] | |] eqn:E; try easy. cbn [bind] in H. passed H.
    injection H as <-. apply read_natural_sound in E as (w & -> & ?). rewrite app_nil_r. subst.
    constructor; trivial. now rewrite Z2Pos.id by lia.
Qed.

(** ** A numeral has one value *)

Lemma natural_digits t n : natural t n -> exists l, l <> [] /\ in_base 10 l = n /\
  forall rest, leading_digits (t ++ rest) [] = leading_digits rest l.
Proof.
  induction 1 as [b d E%digit_iff | t n b d _ (l & _ & <- & IH) E%digit_iff];
    [exists [d] | exists (d :: l)]; repeat split; try easy; intros rest;
    rewrite <- ?app_assoc, ?IH; simpl; now rewrite E.
Qed.

Definition unsigned_value (t : bytes) : Q :=
  let (top, rest) := leading_digits t [] in
  in_base 10 top # Z.to_pos (in_base 10 (fst (leading_digits (tl rest) []))).

Definition numeral_value (t : bytes) : Q :=
  if Byte.eqb (hd "0" t) "-" then Qopp (unsigned_value (tl t)) else unsigned_value t.

Lemma numeral_value_eq t q : numeral t q -> numeral_value t = q.
Proof.
  assert (forall u n rest, natural u n -> Byte.eqb (hd "0" (u ++ rest)) "-" = false) as no_sign.
  { intros u n rest H. revert rest. induction H as [b d E%digit_iff |]; intros rest.
    - now destruct b.
    - now rewrite <- app_assoc. }
  intros [u n H | u n v d H (m & _ & Hd & Hv)%natural_digits]; destruct H as [u n H | u n H];
    destruct (natural_digits u n H) as (l & _ & <- & Hu); unfold numeral_value, unsigned_value.
  - rewrite <- (app_nil_r u). erewrite no_sign, Hu; eauto.
  - cbn [tl]. now rewrite <- (app_nil_r u), Hu.
  - erewrite no_sign, Hu by eauto. simpl. rewrite <- (app_nil_r v), Hv. simpl. now rewrite Hd.
  - cbn [tl app]. rewrite Hu. simpl. rewrite <- (app_nil_r v), Hv. simpl. now rewrite Hd.
Qed.

Theorem numeral_unique t q r : numeral t q -> numeral t r -> q = r.
Proof. now intros <-%numeral_value_eq <-%numeral_value_eq. Qed.

(** ** Printing *)

Definition digit_byte : Z -> byte :=
  let all := indexed "0" ["0"; "1"; "2"; "3"; "4"; "5"; "6"; "7"; "8";
    "9"] in fun d => all (Z.to_nat d).

(** Ten, its square, the square of that and so on up to [n], the largest first. *)
Fixpoint powers (fuel : nat) (power n : Z) (done : list Z) : list Z :=
  match fuel with
  | O => done
  | S less => if n <? power then done else powers less (power * power) n (power :: done)
  end.

(** Put all the digits of [n], with its leading zeros, before [rest]. *)
Fixpoint padded_digits (powers : list Z) (n : Z) (rest : bytes) : bytes :=
  match powers with
  | [] => digit_byte n :: rest
  | p :: less => padded_digits less (n / p) (padded_digits less (n mod p) rest)
  end.

Fixpoint plain_digits (powers : list Z) (n : Z) (rest : bytes) : bytes :=
  match powers with
  | [] => digit_byte n :: rest
  | p :: less =>
      if n <? p then plain_digits less n rest
      else plain_digits less (n / p) (padded_digits less (n mod p) rest)
  end.

Definition print_natural (n : Z) : bytes -> bytes := plain_digits (powers (Z.to_nat n) ten n []) n.

Definition print_numeral (q : Q) : bytes :=
  let r := reduce q in
  let rest := if Zpos (Qden r) =? 1 then [] else "/" :: print_natural (Zpos (Qden r)) [] in
  if Qnum r <? 0 then "-" :: print_natural (- Qnum r) rest else print_natural (Qnum r) rest.

Inductive squares : list Z -> Z -> Prop :=
| no_square : squares [] 10
| more_squares l p : squares l p -> squares (p :: l) (p * p).

Lemma squares_large l p : squares l p -> 10 <= p.
Proof. induction 1; nia. Qed.

Lemma powers_sound n fuel : forall p l, squares l p -> n < p + Z.of_nat fuel ->
  exists top, squares (powers fuel p n l) top /\ n < top.
Proof.
  induction fuel as [| fuel IH]; intros p l H Hn; cbn [powers]; [exists p; split; [easy | lia] |].
  destruct (Z.ltb_spec n p); [eauto |]. pose proof (squares_large _ _ H).
  apply IH; [now constructor | nia].
Qed.

Lemma digit_byte_sound d : 0 <= d < 10 -> digit (digit_byte d) d.
Proof.
  intros H. apply digit_iff. assert (In d [0; 1; 2; 3; 4; 5; 6; 7; 8; 9]) as K by (simpl; lia).
  each_member K; now subst.
Qed.

Lemma halves n p : 10 <= p -> 0 <= n < p * p ->
  0 <= n / p < p /\ 0 <= n mod p < p /\ n = p * (n / p) + n mod p.
Proof. intros. pose proof (Z.div_mod n p). pose proof (Z.mod_pos_bound n p). nia. Qed.

Lemma padded_digits_sound l top : squares l top -> forall n rest, 0 <= n < top ->
  exists u, padded_digits l n rest = u ++ rest /\
  forall t m, natural t m -> natural (t ++ u) (top * m + n).
Proof.
  induction 1 as [| l p Hp%squares_large IH]; intros n rest Hn; cbn [padded_digits].
  - exists [digit_byte n]. split; [easy |]. constructor; auto using digit_byte_sound.
  - destruct (halves n p Hp Hn) as (Hhigh & Hlow & E).
    destruct (IH _ rest Hlow) as (v & -> & Hv), (IH _ (v ++ rest) Hhigh) as (u & -> & Hu).
    exists (u ++ v). split; [apply app_assoc |]. intros t m H%Hu%Hv. rewrite app_assoc.
    now replace (p * p * m + n) with (p * (p * m + n / p) + n mod p) by lia.
Qed.

Lemma print_natural_sound n rest :
  0 <= n -> exists u, print_natural n rest = u ++ rest /\ natural u n.
Proof.
  intros Hn. unfold print_natural.
  destruct (powers_sound n (Z.to_nat n) ten [] no_square) as (top & H & Htop); [unfold ten; lia |].
  revert H Hn Htop. generalize (powers (Z.to_nat n) ten n []). intros l H. revert n rest.
  induction H as [| l p H IH]; intros n rest Hn Htop; cbn [plain_digits].
  - exists [digit_byte n]. auto using one_digit, digit_byte_sound.
  - destruct (Z.ltb_spec n p); [auto |].
    destruct (halves n p (squares_large _ _ H) (conj Hn Htop)) as (Hhigh & Hlow & E).
    destruct (padded_digits_sound l p H _ rest Hlow) as (v & -> & Hv).
    destruct (IH (n / p) (v ++ rest)) as (u & -> & Hu%Hv); try easy.
    exists (u ++ v). split; [apply app_assoc | now rewrite E].
Qed.

Theorem print_numeral_sound q : exists r, numeral (print_numeral q) r /\ r == q.
Proof.
  exists (reduce q). split; [| apply reduce_eq]. unfold print_numeral.
  destruct (reduce q) as [n d]. cbn [Qnum Qden].
  assert (forall rest, exists u, integer u n /\
    (if n <? 0 then "-" :: print_natural (- n) rest else print_natural n rest) = u ++ rest) as K.
  { intros rest. destruct (Z.ltb_spec n 0).
    - destruct (print_natural_sound (- n) rest) as (u & -> & Hu%signed); [lia |].
      rewrite Z.opp_involutive in Hu. now exists ("-" :: u).
    - destruct (print_natural_sound n rest) as (u & -> & ?); eauto using unsigned. }
  edestruct K as (u & Hu & ->). destruct (Z.eqb_spec (Zpos d) 1) as [[= ->] | _].
  - rewrite app_nil_r. now constructor.
  - destruct (print_natural_sound (Zpos d) []) as (v & -> & ?); [easy |].
    rewrite app_nil_r. now constructor.
Qed.
