(** * Lemma 3, second part: with no edge at 0 or 1, every degree is 2

    Claim. Let [k = 2], and let an extreme point be below 1 on every edge. Once the edges at 0
    are deleted, every vertex that an edge touches has degree 2, and every edge has two ends.

    Idea. A tight vertex is no leaf, as one edge below 1 cannot fill it. So the degrees add up
    to at least twice the tight vertices, which by the first part is at least twice the edges.
    They also add up to the ends of all edges, which is at most that. So nothing is to spare. *)

From Packing.theory Require Export Lemma3Count.

Lemma handshake I x :
  sum (fun v => of_nat (degree I x v)) (vertices I)
  == sum (fun e => of_nat (length (ends I e))) (support I x).
Proof.
  rewrite (sum_eq _ (fun v => sum (fun e => indicator (touches I e v)) (support I x))).
  - rewrite sum_swap. apply sum_eq. intros. symmetry. apply count_filter.
  - intros. apply count_filter.
Qed.

(** A sum over the edges at [v], weighted by [x], needs only the edges of the support. *)
Lemma dot_at_vertex I x v w :
  feasible I x -> (forall e, In e (edges I) -> touches I e v = false -> w e == 0) ->
  dot I w x == sum (fun e => w e * x e) (filter (fun e => touches I e v) (support I x)).
Proof.
  intros Hx Hw. unfold support. rewrite !sum_filter. apply sum_eq. intros e He.
  pose proof (feasible_bounds Hx He). destruct (less_spec 0 (x e)).
  - destruct (touches I e v) eqn:Htouch; [|rewrite (Hw e He Htouch)]; simpl; ring.
  - setoid_replace (x e) with 0 by lra. ring.
Qed.

Lemma degree_positive I x e v :
  In e (support I x) -> In v (ends I e) -> (0 < degree I x v)%nat.
Proof.
  intros He [_ Htouch]%filter_In. apply (NoDup_incl_length (l := [e])); [now repeat constructor|].
  intros f [<-|[]]. now apply filter_In.
Qed.

Lemma degree_one I x v :
  degree I x v = 1%nat ->
  exists e, filter (fun e => touches I e v) (support I x) = [e] /\
            In e (support I x) /\ touches I e v = true.
Proof.
  unfold degree. destruct (filter _ (support I x)) as [|e [|]] eqn:Hat; try discriminate.
  exists e. split; trivial. apply (filter_In (fun e => touches I e v)). rewrite Hat. now left.
Qed.

(** The support of [y] is any set of fractional edges of [x] that has no tight leaf. *)
Section NoLeaf.
  Variables (I : instance) (x y : vector).
  Hypothesis wf : well_formed I.
  Hypothesis Hk : sparse I 2.
  Hypothesis Hextreme : extreme I x.
  Hypothesis Hfractional : forall e, In e (support I y) -> fractional I x e.
  Hypothesis no_leaf : forall v, In v (vertices I) -> tight I x v = true -> degree I y v <> 1%nat.

  Let tight_vertices := filter (tight I x) (touched I (support I y)).
  Let counted (v : nat) : bool := existsb (Nat.eqb v) tight_vertices.

  Lemma counted_degree v :
    In v (vertices I) -> 2 * indicator (counted v) <= of_nat (degree I y v).
  Proof.
    intros Hv. destruct (counted v) eqn:Hcounted; [|apply (of_nat_le 0); lia].
    apply existsb_exists in Hcounted as (w & Hw & <-%Nat.eqb_eq).
    apply filter_In in Hw as [(e & He & Hend)%in_touched Htight]. apply (of_nat_le 2).
    pose proof (degree_positive I y e v He Hend). pose proof (no_leaf v Hv Htight). lia.
  Qed.

  Lemma edges_le_counted :
    sum (fun _ => 2) (support I y) <= sum (fun v => 2 * indicator (counted v)) (vertices I).
  Proof.
    rewrite sum_const, sum_scale, <- count_filter. apply Qmult_le_l; [lra|]. apply of_nat_le.
    rewrite (lemma_3_tight I x); trivial using support_distinct.
    apply NoDup_incl_length; [apply NoDup_filter, touched_distinct|].
    intros v Hv. apply filter_In. split.
    - now apply filter_In in Hv as [[? _]%filter_In _].
    - apply existsb_exists. exists v. auto using Nat.eqb_refl.
  Qed.

  Lemma two_regular e :
    In e (support I y) ->
    length (ends I e) = 2%nat /\ forall v, In v (ends I e) -> degree I y v = 2%nat.
  Proof.
    assert (Hends : forall f, In f (support I y) -> of_nat (length (ends I f)) <= 2).
    { intros f (Hf & Hpos & _)%Hfractional. apply (of_nat_le _ 2), Hk; trivial.
      exact (positive_unclipped (proj1 Hextreme) Hf Hpos). }
    pose proof (sum_le _ _ _ Hends). pose proof (sum_le _ _ _ counted_degree).
    pose proof edges_le_counted. pose proof (handshake I y). intros He. split.
    - apply of_nat_inj, (sum_squeeze _ _ _ Hends); [lra | trivial].
    - intros v Hend. pose proof (degree_positive I y e v He Hend). apply in_ends in Hend as [Hv _].
      assert (Hdegree : 2 * indicator (counted v) == of_nat (degree I y v)).
      { apply (sum_squeeze _ _ _ counted_degree); [lra | trivial]. }
      destruct (counted v);
        [apply (of_nat_inj 2) in Hdegree | apply (of_nat_inj 0) in Hdegree]; lia.
  Qed.
End NoLeaf.

Theorem lemma_3_degree I x :
  well_formed I -> sparse I 2 -> extreme I x -> (forall e, In e (edges I) -> x e < 1) ->
  forall e, In e (support I x) ->
  length (ends I e) = 2%nat /\ forall v, In v (ends I e) -> degree I x v = 2%nat.
Proof.
  intros wf Hk Hextreme Hbelow. pose proof (proj1 Hextreme) as Hx.
  apply (two_regular I x x); trivial.
  - intros e [He Hpos]%in_support. split; trivial.
    pose proof (positive_has_copy wf Hx He Hpos). specialize (Hbelow e He). lra.
  - intros v Hv Htight%Qeq_bool_iff (e & Hat & [He Hpos]%in_support & Hd%less_true)%degree_one.
    unfold load in Htight. rewrite (dot_at_vertex I x v _ Hx), Hat in Htight.
    + pose proof (unclipped_fits (positive_unclipped Hx He Hpos) Hv). specialize (Hbelow e He).
      simpl in Htight. nra.
    + intros f Hf Hoff. apply (demand_off_ends wf Hf Hv). intros [_ ?]%filter_In. congruence.
Qed.
