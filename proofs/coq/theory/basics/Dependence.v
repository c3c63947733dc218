(** * More columns than rows are dependent

    Claim. Given fewer rows than distinct columns [F], some vector that is not 0, and is 0 off
    [F], has product 0 with every row. For any number of rows, it can be decided if one does.

    Idea. Gaussian elimination. A row that is 0 on [F] asks nothing. Otherwise use it to clear
    a pivot column from the other rows, solve those, and set the pivot's entry to suit the row. *)

From Packing.theory Require Export Points.

Lemma dot_move_row I r s c z : dot I (fun e => r e + c * s e) z == dot I r z + c * dot I s z.
Proof. unfold dot. rewrite <- sum_scale, <- sum_plus. apply sum_eq. intros. ring. Qed.

Definition dependent (I : instance) (rows : list nat) (row : nat -> vector) (F : list nat) : Prop :=
  exists z, (exists e, In e F /\ ~ z e == 0) /\ (forall e, ~ In e F -> z e == 0) /\
            forall v, In v rows -> dot I (row v) z == 0.

Definition independent (I : instance) (rows : list nat) (row : nat -> vector) (F : list nat) :=
  forall z, (forall e, In e (edges I) -> ~ In e F -> z e == 0) ->
            (forall v, In v rows -> dot I (row v) z == 0) -> forall e, In e F -> z e == 0.

Section Pivot.
  Variables (I : instance) (rows F G : list nat) (row : nat -> vector) (v p : nat).
  Hypothesis Hin : forall e, In e F <-> p = e \/ In e G.
  Hypothesis Hp : In p (edges I).
  Hypothesis Hfresh : ~ In p G.
  Hypothesis Hpivot : ~ row v p == 0.

  Definition cleared (w : nat) : vector := fun e => row w e + - (row w p / row v p) * row v e.

  Lemma pivot_dependent : dependent I rows cleared G -> dependent I (v :: rows) row F.
  Proof.
    intros (z & (e & He & Hnonzero) & Hoff & Hrows).
    exists (add z p (- dot I (row v) z / row v p)). repeat split.
    - exists e. split; [apply Hin; now right|]. unfold add. destruct (Nat.eqb_spec e p); congruence.
    - intros f Hf. rewrite Hin in Hf. unfold add. destruct (Nat.eqb_spec f p); [destruct Hf|]; auto.
    - intros w Hw. rewrite dot_add by auto. destruct Hw as [<-|Hw]; [now field|].
      rewrite <- (Hrows w Hw). unfold cleared. rewrite dot_move_row. now field.
  Qed.

  Lemma pivot_independent : independent I rows cleared G -> independent I (v :: rows) row F.
  Proof.
    intros HG z Hoff Hrows.
    assert (Hrest : forall e, In e G -> without z p e == 0).
    { apply HG.
      - intros e He ?. unfold without. destruct (Nat.eqb_spec e p); [reflexivity|].
        apply Hoff; trivial. rewrite Hin. intuition.
      - intros w Hw. rewrite dot_without by trivial. unfold cleared.
        rewrite dot_move_row, !Hrows by (simpl; auto). now field. }
    assert (Hothers : forall e, In e G -> z e == 0).
    { intros e He. rewrite <- (Hrest e He). unfold without.
      destruct (Nat.eqb_spec e p); [congruence | reflexivity]. }
    intros e [<-|]%Hin; auto. apply (Qmult_integral_l _ _ Hpivot).
    rewrite <- (Hrows v) by now left. symmetry.
    apply (sum_single (fun e => row v e * z e)); [apply seq_NoDup | trivial |]. intros e He ?.
    destruct (in_dec Nat.eq_dec e G); [rewrite Hothers | rewrite Hoff]; trivial; try ring.
    rewrite Hin. intuition.
  Qed.
End Pivot.

Lemma eliminate I (rows : list nat) : forall (row : nat -> vector) F,
  NoDup F -> incl F (edges I) ->
  dependent I rows row F \/ independent I rows row F /\ (length F <= length rows)%nat.
Proof.
  induction rows as [|v rows IH]; intros row F Hdistinct Hedges.
  { destruct F as [|e F]; [now right | left]. exists (fun f => indicator (e =? f)). repeat split.
    - exists e. rewrite Nat.eqb_refl. simpl. split; [auto | lra].
    - intros f Hf. destruct (Nat.eqb_spec e f); [destruct Hf; now left | reflexivity].
    - easy. }
  destruct (zero_or_not (row v) F) as [Hblank|(p & Hp & Hpivot)].
  - destruct (IH row F) as [(z & Hsome & Hoff & Hrows)|[HF ?]]; trivial; [left | right].
    + exists z. repeat split; trivial. intros w [<-|Hw]; auto. apply sum_zero. intros e _.
      destruct (in_dec Nat.eq_dec e F); [rewrite Hblank by trivial | rewrite Hoff by trivial]; ring.
    + split; [|simpl; lia]. intros z Hoff Hrows. apply HF; auto using in_cons.
  - destruct (Add_inv p F Hp) as [G HG]. pose proof (Add_in HG) as Hin. simpl in Hin.
    apply (NoDup_Add HG) in Hdistinct as [Hdistinct Hfresh]. rewrite (Add_length HG).
    destruct (IH (cleared row v p) G) as [|[]]; trivial; [| left | right].
    + intros e He. apply Hedges, Hin. now right.
    + apply (pivot_dependent I rows F G row v p); auto.
    + split; [apply (pivot_independent I rows F G row v p); auto | simpl; lia].
Qed.

Lemma dependent_columns I rows row F :
  NoDup F -> incl F (edges I) -> (length rows < length F)%nat -> dependent I rows row F.
Proof. intros H1 H2 ?. destruct (eliminate I rows row F H1 H2) as [|[_ ?]]; [trivial | lia]. Qed.
