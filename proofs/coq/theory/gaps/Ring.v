(** * The gaps of the ring and of the odd cycle

    Claim. The ring of capacity [b] has the gap [(2k - 1) b / (b + k - 1)], which tends to [2k - 1].
    The family is due to Bansal, Korula, Nagarajan and Srinivasan. Matching on a cycle of [2h + 1]
    edges has the gap [(2h + 1) / 2h].

    Idea. Both are regular, as each edge is the one before it turned by a step. In the ring, one of
    any two edges reaches the vertex that the other fills. In the cycle, a solution is worth a whole
    number, and every second edge makes [h]. *)

From Coq Require Import Permutation.
From Packing.theory Require Export Regular.

Lemma ahead_spec n e v :
  (e < n -> v < n -> e <= v /\ ahead n e v = v - e \/ v < e /\ ahead n e v = v + n - e)%nat.
Proof.
  intros He Hv. unfold ahead. destruct (Nat.le_gt_cases e v); [left | right]; split; trivial.
  - symmetry. apply Nat.mod_unique with 1%nat; lia.
  - apply Nat.mod_small. lia.
Qed.

Lemma sum_permuted g (turn : nat -> nat) n :
  (forall j, j < n -> exists i, i < n /\ turn i = j)%nat ->
  sum (fun i => g (turn i)) (seq 0 n) == sum g (seq 0 n).
Proof.
  intros Honto. rewrite <- sum_map.
  assert (H : Permutation (seq 0 n) (map turn (seq 0 n))).
  { apply NoDup_Permutation_bis; [apply seq_NoDup | now rewrite map_length |].
    intros j [_ (i & Hi & <-)%Honto]%in_seq. apply in_map, in_seq. lia. }
  induction H; simpl; lra.
Qed.

Lemma sum_along g n e :
  In e (seq 0 n) -> sum (fun v => g (ahead n e v)) (seq 0 n) == sum g (seq 0 n).
Proof.
  intros He%in_seq. apply sum_permuted. intros j Hj.
  destruct (Nat.lt_ge_cases (e + j) n); [set (v := (e + j)%nat) | set (v := (e + j - n)%nat)];
    exists v; pose proof (ahead_spec n e v); lia.
Qed.

Lemma sum_at g n v : In v (seq 0 n) -> sum (fun e => g (ahead n e v)) (seq 0 n) == sum g (seq 0 n).
Proof.
  intros Hv%in_seq. apply (sum_permuted g (fun e => ahead n e v)). intros j Hj.
  destruct (Nat.le_gt_cases j v); [set (e := (v - j)%nat) | set (e := (v + n - j)%nat)];
    exists e; pose proof (ahead_spec n e v); lia.
Qed.

Lemma sum_first k n : (k <= n)%nat -> sum (fun j => indicator (j <? k)) (seq 0 n) == of_nat k.
Proof.
  intros H. replace n with (k + (n - k))%nat by lia.
  rewrite seq_app, sum_app, (sum_eq _ (fun _ => 1)), sum_const, seq_length, sum_zero; [ring | |];
    intros j Hj%in_seq; destruct (Nat.ltb_spec j k); (reflexivity || lia).
Qed.

Lemma turned_sparse n b g k :
  (k <= n)%nat -> (forall j, (k <= j)%nat -> g j == 0) ->
  sparse (uniform n n b (fun e v => g (ahead n e v))) k.
Proof.
  intros Hk Hg e He _. apply of_nat_le. unfold ends, touches, vertices. simpl.
  rewrite count_filter, (sum_along (fun j => indicator (less 0 (g j)))), <- (sum_first k n)
    by trivial.
  apply sum_le. intros j _. destruct (Nat.ltb_spec j k) as [|Hfar%Hg]; [apply indicator_range|].
  destruct (less_spec 0 (g j)); simpl; lra.
Qed.

Section Ring.
  Variables k b : nat.
  Hypothesis Hk : (1 <= k)%nat.
  Hypothesis Hb : (1 <= b)%nat.

  Let Hk1 : 1 <= of_nat k := proj1 (of_nat_le 1 k) Hk.
  Let Hb1 : 1 <= of_nat b := proj1 (of_nat_le 1 b) Hb.
  Let asks (j : nat) : Q := if j =? 0 then of_nat b else if j <? k then 1 else 0.

  Lemma asks_range j : 0 <= asks j <= of_nat b.
  Proof. unfold asks. destruct (j =? 0), (j <? k); lra. Qed.

  Lemma asks_total : sum asks (seq 0 (2 * k - 1)) == of_nat b + of_nat k - 1.
  Proof.
    rewrite (sum_eq _ (fun j => (of_nat b - 1) * indicator (j <? 1) + indicator (j <? k))).
    - rewrite sum_plus, sum_scale, !sum_first by lia. change (of_nat 1) with 1. ring.
    - intros j _. unfold asks.
      destruct (Nat.eqb_spec j 0), (Nat.ltb_spec j 1), (Nat.ltb_spec j k); try lia; simpl; ring.
  Qed.

  Lemma ring_class : well_formed (ring k b) /\ sparse (ring k b) k.
  Proof.
    split.
    - apply uniform_well_formed with (D := of_nat b); [lra | intros; apply asks_range].
    - apply (turned_sparse _ _ asks); [lia|]. intros j Hj. unfold asks.
      destruct (Nat.eqb_spec j 0), (Nat.ltb_spec j k); (reflexivity || lia).
  Qed.

  Theorem theorem_ring_gap :
    has_gap (ring k b) ((2 * of_nat k - 1) * of_nat b / (of_nat b + of_nat k - 1)).
  Proof.
    apply (conflict_gap _ _ _ (of_nat b + of_nat k - 1) (fun e v => asks (ahead (2 * k - 1) e v))).
    - reflexivity.
    - lra.
    - intros. apply asks_range.
    - intros e He. now rewrite sum_along, asks_total.
    - intros v Hv. now rewrite sum_at, asks_total.
    - lia.
    - set (n := (2 * k - 1)%nat).
      assert (Hreach : forall e f, In f (seq 0 n) -> (0 < ahead n e f < k)%nat ->
                       of_nat b < asks (ahead n e f) + asks (ahead n f f)).
      { intros e f Hf%in_seq Hnear.
        replace (ahead n f f) with 0%nat by (generalize (ahead_spec n f f); lia).
        unfold asks. destruct (Nat.eqb_spec (ahead n e f) 0), (Nat.ltb_spec (ahead n e f) k);
          try lia.
        simpl. lra. }
      intros e f He Hf Hother.
      assert (0 < ahead n e f < k \/ 0 < ahead n f e < k)%nat as [|].
      { apply in_seq in He, Hf. generalize (ahead_spec n e f), (ahead_spec n f e). lia. }
      + exists f. auto.
      + exists e. rewrite Qplus_comm. auto.
    - pose proof (of_nat_plus (2 * k - 1) 1) as Hsize. change (of_nat 1) with 1 in Hsize.
      replace (2 * k - 1 + 1)%nat with (k + k)%nat in Hsize by lia. rewrite of_nat_plus in Hsize.
      now setoid_replace (of_nat (2 * k - 1)) with (2 * of_nat k - 1) by lra.
  Qed.
End Ring.

Theorem theorem_ring_limit k : (1 <= k)%nat -> gap_tends_to (ring k) (2 * of_nat k - 1).
Proof.
  intros Hk. apply tends_to_at_rate with (c := (2 * of_nat k - 1) * (of_nat k - 1)). intros b Hb.
  eexists. split; [now apply theorem_ring_gap|]. apply of_nat_le in Hk, Hb.
  change (of_nat 1) with 1 in *. set (c := (2 * of_nat k - 1) * (of_nat k - 1)).
  destruct (share_of (of_nat b) (of_nat b + of_nat k - 1)) as [Hshare _]; [lra|].
  set (gap := (2 * of_nat k - 1) * of_nat b / (of_nat b + of_nat k - 1)).
  setoid_replace ((2 * of_nat k - 1 - gap) * of_nat b)
    with (c * (of_nat b / (of_nat b + of_nat k - 1))) by (unfold c, gap; field; lra).
  assert (0 <= c) by (unfold c; nra). nra.
Qed.

Section OddCycle.
  Variable h : nat.
  Hypothesis Hh : (1 <= h)%nat.

  Let n := (2 * h + 1)%nat.
  Let asks (j : nat) : Q := indicator (j <? 2).
  Let every_second : vector := fun e => indicator (Nat.odd e).

  Lemma odd_cycle_class : well_formed (odd_cycle h) /\ matching (odd_cycle h).
  Proof.
    split; [|split].
    - apply uniform_well_formed with (D := 1); [lra | intros; apply indicator_range].
    - apply (turned_sparse n 1 asks); [lia|]. intros [|[|j]] Hj; (reflexivity || lia).
    - intros e v _ _ [_ Hd]%in_ends. revert Hd. cbn [odd_cycle uniform demand capacity].
      destruct (_ <? 2); lra.
  Qed.

  Lemma every_second_value : value (odd_cycle h) every_second == of_nat h.
  Proof.
    change (sum (fun e => 1 * indicator (Nat.odd e)) (seq 0 (2 * h + 1)) == of_nat h). clear.
    induction h as [|i IH]; [reflexivity|].
    replace (2 * S i + 1)%nat with (2 * i + 1 + 2)%nat by lia.
    rewrite seq_app, sum_app, IH, of_nat_succ. cbn [seq sum].
    rewrite Nat.odd_succ, <- Nat.negb_odd. destruct (Nat.odd _); simpl; ring.
  Qed.

  Lemma every_second_solution : solution (odd_cycle h) every_second.
  Proof.
    apply (solution_intro (proj1 odd_cycle_class)); unfold every_second.
    - intros. apply indicator_range.
    - intros e _. destruct (Nat.odd e); [apply whole_1 | apply whole_0].
    - intros v Hv. change (sum (fun e => asks (ahead n e v) * indicator (Nat.odd e))
        (seq 0 n) <= 1).
      apply in_seq in Hv. change (vertex_count _) with n in Hv.
      assert (exists w, w < n /\ forall i, 2 * i + 1 = v \/ 2 * i + 2 = v -> 2 * i + 1 = w)%nat
        as (w & Hw & Honly).
      { destruct (Nat.Even_or_Odd v) as [[j ?]|[j ?]]; [exists (v - 1)%nat | exists v];
          split; intros; lia. }
      rewrite (sum_single _ (seq 0 n) w (seq_NoDup _ _)); [| apply in_seq; lia |]; unfold asks.
      + destruct (_ <? 2), (Nat.odd w); simpl; lra.
      + intros e He%in_seq Hother. destruct (Nat.ltb_spec (ahead n e v) 2); [|simpl; ring].
        destruct (Nat.odd e) eqn:Hodd; [|reflexivity]. apply Nat.odd_spec in Hodd as [i Hi].
        generalize (ahead_spec n e v), (Honly i). lia.
  Qed.

  Theorem theorem_odd_cycle_gap : has_gap (odd_cycle h) ((2 * of_nat h + 1) / (2 * of_nat h)).
  Proof.
    assert (Htotal : sum asks (seq 0 n) == 2) by (apply (sum_first 2); lia).
    destruct (best_point n n 1 2 (fun e v => asks (ahead n e v))) as (x & Hx & Hvalue & Hbest);
      [reflexivity | lra | intros; apply indicator_range | intros; now rewrite sum_along
      | intros; now rewrite sum_at |].
    change (uniform _ _ _ _) with (odd_cycle h) in *.
    assert (Hhalf : of_nat n * 1 / 2 == of_nat h + (1 # 2)).
    { replace n with (h + h + 1)%nat by lia. rewrite !of_nat_plus. change (of_nat 1) with 1.
      field. }
    pose proof (proj1 (of_nat_le 1 h) Hh : 1 <= of_nat h). pose proof every_second_value as Hz.
    exists x, every_second. split; trivial. split; [apply every_second_solution|]. repeat split.
    - intros y Hy. rewrite Hvalue. auto.
    - intros y [Hy%Hbest Hwhole]. rewrite Hz. apply Qnot_lt_le. intros Hover.
      apply whole_gap in Hover; [lra | apply whole_of_nat |].
      apply sum_whole. intros e He. apply whole_mult; [apply whole_1 | auto].
    - lra.
    - rewrite Hvalue, Hhalf, Hz. field. lra.
  Qed.
End OddCycle.
