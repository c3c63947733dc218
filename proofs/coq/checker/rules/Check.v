(** * The rules in order: a certificate that passes them keeps its claims *)

From Packing.checker Require Export Slices Lemmas Fairness Leximin.

Definition check_part {A} (part : option A) (rule : A -> outcome Q) : outcome (option Q) :=
  match part with Some a => do q <- rule a; Ok (Some q) | None => Ok None end.

Section Rules.
  Variables (P : problem) (S : system).

  Definition check_dual (y : sparse) : outcome Q :=
    require nonnegative y else Invalid "rule 5: the dual is negative";
    Ok (point_bound P y).

  Definition check_solution (promised : Q) (taken : list Q) : outcome Q :=
    let z := indexed 0 taken in
    require is_solution P z else Invalid "rule 6: the solution is not whole and feasible";
    let q := worth P (weight P) z in
    require promised <=? q else Invalid "rule 6: the solution is worth less than alpha * c.x";
    Ok q.

  Definition check_optimum (claim : Q * proof) : outcome Q :=
    require proves S (usable P) (form_of P (weight P)) (fst claim) (snd claim)
      else Invalid "rule 7: optimum_proof is not correct";
    Ok (fst claim).

  Definition check_alpha (x : vector) (claim : sparse * Q * proof) : outcome Q :=
    let '(w, bound, p) := claim in
    require nonnegative w else Invalid "rule 8: a weight is negative";
    require proves S (usable P) (collect w) bound p
      else Invalid "rule 8: alpha_proof is not correct";
    Ok (alpha_limit bound (evaluate w (padded P x))).

  Hypotheses (HP : faithful P) (HS : forall z, solution P z -> satisfies S (padded P z)).

  Lemma check_dual_sound y most :
    check_dual y = Ok most -> forall x, feasible P x -> value P x <= most.
  Proof.
    unfold check_dual. intros H x. passed H. injection H as <-. now apply point_bound_sound.
  Qed.

  Lemma check_solution_sound promised z q : check_solution promised z = Ok q ->
    solution P (vector_of z) /\ q == value P (vector_of z) /\ promised <= q.
  Proof.
    unfold check_solution. intros H. passed H. injection H as <-. facts.
    split; [now apply is_solution_sound | split; [apply worth_eq | trivial]].
  Qed.

  Lemma bounds_solutions objective bound p z :
    proves S (usable P) objective bound p = true -> solution P z ->
    apply objective (padded P z) <= bound.
  Proof.
    intros H Hz. eapply proves_sound; eauto using padded_whole. intros e.
    now apply padded_range, Hz.
  Qed.

  Lemma check_optimum_sound claim most :
    check_optimum claim = Ok most -> forall z, solution P z -> value P z <= most.
  Proof.
    unfold check_optimum, value. intros H z Hz. passed H. injection H as <-.
    rewrite <- apply_form. eauto using bounds_solutions.
  Qed.

  Lemma check_alpha_sound x claim most : check_alpha x claim = Ok most ->
    forall a L, a <= 1 -> lottery_for P a x L -> a <= most.
  Proof.
    destruct claim as [[w bound] p]. unfold check_alpha. intros H a L. passed H. injection H as <-.
    apply (alpha_limit_sound P (coefficient w));
      [apply HP | | now rewrite evaluate_eq, apply_padded].
    intros z Hz. rewrite <- apply_padded, <- apply_collect. eauto using bounds_solutions.
  Qed.
End Rules.

(** [instance_of], with each list in an array. *)
Definition quick_instance (c : certificate) (edge : nat -> edge) : instance := {|
  vertex_count := count (capacities c);
  edge_count := count (edge_list c);
  capacity := indexed 0 (capacities c);
  weight := fun e => weight_of (edge e);
  copies := fun e => copies_of (edge e);
  demand := fun e v => coefficient (demands_of (edge e)) v
|}.

Definition check (c : certificate) : outcome figures :=
  let edge := indexed no_edge (edge_list c) in
  let I := quick_instance c edge in
  let column e := demands_of (edge e) in
  require capacities_ok I else Malformed "a capacity is negative";
  require copies_ok I else Malformed "the copies of an edge are not a whole number >= 0";
  require demands_ok I column else Malformed "a demand is not above 0";
  let P := prepare I column in
  let x := indexed 0 (point c) in
  let slices := pred (count (cuts c)) in
  let cut := indexed 0 (cuts c) in
  let spans_of := indexed [] (spans c) in
  require spans_ok P slices spans_of
    else Malformed "a span is not a range of slices with a whole n >= 1";
  require is_feasible P x else Invalid "rule 1: the point is not feasible";
  require (0 <? alpha c) && (alpha c <=? 1) else Invalid "rule 2: alpha is not in (0, 1]";
  require cuts_ok slices cut else Invalid "rule 2: the cuts do not rise strictly from 0 to 1";
  require slices_ok P slices spans_of (fun e => count (column e))
    else Invalid "rule 3: a slice is not a solution";
  require marginals_ok P slices cut spans_of (alpha c) x
    else Invalid "rule 4: the spans of an edge do not have width alpha * x";
  let cx := worth P (weight P) x in
  do upper <- check_part (dual c) (check_dual P);
  do taken <- check_part (chosen c) (check_solution P (alpha c * cx));
  do rows <- check_lemmas P (lemmas c);
  do optimum <- check_part (optimum_proof c) (check_optimum P rows);
  do best <- check_part (alpha_proof c) (check_alpha P rows x);
  do ratio <- check_part (fairness_part c) (check_fairness P rows (alpha c) x);
  Ok {| alpha_figure := alpha c; point_value := cx; upper_bound := upper; solution_value := taken;
        optimum_bound := optimum; alpha_bound := best; fair_ratio := ratio |}.

(** ** Soundness *)

Lemma check_part_sound {A} (part : option A) rule figure (claim : A -> Q -> Prop) :
  check_part part rule = Ok figure -> (forall a q, rule a = Ok q -> claim a q) ->
  if_present part figure claim.
Proof. destruct part; simpl; intros H Hrule; passed H; injection H as <-; auto. Qed.

Theorem check_sound c f : check c = Ok f -> claims c f.
Proof.
  unfold check, quick_instance. rewrite !count_length. intros H. cbv zeta in H.
  change (Build_instance _ _ _ _ _ _) with (instance_of c) in H. set (P := prepare _ _) in H.
  passed H. injection H as <-.
  assert (well_formed (instance_of c)) as HI by (eapply well_formed_sound; try eassumption; easy).
  assert (faithful P) as HP by now apply prepare_faithful.
  edestruct (check_lemmas_sound P HP) as [Hrows Hlemmas]; [eassumption |].
  assert (lottery_for P (alpha c) (vector_of (point c)) (lottery_of c)) as HL
    by (eapply (lottery_sound P _ (indexed 0 (cuts c)) (indexed [] (spans c))); eassumption).
  split; try (eapply check_part_sound; [eassumption |]); trivial.
  - split; [now apply (is_feasible_sound P) | apply worth_eq].
  - now facts.
  - now apply (check_dual_sound P).
  - intros z q Hz%check_solution_sound; trivial. now rewrite worth_eq in Hz.
  - intros l z Hl Hz. rewrite <- apply_padded. now apply Hlemmas.
  - now apply (check_optimum_sound P).
  - now apply (check_alpha_sound P).
  - intros F ratio K. split; [| split].
    + eapply (ideal_feasible P); eassumption.
    + eapply (fairness_sound P); eassumption.
    + eapply (ratio_sound P); eassumption.
Qed.

(** At the ratio 1 the lottery gives everyone exactly their fair share, and is leximin. *)
Theorem ratio_one_is_leximin c f F ratio :
  claims c f -> fairness_part c = Some F -> fair_ratio f = Some ratio -> ratio == 1 ->
  (forall p, In p (people_of F) ->
    share (instance_of c) (lottery_of c) p == fair_share (instance_of c) F p) /\
  leximin (instance_of c) (least_value F) (people_of F) (lottery_of c).
Proof.
  intros C HF Hratio Hone. pose proof (shares_are_fair c f C) as H. rewrite HF, Hratio in H.
  destruct H as (_ & Hfair & Hshares & Hvalue). apply unimprovable_is_leximin; trivial.
  - split; [apply C |]. intros V H%Hvalue. now rewrite Hone, Qmult_1_l in H.
  - intros p H%Hshares. now rewrite Hone, Qmult_1_l in H.
Qed.
