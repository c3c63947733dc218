(** * Facts about finite sums and whole numbers *)

From Packing.checker Require Export Lists.
From Coq Require Export Lqa Qround.
From Packing Require Export Spec.

Section Sums.
  Context {A : Type}.
  Implicit Types (f g : A -> Q) (l : list A).

  Lemma sum_le f g l : (forall a, In a l -> f a <= g a) -> sum f l <= sum g l.
  Proof.
    induction l; simpl; intros H; [lra | apply Qplus_le_compat; auto].
  Qed.

  Lemma sum_eq f g l : (forall a, In a l -> f a == g a) -> sum f l == sum g l.
  Proof.
    intros H. apply Qle_antisym; apply sum_le; intros a Ha; rewrite (H a Ha); lra.
  Qed.

  Lemma sum_zero f l : (forall a, In a l -> f a == 0) -> sum f l == 0.
  Proof.
    induction l; simpl; intros H; [lra |]. rewrite IHl, H by auto. lra.
  Qed.

  Lemma sum_nonnegative f l : (forall a, In a l -> 0 <= f a) -> 0 <= sum f l.
  Proof.
    intros H. rewrite <- (sum_zero (fun _ => 0) l) by reflexivity. now apply sum_le.
  Qed.

  Lemma sum_add f g l : sum (fun a => f a + g a) l == sum f l + sum g l.
  Proof. induction l; simpl; lra. Qed.

  Lemma sum_scale c f l : sum (fun a => c * f a) l == c * sum f l.
  Proof. induction l; simpl; lra. Qed.

  Lemma sum_app f l l' : sum f (l ++ l') == sum f l + sum f l'.
  Proof. induction l; simpl; lra. Qed.

  Lemma sum_permute f l l' : Permutation l l' -> sum f l == sum f l'.
  Proof. induction 1; simpl; lra. Qed.

  Lemma sum_rev f l : sum f (rev l) == sum f l.
  Proof. symmetry. apply sum_permute, Permutation_rev. Qed.

  Lemma sum_filter f test l :
    (forall a, In a l -> test a = false -> f a == 0) -> sum f (filter' test l) == sum f l.
  Proof.
    rewrite filter'_filter. induction l as [| a l IH]; simpl; intros H; [lra |].
    destruct (test a) eqn:E; simpl; rewrite IH by auto; [| rewrite (H a) by auto]; lra.
  Qed.

  Lemma sum_term f l a : (forall b, In b l -> 0 <= f b) -> In a l -> f a <= sum f l.
  Proof.
    intros H (l1 & l2 & ->)%in_split. rewrite <- (sum_permute f _ _ (Permutation_middle l1 l2 a)).
    assert (0 <= sum f (l1 ++ l2)); [| simpl; lra].
    apply sum_nonnegative. intros b Hb. apply H. rewrite in_app_iff in *. simpl. tauto.
  Qed.

  Lemma sum_balanced f join zero l :
    (forall a b, f (join a b) == f a + f b) -> f zero == 0 -> f (balanced join zero l) == sum f l.
  Proof.
    intros Hjoin Hzero. rewrite <- (Qplus_0_r (f _)).
    apply (balanced_holds join zero (fun parts => sum f parts == sum f l)); simpl; [.. | lra].
    - intros ? ? E. now rewrite (sum_permute f _ _ E).
    - intros a b ?. rewrite Hjoin. lra.
    - lra.
  Qed.

  (** A fold that raises [measure] by [f a] at each step raises it by their sum. *)
  Lemma sum_fold {S} (measure : S -> Q) step f :
    (forall s a, measure (step s a) == measure s + f a) ->
    forall l s, measure (fold_left step l s) == measure s + sum f l.
  Proof.
    intros H. induction l; simpl; intros s; [| rewrite IHl, H]; lra.
  Qed.
End Sums.

Lemma sum_map {A B} (f : B -> Q) (g : A -> B) l : sum f (map g l) = sum (fun a => f (g a)) l.
Proof. induction l; simpl; congruence. Qed.

Lemma sum_rev_map {A B} (g : B -> Q) (f : A -> B) l :
  sum g (rev_map f l) == sum (fun a => g (f a)) l.
Proof. now rewrite rev_map_eq, sum_rev, sum_map. Qed.

Lemma sum_swap {A B} (f : A -> B -> Q) l l' :
  sum (fun a => sum (f a) l') l == sum (fun b => sum (fun a => f a b) l) l'.
Proof.
  induction l; simpl; [now rewrite sum_zero | now rewrite sum_add, IHl].
Qed.

Lemma sum_single (f : nat -> Q) k n :
  sum (fun i => if k =? i then f i else 0) (seq 0 n) == if k <? n then f k else 0.
Proof.
  induction n; [reflexivity |]. rewrite seq_S, sum_app, IHn. simpl.
  destruct (Nat.ltb_spec k n), (Nat.ltb_spec k (S n)), (Nat.eqb_spec k n); subst; lia || lra.
Qed.

#[export] Instance whole_proper : Morphisms.Proper (Morphisms.respectful Qeq iff) whole.
Proof. intros a b H. split; intros [n E]; exists n; lra. Qed.

Lemma whole_Z n : whole (inject_Z n).
Proof. now exists n. Qed.

Lemma whole_0 : whole 0.
Proof. apply whole_Z. Qed.

Lemma whole_mul a b : whole a -> whole b -> whole (a * b).
Proof. intros [m ->] [n ->]. rewrite <- inject_Z_mult. apply whole_Z. Qed.

Lemma whole_sum {A} (f : A -> Q) l : (forall a, In a l -> whole (f a)) -> whole (sum f l).
Proof.
  induction l; simpl; intros H; [apply whole_0 |].
  destruct (H a) as [m Hm], IHl as [n Hn]; auto. exists (m + n)%Z. rewrite inject_Z_plus. lra.
Qed.

Definition floor (q : Q) : Q := inject_Z (Qfloor q).

Lemma whole_le_floor a b : whole a -> a <= b -> a <= floor b.
Proof.
  intros [n ->] H. unfold floor. rewrite <- Zle_Qle, <- (Qfloor_Z n). now apply Qfloor_resp_le.
Qed.

Lemma whole_split a t : whole a -> a <= inject_Z t \/ inject_Z (t + 1) <= a.
Proof. intros [n ->]. rewrite <- !Zle_Qle. lia. Qed.
