(** * A reader for each part of a certificate, and that it keeps to the grammar *)

From Packing.checker Require Export Shapes.
Local Open Scope string_scope.

Definition read_edge (V : dictionary) : reader edge := fun j =>
  do m <- read_keys ["weight"; "copies"; "demands"] j;
  do c <- read_required m "weight" read_number;
  do u <- read_optional m "copies" read_number;
  do d <- read_required m "demands" (read_by_name V read_number);
  Ok {| weight_of := c; copies_of := or_else 1 u; demands_of := d |}.

Definition read_span : reader span := fun j =>
  match j with
  | Array [Index i; Index k] => Ok (Build_span (Z.to_nat i) (Z.to_nat k) 1)
  | Array [Index i; Index k; n] =>
      do q <- read_number n; Ok (Build_span (Z.to_nat i) (Z.to_nat k) q)
  | _ => Malformed "a span is not [i, j] or [i, j, n]"
  end.

Definition read_branch (E : dictionary) : reader node := fun j =>
  do m <- read_keys ["branch"; "at"] j;
  do e <- read_required m "branch" (read_name E);
  do t <- read_required m "at" read_number;
  require is_whole t else Malformed "a branch is at a fraction";
  Ok (Branch e (Qfloor t)).

Definition read_node (E R : dictionary) : reader node := fun j =>
  match j with
  | Object [(key, inner)] =>
      if key =? "dual" then do y <- read_by_name R read_number inner; Ok (Dual y)
      else if key =? "overfull" then do v <- read_name R inner; Ok (Overfull v)
      else Malformed "a node is no leaf and no branch"
  | _ => read_branch E j
  end.

Definition read_rounding (E R : dictionary) (m : fields) : outcome rounding :=
  do y <- read_required m "vertices" (read_by_name R read_number);
  do s <- read_optional m "edges" (read_by_name E read_number);
  Ok {| of_vertices := y; of_edges := or_else [] s |}.

Definition read_proof (E R : dictionary) (m : fields) : outcome proof :=
  do g <- read_optional m "step" read_number;
  do listed <- read_optional m "roundings" (read_list (read_keys ["name"; "vertices"; "edges"]));
  do (all, l) <- read_in_turn (read_rounding E) R (or_else [] listed) [];
  do nodes <- read_required m "tree" (read_list (read_node E all));
  Ok {| step := g; roundings := l; tree := nodes |}.

Definition read_optimum_proof (E R : dictionary) : reader (Q * proof) := fun j =>
  do m <- read_keys proof_keys j;
  do U <- read_required m "bound" read_number;
  do p <- read_proof E R m;
  Ok (U, p).

Definition read_alpha_proof (E R : dictionary) : reader (sparse * Q * proof) := fun j =>
  do m <- read_keys ("weights" :: proof_keys) j;
  do w <- read_required m "weights" (read_by_name E read_number);
  do U <- read_required m "bound" read_number;
  do p <- read_proof E R m;
  Ok (w, U, p).

Definition read_argument (E R : dictionary) (m : fields) : outcome argument :=
  match member m "knapsack" with
  | None => do p <- read_proof E R m; Ok (ByTree p)
  | Some _ =>
      do _ <- read_keys ["name"; "weights"; "bound"; "knapsack"] (Object m);
      do v <- read_required m "knapsack" (read_name R);
      Ok (ByKnapsack v)
  end.

Definition read_lemma (E R : dictionary) (m : fields) : outcome lemma :=
  do g <- read_required m "weights" (read_by_name E read_number);
  do U <- read_required m "bound" read_number;
  do a <- read_argument E R m;
  Ok {| lemma_weights := g; lemma_bound := U; lemma_proof := a |}.

Definition read_stage (P R : dictionary) (value : option Q) : reader stage := fun j =>
  do m <- read_keys (["people"; "vertices"] ++ if value then ["value"] else [])%list j;
  do w <- read_required m "people" (read_by_name P read_number);
  do y <- read_optional m "vertices" (read_by_name R read_number);
  do mu <- read_optional m "value" read_number;
  Ok {| on_people := w; on_vertices := or_else [] y; on_value := mu |}.

Definition read_fairness (E R : dictionary) : reader fairness := fun j =>
  do m <- read_keys ["people"; "ideal"; "value"; "stages"] j;
  do (P, a) <- read_required m "people" (read_defining (read_by_name E read_number));
  do x <- read_required m "ideal" (read_for_each E 0 read_number);
  do value <- read_optional m "value" read_number;
  do l <- read_required m "stages" (read_list (read_stage P R value));
  Ok {| people := a; ideal := x; least_value := value; stages := l |}.

Definition read_heading (j : json) (m : fields) : outcome fields :=
  match member m "format", member m "version" with
  | Some (Text format), Some (Index version) =>
      require format =? "packing-certificate" else about format "is another format";
      if (version =? 2)%Z then Ok m
      else require (version =? 1)%Z else Malformed "the version must be 1 or 2";
           read_keys first_keys j
  | _, _ => Malformed "it does not state a format and a version"
  end.

Definition read_certificate : reader certificate := fun j =>
  do m <- read_keys ("lemmas" :: "fairness" :: first_keys) j;
  do _ <- read_heading j m;
  do _ <- read_optional m "notes" (read_defining read_text);
  do i <- read_required m "instance" (read_keys ["vertices"; "edges"]);
  do (V, b) <- read_required i "vertices" (read_defining read_number);
  do (E, l) <- read_required i "edges" (read_defining (read_edge V));
  do x <- read_required m "point" (read_for_each E 0 read_number);
  do a <- read_required m "alpha" read_number;
  do cut_list <- read_required m "cuts" (read_list read_number);
  do ranges <- read_required m "spans" (read_for_each E [] (read_list read_span));
  do y <- read_optional m "dual" (read_by_name V read_number);
  do z <- read_optional m "solution" (read_for_each E 0 read_number);
  do listed <- read_optional m "lemmas" (read_list (read_keys lemma_keys));
  do (R, proved) <- read_in_turn (read_lemma E) V (or_else [] listed) [];
  do optimum <- read_optional m "optimum_proof" (read_optimum_proof E R);
  do best <- read_optional m "alpha_proof" (read_alpha_proof E R);
  do fair <- read_optional m "fairness" (read_fairness E R);
  Ok {| capacities := b; edge_list := l; point := x; alpha := a; cuts := cut_list; spans := ranges;
        dual := y; chosen := z; lemmas := proved; optimum_proof := optimum; alpha_proof := best;
        fairness_part := fair |}.

(** ** Soundness: each step of a reader gives one premise of its rule *)

Local Ltac premise := first
  [ eassumption
  | eapply reads_keys; eassumption
  | eapply reads_required; [eassumption | solve [eauto with reading]]
  | eapply reads_optional; [eassumption | solve [eauto with reading]]
  | solve [eauto with reading] ].

Local Ltac by_steps H := passed H; injection H as <-; facts; econstructor; premise.

Lemma reads_edge v V : knows v V -> reads (read_edge v) (an_edge V).
Proof. unfold read_edge. intros ? j a H. by_steps H. Qed.

Lemma reads_span : reads read_span a_span.
Proof.
  unfold read_span. intros j a H. passed H.
  destruct l0; passed H; injection H as <-; constructor. now apply reads_number.
Qed.

Section Proofs.
  Variables (e : dictionary) (E : names).
  Hypothesis HE : knows e E.

  Lemma reads_node r R : knows r R -> reads (read_node e r) (a_node E R).
  Proof.
    intros HR j a. assert (read_branch e j = Ok a -> a_node E R j a).
    { unfold read_branch. intros H. by_steps H. }
    destruct j as [| | | [| [key inner] []]]; trivial. cbn [read_node].
    destruct (String.eqb_spec key "dual") as [-> |];
      [| destruct (String.eqb_spec key "overfull") as [-> |]; [| easy]];
      intros K; passed K; injection K as <-; constructor;
      [eapply reads_by_name | eapply reads_name]; eauto with reading.
  Qed.

  Hint Resolve reads_node : reading.

  Lemma reads_rounding r R m a : knows r R -> read_rounding e r m = Ok a -> a_rounding E R m a.
  Proof. unfold read_rounding. intros ? H. by_steps H. Qed.

  Lemma reads_proof r R m a : knows r R -> read_proof e r m = Ok a -> a_proof E R m a.
  Proof.
    unfold read_proof. intros HR H. passed H. injection H as <-.
    destruct (read_in_turn_sound _ _ _ reads_rounding _ _ _ _ _ HR Heqo1) as (? & ? & -> & ? & ?).
    econstructor; premise.
  Qed.

  Hint Resolve reads_proof : reading.

  Lemma reads_optimum_proof r R :
    knows r R -> reads (read_optimum_proof e r) (an_optimum_proof E R).
  Proof. unfold read_optimum_proof. intros ? j a K. by_steps K. Qed.

  Lemma reads_alpha_proof r R : knows r R -> reads (read_alpha_proof e r) (an_alpha_proof E R).
  Proof. unfold read_alpha_proof. intros ? j a K. by_steps K. Qed.

  Lemma reads_argument r R m a : knows r R -> read_argument e r m = Ok a -> an_argument E R m a.
  Proof.
    unfold read_argument. intros HR H. destruct (member m "knapsack") eqn:K; [| by_steps H].
    passed H. injection H as <-. apply reads_keys in Heqo. inversion Heqo; subst.
    constructor; premise.
  Qed.

  Hint Resolve reads_argument : reading.

  Lemma reads_lemma r R m a : knows r R -> read_lemma e r m = Ok a -> a_lemma E R m a.
  Proof. unfold read_lemma. intros ? H. by_steps H. Qed.

  Lemma reads_stage p P r R V : knows p P -> knows r R -> reads (read_stage p r V) (a_stage P R V).
  Proof. unfold read_stage. intros ? ? j a K. by_steps K. Qed.

  Hint Resolve reads_stage : reading.

  Lemma reads_fairness r R : knows r R -> reads (read_fairness e r) (a_fairness E R).
  Proof.
    unfold read_fairness. intros HR j a H. passed H. injection H as <-.
    eapply required_defining in Heqo0 as (P & ? & ?); [| eauto with reading]. econstructor; premise.
  Qed.
End Proofs.

Local Hint Resolve reads_edge reads_span reads_optimum_proof reads_alpha_proof reads_fairness :
  reading.

Lemma reads_heading m m' : read_heading (Object m) m = Ok m' ->
  member m "format" = Some (Text "packing-certificate") /\
  (member m "version" = Some (Index 2) \/
   member m "version" = Some (Index 1) /\ with_keys first_keys (Object m) m).
Proof.
  unfold read_heading. intros H. passed H. apply String.eqb_eq in Heqb as ->. split; trivial.
  destruct (Z.eqb_spec n 2) as [-> |]; [now left | right].
  destruct (Z.eqb_spec n 1) as [-> |]; [| easy]. apply reads_keys in H. now inversion H; subst.
Qed.

Theorem reads_certificate : reads read_certificate a_certificate.
Proof.
  unfold read_certificate. intros j c H. passed H. injection H as <-.
  apply reads_keys in Heqo. assert (j = Object a) as -> by now destruct Heqo.
  apply reads_heading in Heqo0 as [].
  eapply optional_defining in Heqo1 as []; [| eauto with reading].
  eapply required_defining in Heqo3 as (V & HV & ?); [| eauto with reading].
  eapply required_defining in Heqo4 as (E & HE & ?); [| eauto with reading].
  apply (read_in_turn_sound _ _ _ (reads_lemma _ E HE) _ _ _ _ _ HV) in Heqo12
    as (? & ? & -> & ? & ?).
  econstructor; premise.
Qed.
