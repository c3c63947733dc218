(** * From lotteries to integrality gaps

    Claim. A lottery for [x] at [alpha] holds a solution worth at least [alpha] times [x], whatever
    the weights. So each guarantee bounds the integrality gap of its class.

    Idea. The outcomes are worth exactly that on average. *)

From Packing.theory Require Export Matching Theorem1 Theorem2 TheoremGeneral.

Theorem theorem_good_solution I alpha x L :
  lottery_for I alpha x L -> exists p z, In (p, z) L /\ solution I z /\
  alpha * value I x <= value I z.
Proof.
  intros HL. destruct (above_average (dot I (weight I)) (proj1 HL)) as (p & z & Hz & Hgood).
  rewrite (expect_dot HL) in Hgood. exists p, z. eauto using outcome_solution, (proj1 HL).
Qed.

Lemma gap_of_lotteries I r :
  0 < r -> (forall x, feasible I x -> exists L, lottery_for I (1 / r) x L) -> gap_at_most I r.
Proof.
  intros Hr H x [L (_ & z & _ & Hz & Hgood)%theorem_good_solution]%H. exists z. split; trivial.
  apply (Qmult_le_l _ _ r Hr) in Hgood. rewrite <- Hgood. apply Qle_lteq. right. field. lra.
Qed.

(** The two ways to speak of a gap agree. *)
Lemma gap_at_most_iff I r s : has_gap I r -> 0 <= s -> gap_at_most I s <-> r <= s.
Proof.
  intros (x & z & Hx & Hz & Hpoints & Hsolutions & Hpos & Hratio) Hs. split.
  - intros H. destruct (H x Hx) as (y & Hy%Hsolutions & Hgood). nra.
  - intros H y Hy%Hpoints. exists z. split; [trivial | nra].
Qed.

Theorem theorem_gap_monotone I k :
  well_formed I -> (1 <= k)%nat -> sparse I k -> monotone I -> gap_at_most I (2 * of_nat k).
Proof.
  intros wf Hone ? ?. apply gap_of_lotteries; auto using theorem_1.
  apply of_nat_le in Hone. change (of_nat 1) with 1 in Hone. lra.
Qed.

Theorem theorem_gap_two I : well_formed I -> sparse I 2 -> gap_at_most I 3.
Proof. intros. apply gap_of_lotteries; [easy|]. intros. now apply theorem_2. Qed.

Theorem theorem_gap_general I k : well_formed I -> sparse I k -> gap_at_most I (2 * of_nat k + 1).
Proof.
  intros. apply gap_of_lotteries; auto using theorem_general. pose proof (of_nat_nonneg k). lra.
Qed.

Theorem theorem_gap_unit I k :
  well_formed I -> (1 <= k)%nat -> sparse I k -> unit_demands I ->
  gap_at_most I (of_nat k - 1 + 1 / of_nat k).
Proof.
  intros wf Hone ? ?. apply gap_of_lotteries; auto using theorem_balanced.
  apply plane_ratio in Hone. lra.
Qed.

Theorem theorem_gap_bipartite I k :
  well_formed I -> (2 <= k)%nat -> sparse I k -> unit_demands I -> has_side I k ->
  gap_at_most I (of_nat k - 1).
Proof.
  intros wf Htwo ? ? ?. apply gap_of_lotteries; auto using theorem_bipartite.
  apply of_nat_le in Htwo. change (of_nat 2) with 2 in Htwo. lra.
Qed.

Theorem theorem_gap_matching I : well_formed I -> matching I -> gap_at_most I (3 # 2).
Proof. intros. apply gap_of_lotteries; [easy|]. intros. now apply theorem_matching. Qed.
