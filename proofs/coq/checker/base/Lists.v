(** * Long lists

    Coq's own list functions use stack in proportion to the list. These use a bounded amount. *)

From Coq Require Export Arith Bool Lia List Permutation Sorted.
Export ListNotations.

Fixpoint count_down (n : nat) (done : list nat) : list nat :=
  match n with O => done | S k => count_down k (k :: done) end.

Definition range (n : nat) : list nat := count_down n [].

Lemma range_seq n : range n = seq 0 n.
Proof.
  unfold range. rewrite <- (app_nil_r (seq 0 n)). generalize (@nil nat).
  induction n; intros l; [reflexivity |]. rewrite seq_S, <- app_assoc. apply IHn.
Qed.

Lemma rev'_rev {A} (l : list A) : rev' l = rev l.
Proof. symmetry. apply rev_alt. Qed.

Section Functions.
  Context {A B : Type}.
  Implicit Type l : list A.

  Definition count l : nat := fold_left (fun n _ => S n) l O.
  Definition rev_map (f : A -> B) l : list B := fold_left (fun done a => f a :: done) l [].
  Definition map' (f : A -> B) l : list B := rev' (rev_map f l).
  Definition filter' (test : A -> bool) l : list A :=
    rev' (fold_left (fun done a => if test a then a :: done else done) l []).

  Lemma count_length l : count l = length l.
  Proof. apply fold_left_length. Qed.

  Lemma rev_map_eq f l : rev_map f l = rev (map f l).
  Proof.
    unfold rev_map. induction l using rev_ind; [easy |].
    rewrite fold_left_app, map_app, rev_app_distr. simpl. congruence.
  Qed.

  Lemma map'_map f l : map' f l = map f l.
  Proof. unfold map'. now rewrite rev'_rev, rev_map_eq, rev_involutive. Qed.

  Lemma filter'_filter test l : filter' test l = filter test l.
  Proof.
    unfold filter'. rewrite rev'_rev. induction l as [| a l IH] using rev_ind; [easy |].
    rewrite fold_left_app, filter_app, <- IH. simpl. destruct (test a); now rewrite ?app_nil_r.
  Qed.
End Functions.

(** [nth]. Extraction puts the list into an array, once, when [indexed default l] is evaluated. *)
Definition indexed {A} (default : A) (l : list A) : nat -> A := fun k => nth k l default.

(** [f] below [n], with each value worked out once. *)
Definition stored {A} (default : A) (f : nat -> A) (n : nat) : nat -> A :=
  indexed default (map' f (range n)).

Lemma stored_eq {A} (d : A) f n k : stored d f n k = if k <? n then f k else d.
Proof.
  unfold stored, indexed. rewrite map'_map, range_seq. destruct (Nat.ltb_spec k n).
  - rewrite (nth_indep _ d (f O)), map_nth, seq_nth; rewrite ?map_length, ?seq_length; trivial.
  - apply nth_overflow. now rewrite map_length, seq_length.
Qed.

(** ** Combining a list in a balanced tree *)

Section Balanced.
  Context {A : Type} (join : A -> A -> A).

  Fixpoint join_pairs (l done : list A) : list A :=
    match l with
    | [] => done
    | [a] => a :: done
    | a :: b :: rest => join_pairs rest (join a b :: done)
    end.

  Fixpoint join_all (fuel : list A) (zero : A) (l : list A) : A :=
    match l, fuel with
    | [], _ => zero
    | [a], _ => a
    | a :: rest, [] => fold_left join rest a
    | _, _ :: less => join_all less zero (join_pairs l [])
    end.

  Definition balanced (zero : A) (l : list A) : A := join_all l zero l.

  Variables (zero : A) (holds : list A -> Prop).
  Hypothesis reordered : forall l l', Permutation l l' -> holds l -> holds l'.
  Hypothesis joined : forall a b l, holds (a :: b :: l) -> holds (join a b :: l).
  Hypothesis empty : holds [] -> holds [zero].

  Lemma join_pairs_holds : forall l done, holds (l ++ done) -> holds (join_pairs l done).
  Proof.
    fix IH 1. intros [| a [| b rest]] done H; [exact H | exact H | cbn [join_pairs]].
    apply IH. eapply reordered, joined, H. apply Permutation_middle.
  Qed.

  Lemma balanced_holds l : holds l -> holds [balanced zero l].
  Proof.
    unfold balanced. generalize l at 2 as fuel. intros fuel. revert l.
    induction fuel as [| ? ? IH]; intros [| x [| y l]] H; cbn [join_all]; auto.
    - revert x H. generalize (y :: l) as rest. induction rest; simpl; auto.
    - apply IH, join_pairs_holds. now rewrite app_nil_r.
  Qed.
End Balanced.

Lemma balanced_keeps {A} (P : A -> Prop) join zero l :
  (forall a b, P a -> P b -> P (join a b)) -> P zero -> Forall P l -> P (balanced join zero l).
Proof.
  intros Hjoin Hzero H. eapply Forall_inv, (balanced_holds join zero (Forall P)); auto.
  - intros ? ? E. now apply Permutation_Forall.
  - intros a b rest. rewrite !Forall_cons_iff. intuition.
Qed.

(** ** Sorting *)

Section Sorting.
  Context {A : Type} (before : A -> A -> bool).

  Fixpoint merge_onto (l : list A) : list A -> list A -> list A :=
    fix inner m done :=
      match l, m with
      | [], rest | rest, [] => rev_append done rest
      | a :: l', b :: m' =>
          if before a b then merge_onto l' m (a :: done) else inner m' (b :: done)
      end.

  Fixpoint in_order (l : list A) : bool :=
    match l with a :: (b :: _) as rest => before a b && in_order rest | _ => true end.

  Definition sort (l : list A) : list A :=
    if in_order l then l else balanced (fun l m => merge_onto l m []) [] (rev_map (fun a => [a]) l).

  Lemma merge_permutes l : forall m done, Permutation (merge_onto l m done) (rev done ++ l ++ m).
  Proof.
    induction l as [| a l IH]; induction m as [| b m IHm]; intros done; cbn [merge_onto];
      rewrite ?rev_append_rev, ?app_nil_r; try easy.
    destruct (before a b); [rewrite IH | rewrite IHm]; cbn [rev]; rewrite <- app_assoc; [easy |].
    apply Permutation_app_head, (Permutation_middle (a :: l)).
  Qed.

  Lemma sort_permutes l : Permutation (sort l) l.
  Proof.
    unfold sort. destruct (in_order l); [easy |]. rewrite <- (app_nil_r (balanced _ _ _)).
    apply (balanced_holds _ _ (fun runs => Permutation (flat_map id runs) l)); trivial.
    - now intros ? ? ->.
    - intros a b runs <-. simpl. unfold id. now rewrite merge_permutes, <- !app_assoc.
    - rewrite rev_map_eq, <- Permutation_rev. induction l; simpl; auto.
  Qed.

  Variable R : A -> A -> Prop.
  Hypothesis decides : forall a b, if before a b then R a b else R b a.

  Lemma in_order_sorted l : in_order l = true -> Sorted R l.
  Proof.
    induction l as [| a [| b l] IH]; auto. intros [H ?]%andb_prop.
    pose proof (decides a b) as D. rewrite H in D. auto.
  Qed.

  Lemma merge_sorted l : forall m, Sorted R l -> Sorted R m -> exists r, Sorted R r /\
    (forall x, HdRel R x l -> HdRel R x m -> HdRel R x r) /\
    forall done, merge_onto l m done = rev_append done r.
  Proof.
    induction l as [| a l IH]; [intros m; exists m; now destruct m |].
    induction m as [| b m IHm]; intros Hl Hm; [now exists (a :: l) |].
    pose proof (decides a b). cbn [merge_onto] in *.
    destruct (Sorted_inv Hl), (Sorted_inv Hm), (before a b).
    - destruct (IH (b :: m)) as (r & ? & ? & E); trivial. exists (a :: r).
      repeat split; [auto | intros x ?%HdRel_inv; auto | intros; apply E].
    - destruct IHm as (r & ? & ? & E); trivial. exists (b :: r).
      repeat split; [auto | intros x _ ?%HdRel_inv; auto | intros; apply E].
  Qed.

  Lemma sort_sorts l : Sorted R (sort l).
  Proof.
    unfold sort. destruct (in_order l) eqn:E; [now apply in_order_sorted |].
    apply balanced_keeps; trivial.
    - intros a b Ha Hb. now destruct (merge_sorted a b Ha Hb) as (r & ? & _ & ->).
    - rewrite rev_map_eq. apply Forall_rev, Forall_map, Forall_forall. auto.
  Qed.
End Sorting.

#[global] Opaque range count rev_map map' filter' stored balanced sort.
