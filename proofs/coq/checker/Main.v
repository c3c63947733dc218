(** * From the bytes of a file to the printed figures *)

From Packing.checker Require Export Report Unambiguous Decoder Check.

Definition print_figure (q : Q) : string := string_of_list_byte (print_numeral q).

Definition print (as_json : bool) (f : figures) : string :=
  layout as_json (map (fun p => (fst p, option_map print_figure (snd p))) (by_label f)).

Definition verdict (as_json : bool) (s : state) : outcome string :=
  do j <- parsed s; do c <- read_certificate j; do f <- check c; Ok (print as_json f).

(** The program. main.ml does the fold as it reads the file. *)
Definition check_file (as_json : bool) (file : bytes) : outcome string :=
  verdict as_json (fold_left next file start).

Lemma print_sound as_json f : reports as_json (print as_json f) f.
Proof.
  eexists. split; [reflexivity |].
  induction (by_label f) as [| [label [q |]]]; repeat constructor; trivial.
  unfold print_figure. cbn [snd option_map if_present]. unfold shows.
  rewrite list_byte_of_string_of_list_byte. apply print_numeral_sound.
Qed.

Lemma read_spells file j c :
  parsed (fold_left next file start) = Ok j -> read_certificate j = Ok c -> spells file c.
Proof. exists j. split; [now apply parser_sound | now apply reads_certificate]. Qed.

Theorem check_file_sound as_json file output : check_file as_json file = Ok output ->
  exists c f, spells file c /\ (forall c', spells file c' -> c' = c) /\
              claims c f /\ reports as_json output f.
Proof.
  unfold check_file, verdict. intros H. passed H. injection H as <-.
  rename a into j, a0 into c, a1 into f.
  assert (spells file c) by now apply (read_spells file j).
  exists c, f. split; [trivial | split; [| auto using check_sound, print_sound]].
  intros c' ?. now apply (spells_unique file).
Qed.

(** The fairness theorem. No word of it is about lemmas, stages or multipliers. *)
Theorem accepted_file_is_fair as_json file output c F
    (I := instance_of c) (L := lottery_of c) (t := fair_share I F) :
  check_file as_json file = Ok output -> spells file c -> fairness_part c = Some F ->
  exists f ratio, reports as_json output f /\ fair_ratio f = Some ratio /\
    lottery I L /\
    unimprovable I (least_value F) (people_of F) t /\
    (forall p, In p (people_of F) -> ratio * t p <= share I L p) /\
    (ratio == 1 -> leximin I (least_value F) (people_of F) L).
Proof.
  intros (c' & f & _ & Honly & C & Houtput)%check_file_sound <-%Honly HF.
  pose proof (shares_are_fair c f C) as H. rewrite HF in H.
  destruct (fair_ratio f) as [ratio |] eqn:E; [| easy]. exists f, ratio.
  do 2 (split; trivial). split; [apply C |]. do 2 (split; [apply H |]).
  now apply (ratio_one_is_leximin c f).
Qed.
