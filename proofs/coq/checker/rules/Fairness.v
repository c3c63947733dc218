(** * Rule 10, the fair ratio, and the fairness theorem *)

From Packing.checker Require Export Duality Stages.

(** The least of 1 and of [has / due], over the pairs with [due > 0]. *)
Definition least_ratio (l : list (Q * Q)) : Q :=
  fold_left (fun r '(has, due) => if (0 <? due) && (has <? r * due) then has / due else r) l 1.

Lemma least_ratio_sound l has due : In (has, due) l -> 0 < due -> least_ratio l * due <= has.
Proof.
  unfold least_ratio. intros H Hdue. induction l as [| [h d] l IH] using rev_ind; [easy |].
  rewrite fold_left_app. cbn [fold_left]. set (r := fold_left _ l 1) in *.
  apply in_app_iff in H as [H%IH | [[= -> ->] | []]].
  - destruct (_ && _) eqn:E; trivial. facts. assert (h / d < r) by now apply Qlt_shift_div_r. nra.
  - destruct (Qlt_bool_spec 0 due), (Qlt_bool_spec has (r * due)); simpl; try lra.
    rewrite Qmult_comm, Qmult_div_r; lra.
Qed.

Section Fairness.
  (** [S] holds the vertices and the lemmas. The lottery has the marginals [a * x]. *)
  Variables (P : problem) (S : system) (a : Q) (x : vector) (F : fairness).

  Definition multipliers (heads : nat) (s : stage) : sparse :=
    rev_append (rev' (on_people s))
      (rev_append (rev_map (fun p => (heads + 1 + fst p, snd p)%nat) (on_vertices s))
        (match on_value s with Some m => [(heads, m)] | None => [] end)).

  Definition check_fairness : outcome Q :=
    let best := padded P (indexed 0 (ideal F)) in
    let heads := count (people F) in
    let wants := indexed [] (people F) in
    require forallb nonnegative (people F) else Invalid "rule 10: a person has a negative number";
    require is_feasible P best else Invalid "rule 10: the ideal is not feasible";
    let load := stored 0 (fun v => evaluate (lhs S v) best) (size S) in
    require forallb (fun v => load v <=? rhs S v) (range (size S))
      else Invalid "rule 10: the ideal breaks a lemma";
    let ideal_value := worth P (weight P) best in
    require match least_value F with Some V => (0 <? V) && (V <=? ideal_value) | None => true end
      else Invalid "rule 10: the value is not above 0 and at most that of the ideal";
    let due := stored 0 (fun p => evaluate (wants p) best) heads in
    (* The parties are the people, then the value, then the vertices and the lemmas. *)
    let form k :=
      if (k <? heads)%nat then collect (wants k)
      else if (k =? heads)%nat then form_of P (weight P)
      else negate (lhs S (k - (heads + 1))) in
    let tight k :=
      if (k =? heads)%nat
      then match least_value F with Some V => V ==? ideal_value | None => false end
      else let v := (k - (heads + 1))%nat in (v <? size S)%nat && (load v ==? rhs S v) in
    do _ <- check_stages form tight heads due best (usable P) (map' (multipliers heads) (stages F));
    let shares := rev_map (fun p => (a * evaluate (wants p) (padded P x), due p)) (range heads) in
    Ok (least_ratio (match least_value F with
                     | Some V => (a * worth P (weight P) x, V) :: shares
                     | None => shares
                     end)).

  Hypotheses (HP : faithful P) (HS : forall z, solution P z -> satisfies S (padded P z)).

  Lemma on_average l most L : lottery P L ->
    (forall z, solution P z -> apply l (padded P z) <= most) ->
      apply l (padded P (marginal L)) <= most.
  Proof.
    intros HL H. rewrite apply_padded. apply average_bound; trivial. intros z.
    rewrite <- apply_padded. apply H.
  Qed.

  Lemma marginal_range L e : lottery P L -> 0 <= padded P (marginal L) e <= usable P e.
  Proof.
    intros HL. pose proof (on_average [(e, - 1)] 0 L HL) as Hlow.
    pose proof (on_average [(e, 1)] (usable P e) L HL) as Hhigh. unfold apply in *. simpl in *.
    lapply Hlow; [lapply Hhigh; [lra |] |]; intros z [Hz%(padded_range P HP z e) _]; lra.
  Qed.

  Lemma due_eq k : In k (seq 0 (length (people F))) ->
    stored 0 (fun p => evaluate (indexed [] (people F) p) (padded P (indexed 0 (ideal F))))
      (length (people F)) k
    == fair_share P F (coefficient (nth k (people F) [])).
  Proof. intros H. now rewrite stored_in, evaluate_eq, apply_padded. Qed.

  Lemma in_people p : In p (people_of F) <->
    exists k, In k (seq 0 (length (people F))) /\ p = coefficient (nth k (people F) []).
  Proof.
    unfold people_of. rewrite in_map_iff. split.
    - intros (l & <- & (k & ? & <-)%(In_nth (people F) _ [])). exists k. rewrite in_seq.
      auto with arith.
    - intros (k & ?%in_seq & ->). eexists. split; [easy | apply nth_In; lia].
  Qed.

  Lemma ideal_feasible ratio : check_fairness = Ok ratio -> feasible P (vector_of (ideal F)).
  Proof.
    unfold check_fairness. intros H. passed H.
    apply is_feasible_sound, HP in Heqb0 as [Hx Hload]; trivial. apply HP. split.
    - intros e He. rewrite <- (padded_in P (vector_of _)) by trivial. now apply Hx.
    - intros v Hv. unfold load. rewrite <- dot_padded. now apply Hload.
  Qed.

  Theorem fairness_sound ratio :
    check_fairness = Ok ratio -> unimprovable P (least_value F) (people_of F) (fair_share P F).
  Proof.
    unfold check_fairness. rewrite count_length. intros H L p [HL HV] (k & Hk & ->)%in_people Hmore.
    set (t := fair_share P F) in *. set (p := coefficient _) in *.
    destruct (existsb (fun q => (t q <=? t p) && (share P L q <? t q)) (people_of F)) eqn:E.
    { apply existsb_exists in E as (q & ? & ?). facts. eauto. }
    exfalso. passed H. match goal with u : unit |- _ => destruct u end.
    set (change := fun e => padded P (marginal L) e - padded P (vector_of (ideal F)) e).
    assert (forall l, apply (collect l) change == share P L (coefficient l) - t (coefficient l))
      as Hshare by (intros; unfold change; now rewrite apply_collect, apply_minus, !apply_padded).
    apply stages_sound with (change := change) (p := k) in Heqo; cbv beta in *.
    - destruct (below_spec k (length (people F))); [| easy]. rewrite Hshare in Heqo.
      change (share P L p - t p == 0) in Heqo. lra.
    - intros e. pose proof (marginal_range L e HL). unfold change.
      change (indexed 0 (ideal F)) with (vector_of (ideal F)). lra.
    - intros j Hj. destruct (Nat.ltb_spec j (length (people F))); [lia |]. unfold change.
      rewrite apply_minus. change (indexed 0 (ideal F)) with (vector_of (ideal F)).
      destruct (j =? _)%nat.
      + destruct (least_value F) as [V |]; [| easy]. specialize (HV V eq_refl). unfold value in HV.
        rewrite Qeq_bool_iff, worth_eq, dot_padded, !apply_form. lra.
      + set (v := (j - _)%nat). rewrite stored_eq. destruct (v <? _)%nat; [| easy]. cbn [andb].
        rewrite Qeq_bool_iff, evaluate_eq, !apply_negate.
        pose proof (on_average (lhs S v) (rhs S v) L HL (fun z Hz => HS z Hz v)). lra.
    - intros j Hj. assert (In j (seq 0 (length (people F)))) as Hin by (apply in_seq; lia).
      destruct (below_spec j (length (people F))); [| easy]. rewrite !due_eq, Hshare by trivial.
      unfold indexed. fold t p. set (q := coefficient _). intros Hq%Qle_bool_iff.
      destruct (Qlt_bool_spec (share P L q) (t q)) as [Hless%Qlt_bool_iff |]; [| lra].
      apply not_true_iff_false in E. destruct E. apply existsb_exists. exists q.
      rewrite Hq, Hless, in_people. eauto.
    - apply in_seq in Hk. lia.
  Qed.

  Theorem ratio_sound ratio L : check_fairness = Ok ratio -> lottery_for P a x L ->
    (forall p, In p (people_of F) -> ratio * fair_share P F p <= share P L p) /\
    (forall V, least_value F = Some V -> ratio * V <= value P (marginal L)).
  Proof.
    intros H HL. pose proof (ideal_feasible ratio H) as Hideal.
    unfold check_fairness in H. rewrite count_length in H. passed H. injection H as <-. split.
    - intros p (k & Hk & ->)%in_people. set (l := nth k (people F) []).
      assert (forall z, (forall e, 0 <= padded P z e) -> 0 <= dot P (coefficient l) z) as Hsign.
      { intros z Hz. rewrite <- apply_padded. apply sum_nonnegative. intros q Hq.
        apply in_seq in Hk. rewrite forallb_forall in Heqb.
        assert (nonnegative l = true) as Hl by (apply Heqb, nth_In; lia).
        unfold nonnegative in Hl. rewrite forallb_forall in Hl. apply Hl, Qle_bool_iff in Hq.
        now apply Qmult_le_0_compat. }
      destruct (Qlt_le_dec 0 (fair_share P F (coefficient l))) as [Hdue | Hdue].
      + unfold share, l in *. rewrite (dot_marginal _ _ _ _ _ HL), <- apply_padded, <- evaluate_eq.
        rewrite <- due_eq in * by trivial. apply least_ratio_sound; trivial.
        destruct (least_value F); [right |]; rewrite rev_map_eq, <- in_rev, range_seq;
          apply in_map_iff; now exists k.
      + setoid_replace (fair_share P F (coefficient l)) with 0.
        * rewrite Qmult_0_r. apply Hsign. intros. apply marginal_range, HL.
        * apply Qle_antisym; trivial. apply Hsign. intros. now apply padded_range.
    - intros V E. rewrite E in *. facts. unfold value.
      rewrite (dot_marginal _ _ _ _ _ HL), <- worth_eq. apply least_ratio_sound; simpl; auto.
  Qed.
End Fairness.
