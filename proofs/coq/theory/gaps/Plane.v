(** * The gap of a projective plane

    Claim. On any projective plane of order [k - 1], demands [d] and capacities [2d - 1] give the
    gap [(2 - 1/d) (k - 1 + 1/k)], which tends to [2 (k - 1 + 1/k)]. For the triangle that is 3. So
    3 is the gap of [k = 2], and [k - 1 + 1/k] that of unit demands wherever there is a plane.

    Idea. Counting in two ways, each point is on [k] lines, and there are [k (k - 1) + 1] lines and
    as many points. So the instance is regular. Any two lines meet, and do not fit together. *)

From Packing.theory Require Export Regular Upper.

Section Plane.
  Variables (G : geometry) (k : nat).
  Hypothesis HG : projective_plane G k.

  Let a (l p : nat) : Q := indicator (on G l p).

  Lemma count_both (P R : nat -> bool) l :
    count (fun i => P i && R i) l = 1%nat ->
    sum (fun i => indicator (P i) * indicator (R i)) l == 1.
  Proof.
    intros H. change 1 with (of_nat 1). rewrite <- H. unfold count. rewrite count_filter.
    apply sum_eq. intros i _. now destruct (P i), (R i).
  Qed.

  Lemma points_on_line l : In l (lines G) -> sum (a l) (points G) == of_nat k.
  Proof.
    intros Hl. destruct HG as (_ & _ & H & _). rewrite <- (H l Hl). symmetry. apply count_filter.
  Qed.

  Lemma lines_meet l m :
    In l (lines G) -> In m (lines G) -> l <> m -> sum (fun p => a l p * a m p) (points G) == 1.
  Proof. intros. now apply count_both, HG. Qed.

  (** The lines through [p] match the points of a line that misses [p]. *)
  Lemma lines_on_point p : In p (points G) -> sum (fun l => a l p) (lines G) == of_nat k.
  Proof.
    intros Hp. destruct HG as (Hjoin & _ & _ & Hmiss & _). destruct (Hmiss p Hp) as (m & Hm & Hoff).
    rewrite <- (points_on_line m Hm).
    transitivity (sum (fun l => sum (fun q => a l p * (a l q * a m q)) (points G)) (lines G)).
    - apply sum_eq. intros l Hl. rewrite sum_scale. unfold a at 1 2.
      destruct (on G l p) eqn:?; [rewrite lines_meet by congruence|]; simpl; ring.
    - rewrite sum_swap. apply sum_eq. intros q Hq.
      rewrite (sum_eq _ (fun l => a m q * (a l p * a l q))), sum_scale by (intros; ring). unfold a.
      destruct (on G m q) eqn:?; [|simpl; ring].
      rewrite (count_both (fun l => on G l p) (fun l => on G l q));
        [ring | apply Hjoin; congruence].
  Qed.

  Lemma first_line : exists l, In l (lines G) /\ (2 <= k)%nat.
  Proof.
    destruct HG as (Hjoin & _ & Hsize & _ & Htwo).
    assert (In 0 (points G) /\ In 1 (points G))%nat as [] by (unfold points; rewrite !in_seq; lia).
    destruct (proj1 (count_positive (fun l => on G l 0 && on G l 1) (lines G)))
      as (l & Hl & []%andb_true_iff); [rewrite Hjoin; auto|].
    exists l. split; trivial. rewrite <- (Hsize l Hl).
    apply (NoDup_incl_length (seq_NoDup 2 0)). intros p [<-|[<-|[]]]; now apply filter_In.
  Qed.

  Lemma plane_size : 2 <= of_nat k.
  Proof. destruct first_line as (_ & _ & H). now apply (of_nat_le 2). Qed.

  Lemma line_number : of_nat (line_count G) == of_nat k * (of_nat k - 1) + 1.
  Proof.
    destruct first_line as (l & Hl & _).
    pose proof (sum_swap (fun m p => a l p * a m p) (lines G) (points G)) as Htwice.
    rewrite (sum_others _ (lines G) l 1 (seq_NoDup _ _) Hl) in Htwice by auto using lines_meet.
    rewrite (sum_eq _ (a l)) in Htwice by (intros p _; unfold a; now destruct (on G l p)).
    rewrite (sum_eq (fun p => sum _ _) (fun p => of_nat k * a l p)) in Htwice
      by (intros; rewrite sum_scale, lines_on_point by trivial; ring).
    unfold lines in Htwice. rewrite sum_scale, points_on_line, seq_length in Htwice by trivial. lra.
  Qed.

  Lemma as_many_points : point_count G = line_count G.
  Proof.
    pose proof (sum_swap a (lines G) (points G)) as Htwice. pose proof plane_size.
    rewrite (sum_eq _ _ _ points_on_line), (sum_eq _ _ _ lines_on_point), !sum_const in Htwice.
    unfold lines, points in Htwice. rewrite !seq_length in Htwice. apply of_nat_inj. nra.
  Qed.

  Section Demand.
    Variable d : nat.
    Hypothesis Hd : (1 <= d)%nat.
    Let Hone : 1 <= of_nat d := proj1 (of_nat_le 1 d) Hd.

    Lemma plane_ends l : ends (plane G d) l = filter (on G l) (points G).
    Proof.
      apply filter_ext. intros p. unfold touches. simpl. destruct (on G l p); trivial.
      apply less_true. lra.
    Qed.

    Lemma plane_class :
      well_formed (plane G d) /\ sparse (plane G d) k /\ demand_matching (plane G d).
    Proof.
      split; [|split].
      - apply uniform_well_formed with (D := 2 * of_nat d); [lra|]. intros l p.
        destruct (on G l p); lra.
      - intros l Hl _. rewrite plane_ends. now apply Nat.eq_le_incl, HG.
      - exists (fun _ => of_nat d). intros l p _ _. rewrite plane_ends. simpl.
        now intros [_ ->]%filter_In.
    Qed.

    Theorem theorem_plane_gap :
      has_gap (plane G d) ((2 - 1 / of_nat d) * (of_nat k - 1 + 1 / of_nat k)).
    Proof.
      pose proof plane_size.
      assert (Hentry : forall l p, (if on G l p then of_nat d else 0) == of_nat d * a l p).
      { intros l p. unfold a. destruct (on G l p); simpl; ring. }
      apply conflict_gap with (D := of_nat d * of_nat k).
      - apply as_many_points.
      - nra.
      - intros l p. destruct (on G l p); lra.
      - intros l Hl. now rewrite (sum_eq _ _ _ (fun p _ => Hentry l p)), sum_scale, points_on_line.
      - intros p Hp. now rewrite (sum_eq _ _ _ (fun l _ => Hentry l p)), sum_scale, lines_on_point.
      - destruct first_line as (l & Hl%in_seq & _). lia.
      - intros l m Hl Hm Hother. destruct HG as (_ & Hmeet & _).
        destruct (proj1 (count_positive (fun p => on G l p && on G m p) (points G)))
          as (p & Hp & [Hlp Hmp]%andb_true_iff); [rewrite Hmeet; auto|].
        exists p. rewrite Hlp, Hmp. split; [trivial | lra].
      - rewrite as_many_points, line_number. field. lra.
    Qed.
  End Demand.

  Theorem theorem_plane_limit : gap_tends_to (plane G) (2 * (of_nat k - 1 + 1 / of_nat k)).
  Proof.
    apply tends_to_at_rate with (c := of_nat k - 1 + 1 / of_nat k). intros d Hd.
    eexists. split; [now apply theorem_plane_gap|]. destruct first_line as (_ & _ & Hk).
    pose proof (plane_ratio k ltac:(lia)). set (ratio := of_nat k - 1 + 1 / of_nat k) in *.
    apply of_nat_le in Hd. change (of_nat 1) with 1 in Hd.
    setoid_replace ((2 * ratio - (2 - 1 / of_nat d) * ratio) * of_nat d) with ratio
      by (field; lra). lra.
  Qed.

  (** At demand 1 the plane meets the guarantee for unit demands. *)
  Theorem theorem_plane_unit :
    unit_demands (plane G 1) /\ has_gap (plane G 1) (of_nat k - 1 + 1 / of_nat k).
  Proof.
    split.
    - apply plain_unit_demands. intros l p _ _. rewrite plane_ends by trivial. simpl.
      intros [_ ->]%filter_In. split; [reflexivity | now exists 1%Z].
    - destruct (theorem_plane_gap 1 (le_n 1)) as (x & z & H). exists x, z.
      setoid_replace (2 - 1 / of_nat 1) with 1 in H by reflexivity. now rewrite Qmult_1_l in H.
  Qed.
End Plane.

Lemma triangle_is_a_plane : projective_plane (Build_geometry 3 3 (fun l p => negb (l =? p))) 2.
Proof.
  repeat split; simpl; auto.
  1, 2: now intros p q [<-|[<-|[<-|[]]]] [<-|[<-|[<-|[]]]].
  - now intros l [<-|[<-|[<-|[]]]].
  - intros p Hp. exists p. now rewrite Nat.eqb_refl.
Qed.

Theorem theorem_triangle_limit : gap_tends_to triangle 3.
Proof.
  intros eps Heps. destruct (theorem_plane_limit _ 2 triangle_is_a_plane eps Heps) as [start H].
  exists start. intros d (r & Hgap & Hclose)%H. exists r. split; trivial.
  now setoid_replace 3 with (2 * (of_nat 2 - 1 + 1 / of_nat 2)).
Qed.

(** No smaller number bounds the gap for [k = 2], even in demand matching. *)
Theorem theorem_gap_two_tight r :
  0 <= r < 3 -> exists I, well_formed I /\ sparse I 2 /\ demand_matching I /\ ~ gap_at_most I r.
Proof.
  intros Hr. destruct (theorem_triangle_limit (3 - r)) as [start H]; [lra|].
  destruct (H (S start)) as (s & Hgap & Hclose); [lia|]. exists (triangle (S start)).
  destruct (plane_class _ 2 triangle_is_a_plane (S start)) as (? & ? & ?); [lia|].
  do 3 (split; trivial). rewrite (gap_at_most_iff _ s r Hgap); lra.
Qed.
