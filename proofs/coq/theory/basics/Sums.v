(** * Finite sums, indicators and whole numbers

    Arithmetic that the theorems share. Nothing here speaks of packing. *)

From Coq Require Export Bool Lia Lqa Morphisms Qminmax Qround.
From Packing.theory Require Export Classes.

(** ** Comparisons and indicators *)

Lemma less_true p q : less p q = true <-> p < q.
Proof. unfold less. rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff. lra. Qed.

Lemma less_spec p q : BoolSpec (p < q) (q <= p) (less p q).
Proof.
  pose proof (less_true p q) as H. destruct (less p q); constructor.
  - now apply H.
  - apply Qnot_lt_le. rewrite <- H. discriminate.
Qed.

(** With these, [rewrite] can weaken one side of an inequality. *)
#[export] Instance Qle_preorder : PreOrder Qle.
Proof. split; [exact Qle_refl | exact Qle_trans]. Qed.

#[export] Instance Qplus_monotone : Proper (Qle ==> Qle ==> Qle) Qplus.
Proof. intros a b ? c d ?. lra. Qed.

Lemma Qle_bool_spec p q : BoolSpec (p <= q) (q < p) (Qle_bool p q).
Proof.
  generalize (less_spec q p). unfold less. destruct (Qle_bool p q); inversion 1; now constructor.
Qed.

Definition indicator (b : bool) : Q := if b then 1 else 0.

Lemma indicator_range b : 0 <= indicator b <= 1.
Proof. destruct b; simpl; lra. Qed.

(** ** Whole numbers *)

Lemma of_nat_le m n : (m <= n)%nat <-> of_nat m <= of_nat n.
Proof. unfold of_nat. rewrite <- Zle_Qle. lia. Qed.

Lemma of_nat_nonneg n : 0 <= of_nat n.
Proof. apply (of_nat_le 0). lia. Qed.

Lemma of_nat_succ n : of_nat (S n) == 1 + of_nat n.
Proof. unfold of_nat. now rewrite Nat2Z.inj_succ, <- Z.add_1_l, inject_Z_plus. Qed.

Lemma of_nat_plus m n : of_nat (m + n) == of_nat m + of_nat n.
Proof. unfold of_nat. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma of_nat_inj m n : of_nat m == of_nat n -> m = n.
Proof. intros H. apply Nat.le_antisymm; apply of_nat_le; lra. Qed.

#[export] Instance whole_proper : Proper (Qeq ==> iff) whole.
Proof. intros p q H. split; intros [n Hn]; exists n; lra. Qed.

Lemma whole_of_nat n : whole (of_nat n).
Proof. now exists (Z.of_nat n). Qed.

Lemma whole_0 : whole 0.
Proof. now exists 0%Z. Qed.

Lemma whole_1 : whole 1.
Proof. now exists 1%Z. Qed.

Lemma whole_plus p q : whole p -> whole q -> whole (p + q).
Proof. intros [m Hm] [n Hn]. exists (m + n)%Z. now rewrite inject_Z_plus, Hm, Hn. Qed.

Lemma whole_minus p q : whole p -> whole q -> whole (p - q).
Proof.
  intros Hp [n Hn]. apply whole_plus; trivial. exists (- n)%Z. now rewrite inject_Z_opp, Hn.
Qed.

Lemma whole_mult p q : whole p -> whole q -> whole (p * q).
Proof. intros [m Hm] [n Hn]. exists (m * n)%Z. now rewrite inject_Z_mult, Hm, Hn. Qed.

Lemma whole_gap p q : whole p -> whole q -> p < q -> p + 1 <= q.
Proof.
  intros [m ->] [n ->]. change 1 with (inject_Z 1).
  rewrite <- inject_Z_plus, <- Zlt_Qlt, <- Zle_Qle. lia.
Qed.

Lemma whole_positive q : whole q -> 0 < q -> 1 <= q.
Proof. exact (whole_gap 0 q whole_0). Qed.

Definition floor (q : Q) : Q := inject_Z (Qfloor q).

Lemma floor_spec q : whole (floor q) /\ floor q <= q < floor q + 1.
Proof.
  unfold floor. repeat split; [now exists (Qfloor q) | apply Qfloor_le |].
  change 1 with (inject_Z 1). rewrite <- inject_Z_plus. apply Qlt_floor.
Qed.

Lemma floor_nonneg q : 0 <= q -> 0 <= floor q.
Proof.
  intros H. destruct (floor_spec q) as [Hwhole ?]. apply Qnot_lt_le. intros Hneg.
  apply whole_gap in Hneg; trivial using whole_0. lra.
Qed.

Lemma whole_part q : 0 <= q -> exists n, whole n /\ 0 <= n /\ n <= q < n + 1.
Proof. intros H%floor_nonneg. exists (floor q). pose proof (floor_spec q). tauto. Qed.

Lemma reciprocal q : 0 < q -> 0 < 1 / q /\ 1 / q * q == 1.
Proof. intros H. split; [apply Qlt_shift_div_l | field]; lra. Qed.

(** This holds of [0 / 0] too, which is 0. *)
Lemma share_of part all : 0 <= part <= all -> 0 <= part / all <= 1 /\ part / all * all == part.
Proof.
  intros H. destruct (Qlt_le_dec 0 all).
  - repeat split; [apply Qle_shift_div_l | apply Qle_shift_div_r | field]; lra.
  - setoid_replace part with 0 by lra. unfold Qdiv. lra.
Qed.

(** ** Sums *)

Section Sums.
  Context {A : Type}.
  Implicit Types (f g : A -> Q) (l : list A).

  Lemma sum_le f g l : (forall a, In a l -> f a <= g a) -> sum f l <= sum g l.
  Proof. induction l; simpl; intros H; [lra | apply Qplus_le_compat; auto]. Qed.

  Lemma sum_eq f g l : (forall a, In a l -> f a == g a) -> sum f l == sum g l.
  Proof. intros H. apply Qle_antisym; apply sum_le; intros a Ha; rewrite (H a Ha); lra. Qed.

  Lemma sum_plus f g l : sum (fun a => f a + g a) l == sum f l + sum g l.
  Proof. induction l; simpl; lra. Qed.

  Lemma sum_app f l m : sum f (l ++ m) == sum f l + sum f m.
  Proof. induction l; simpl; lra. Qed.

  Lemma sum_scale c f l : sum (fun a => c * f a) l == c * sum f l.
  Proof. induction l; simpl; lra. Qed.

  Lemma sum_const c l : sum (fun _ => c) l == c * of_nat (length l).
  Proof.
    induction l as [|a l IH]; cbn [sum length];
      [change (of_nat 0) with 0 | rewrite of_nat_succ]; lra.
  Qed.

  Lemma sum_zero f l : (forall a, In a l -> f a == 0) -> sum f l == 0.
  Proof. intros H. rewrite (sum_eq _ _ _ H), sum_const. ring. Qed.

  Lemma sum_nonneg f l : (forall a, In a l -> 0 <= f a) -> 0 <= sum f l.
  Proof. intros H. apply sum_le in H. rewrite sum_const in H. lra. Qed.

  Lemma term_le_sum f l a : (forall b, In b l -> 0 <= f b) -> In a l -> f a <= sum f l.
  Proof.
    induction l as [|b l IH]; simpl; intros H Ha; [easy|]. destruct Ha as [->|Ha].
    - enough (0 <= sum f l) by lra. apply sum_nonneg. auto.
    - enough (0 <= f b /\ f a <= sum f l) by lra. auto.
  Qed.

  Lemma sum_lt_term f g l : sum f l < sum g l -> exists a, In a l /\ f a < g a.
  Proof.
    induction l as [|a l IH]; simpl; intros H; [lra|].
    destruct (Qlt_le_dec (f a) (g a)); [eauto|]. destruct IH as (b & ? & ?); [lra | eauto].
  Qed.

  (** If no term of one sum exceeds its fellow in another and the totals meet, all terms do. *)
  Lemma sum_squeeze f g l :
    (forall a, In a l -> f a <= g a) -> sum g l <= sum f l -> forall a, In a l -> f a == g a.
  Proof.
    intros Hle Hsum a Ha. pose proof (Hle a Ha).
    assert (Hterm : g a + -1 * f a <= sum (fun b => g b + -1 * f b) l).
    { apply (term_le_sum (fun b => g b + -1 * f b)); trivial. intros b Hb. apply Hle in Hb. lra. }
    rewrite sum_plus, sum_scale in Hterm. lra.
  Qed.

  Lemma sum_filter f (P : A -> bool) l :
    sum f (filter P l) == sum (fun a => indicator (P a) * f a) l.
  Proof. induction l as [|a l IH]; simpl; [lra|]. destruct (P a); simpl; lra. Qed.

  Lemma count_filter (P : A -> bool) l :
    of_nat (length (filter P l)) == sum (fun a => indicator (P a)) l.
  Proof.
    rewrite <- (Qmult_1_l (of_nat _)), <- sum_const, sum_filter. apply sum_eq. intros. ring.
  Qed.

  Lemma sum_whole f l : (forall a, In a l -> whole (f a)) -> whole (sum f l).
  Proof. induction l; simpl; auto using whole_0, whole_plus. Qed.

  Lemma sum_single f l a :
    NoDup l -> In a l -> (forall b, In b l -> b <> a -> f b == 0) -> sum f l == f a.
  Proof.
    induction 1 as [|b l Hb _ IH]; simpl; intros Ha H; [easy|]. destruct Ha as [->|Ha].
    - rewrite sum_zero; [ring|]. intros b ?. apply H; [auto | congruence].
    - rewrite IH, (H b); auto; [ring | congruence].
  Qed.

  (** A list that is not empty has a member where [f] is least. *)
  Lemma least_member f l : l <> [] -> exists a, In a l /\ forall b, In b l -> f a <= f b.
  Proof.
    induction l as [|a [|a' l] IH]; intros H; [easy | |].
    - exists a. split; [now left|]. intros b [<-|[]]. lra.
    - destruct IH as (m & Hm & Hleast); [easy|]. destruct (Qlt_le_dec (f a) (f m)).
      + exists a. split; [now left|]. intros b [<-|Hb]; [|apply Hleast in Hb]; lra.
      + exists m. split; [now right|]. intros b [<-|Hb]; auto.
  Qed.

  Lemma zero_or_not f l : (forall a, In a l -> f a == 0) \/ exists a, In a l /\ ~ f a == 0.
  Proof.
    induction l as [|a l [IH|(b & ? & ?)]]; simpl; [now left | | eauto].
    destruct (Qeq_dec (f a) 0); [left | eauto]. intros b [<-|?]; auto.
  Qed.
End Sums.

Lemma sum_map {A B} (f : B -> Q) (g : A -> B) l : sum f (map g l) = sum (fun a => f (g a)) l.
Proof. induction l; simpl; congruence. Qed.

(** A sum in which one term has a bound of its own. *)
Lemma sum_but_one {A} (f : A -> Q) c l a :
  (forall b, In b l -> f b <= c) -> In a l -> sum f l <= f a + c * (of_nat (length l) - 1).
Proof.
  intros H Ha. assert (Hterm : c + -1 * f a <= sum (fun b => c + -1 * f b) l).
  { apply (term_le_sum (fun b => c + -1 * f b)); trivial. intros b Hb%H. lra. }
  rewrite sum_plus, sum_scale, sum_const in Hterm. lra.
Qed.

Lemma sum_swap {A B} (f : A -> B -> Q) l m :
  sum (fun a => sum (f a) m) l == sum (fun b => sum (fun a => f a b) l) m.
Proof.
  induction l as [|a l IH]; simpl; [now rewrite sum_zero | now rewrite sum_plus, IH].
Qed.

(** The longest step that every [room] allows uses up one of them. *)
Lemma ratio_test {A} (room rate : A -> Q) l :
  (forall a, In a l -> 0 <= room a) -> (exists a, In a l /\ 0 < rate a) ->
  exists t, 0 <= t /\ (forall a, In a l -> t * rate a <= room a) /\
            exists a, In a l /\ 0 < rate a /\ t * rate a == room a.
Proof.
  intros Hroom (b & Hb & Hrate). set (rising := filter (fun a => less 0 (rate a)) l).
  assert (Hin : forall a, In a rising <-> In a l /\ 0 < rate a).
  { intros a. unfold rising. now rewrite filter_In, less_true. }
  destruct (least_member (fun a => room a / rate a) rising) as (a & [Ha Hpos]%Hin & Hleast).
  { intros Hempty. apply (in_nil (a := b)). rewrite <- Hempty. now apply Hin. }
  assert (Hratio : forall c, 0 < rate c -> room c / rate c * rate c == room c)
    by (intros; field; lra).
  assert (0 <= room a / rate a) by (apply Qle_shift_div_l; [|apply Hroom in Ha]; lra).
  exists (room a / rate a). repeat split; eauto. intros c Hc.
  destruct (Qlt_le_dec 0 (rate c)) as [Hup|]; [|apply Hroom in Hc; nra].
  rewrite <- (Hratio c Hup). apply Qmult_le_compat_r; [now apply Hleast, Hin | lra].
Qed.

(** ** Counting *)

Lemma filter_fewer {A} (P R : A -> bool) l a :
  (forall b, In b l -> P b = true -> R b = true) -> In a l -> P a = false -> R a = true ->
  (length (filter P l) < length (filter R l))%nat.
Proof.
  intros Hweaker Ha HP HR. apply Nat.nle_gt. rewrite of_nat_le, !count_filter. intros Hsum.
  apply sum_squeeze with (a := a) in Hsum; trivial; [now rewrite HP, HR in Hsum|].
  intros b Hb. specialize (Hweaker b Hb). destruct (P b); [now rewrite Hweaker|].
  apply indicator_range.
Qed.

Lemma sum_others f l (a : nat) c :
  NoDup l -> In a l -> (forall b, In b l -> b <> a -> f b == c) ->
  sum f l == f a + c * (of_nat (length l) - 1).
Proof.
  intros Hl Ha H. pose proof (sum_single (fun b => f b + - c) l a Hl Ha) as Hsingle.
  rewrite sum_plus, sum_const in Hsingle. lapply Hsingle; [lra|].
  intros b Hb Hother. rewrite (H b Hb Hother). ring.
Qed.

Lemma count_positive P l : (0 < count P l)%nat <-> exists a, In a l /\ P a = true.
Proof.
  unfold count. setoid_rewrite <- filter_In. destruct (filter P l); simpl; [firstorder lia|].
  split; [eauto | lia].
Qed.

Lemma filter_all {A} (l : list A) : filter (fun _ => true) l = l.
Proof. induction l; simpl; congruence. Qed.
