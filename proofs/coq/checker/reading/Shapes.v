(** * A reader for each phrase of the grammar *)

From Packing.checker Require Export Linear Numerals Names.

Definition reader (A : Type) : Type := json -> outcome A.
Definition reads {A} (f : reader A) (p : phrase A) : Prop := forall j a, f j = Ok a -> p j a.

Create HintDb reading.
#[export] Hint Constructors text number name_in list_of : reading.

Definition read_text : reader string := fun j =>
  match j with Text s => Ok s | _ => Malformed "a string is expected" end.

Definition read_number : reader Q := fun j =>
  match j with Text s => read_numeral (list_byte_of_string s) | _ => not_a_number end.

Definition read_name (known : dictionary) : reader nat := fun j =>
  do s <- read_text j; locate known s.

Definition read_list {A} (item : reader A) : reader (list A) := fun j =>
  match j with Array l => each item l | _ => Malformed "a list is expected" end.

Definition read_object : reader fields := fun j =>
  match j with Object m => Ok m | _ => Malformed "an object is expected" end.

Lemma reads_text : reads read_text text.
Proof. now intros [] a [= <-]. Qed.

Lemma reads_number : reads read_number number.
Proof. intros [] q H; try easy. now apply is_number, read_numeral_sound. Qed.

Lemma reads_name d known : knows d known -> reads (read_name d) (name_in known).
Proof. intros K [] k H; try easy. eapply is_name, locate_sound; eassumption. Qed.

Lemma reads_list {A} (f : reader A) p : reads f p -> reads (read_list f) (list_of p).
Proof. intros K [] l H; try easy. eapply is_list, each_sound; eassumption. Qed.

(** ** Objects whose keys are names *)

Definition read_defining {A} (item : reader A) : reader (dictionary * list A) := fun j =>
  do m <- read_object j;
  do d <- fold declare (map' fst m) no_names; do l <- each item (map' snd m); Ok (d, l).

Lemma read_defining_sound {A} (f : reader A) p j d l : read_defining f j = Ok (d, l) -> reads f p ->
  exists known, knows d known /\ defining p j (known, l).
Proof.
  destruct j as [| | | m]; try easy. unfold read_defining. cbn [read_object bind].
  rewrite !map'_map.
  intros H K. passed H. injection H as <- <-.
  destruct (declare_all_sound _ _ _ _ knows_nothing (NoDup_nil _) Heqo).
  exists (map fst m). split; trivial. constructor; eauto using each_sound.
Qed.

Definition by_position {A} : list (nat * A) -> list (nat * A) :=
  sort (fun p q => fst p <=? fst q)%nat.

(** The members as the file lists them, and by rising position. *)
Definition read_members {A} (known : dictionary) (item : reader A) (j : json) :=
  do m <- read_object j;
  do l <- each (fun p => do k <- locate known (fst p); do a <- item (snd p); Ok (k, a)) m;
  let ordered := by_position l in
  require is_rising ordered else Malformed "a name is repeated in an object";
  Ok (l, ordered).

Definition read_by_name {A} (known : dictionary) (item : reader A) : reader (list (nat * A)) :=
  fun j => do both <- read_members known item j; Ok (fst both).

Fixpoint spread {A} (default : A) (all : list nat) (l : list (nat * A)) (done : list A) : list A :=
  match all, l with
  | [], _ => rev' done
  | k :: later, p :: rest =>
      if (fst p =? k)%nat then spread default later rest (snd p :: done)
      else spread default later l (default :: done)
  | _ :: later, [] => spread default later l (default :: done)
  end.

Definition read_for_each {A} (known : dictionary) (default : A) (item : reader A) :
  reader (list A) :=
  fun j => do both <- read_members known item j;
  Ok (spread default (range (name_count known)) (snd both) []).

Lemma read_members_sound {A} d known (f : reader A) p j both :
  knows d known -> reads f p -> read_members d f j = Ok both ->
  by_name known p j (fst both) /\ Permutation (snd both) (fst both) /\ rising (snd both).
Proof.
  intros K Hf. destruct j as [| | | m]; try easy. unfold read_members. cbn [read_object bind].
  intros H. passed H. injection H as <-. cbn [fst snd]. apply is_rising_sound in Heqb.
  assert (Permutation (by_position a) a) as E by apply sort_permutes. repeat split; trivial.
  all: apply (each_sound _ (fun x y => position (fst x) known = Some (fst y) /\ p (snd x) (snd y)))
    in Heqo; trivial; [.. | intros x y H; passed H; injection H as <-; eauto using locate_sound].
  apply (NoDup_map_inv (fun s => or_else O (position s known))).
  apply rising_distinct in Heqb. rewrite E in Heqb.
  replace (map _ (map fst m)) with (map fst a); trivial. clear - Heqo.
  induction Heqo as [| x y ? ? [H _] _ IH]; simpl; [| rewrite H, IH]; trivial.
Qed.

Lemma reads_by_name {A} d known (f : reader A) p :
  knows d known -> reads f p -> reads (read_by_name d f) (by_name known p).
Proof.
  unfold read_by_name. intros K Hf j l H. passed H. injection H as <-.
  eapply read_members_sound; eassumption.
Qed.

Lemma at_position_cons {A} (d : A) p l k :
  at_position d (p :: l) k = if (fst p =? k)%nat then snd p else at_position d l k.
Proof. unfold at_position. simpl. now destruct (_ =? _)%nat. Qed.

Lemma at_position_permute {A} (d : A) l m k :
  Permutation l m -> NoDup (map fst l) -> at_position d l k = at_position d m k.
Proof.
  induction 1 as [| p l m _ IH | p q l | l m n E IH _ IH']; trivial; rewrite ?at_position_cons.
  - intros [_ ?]%NoDup_cons_iff. now rewrite IH.
  - intros [H _]%NoDup_cons_iff. simpl in H.
    destruct (Nat.eqb_spec (fst p) k), (Nat.eqb_spec (fst q) k); trivial. lia.
  - intros H. rewrite IH, IH'; trivial. now rewrite <- E.
Qed.

Lemma spread_eq {A} (d : A) n : forall k l done, rising l -> (forall p, In p l -> k <= fst p)%nat ->
  spread d (seq k n) l done = rev done ++ map (at_position d l) (seq k n).
Proof.
  induction n as [| n IH]; intros k l done Hl Hk; cbn [seq spread map].
  { now rewrite rev'_rev, app_nil_r. }
  destruct l as [| p l]; [rewrite IH by easy; simpl; now rewrite <- app_assoc |].
  destruct (rising_inv _ _ Hl) as [? Hlater]. pose proof (Hk p (in_eq _ _)).
  rewrite at_position_cons. destruct (Nat.eqb_spec (fst p) k) as [<- |].
  - rewrite IH by trivial. cbn [rev]. rewrite <- app_assoc. cbn [app]. do 2 f_equal.
    apply map_ext_in. intros i ?%in_seq. rewrite at_position_cons.
    destruct (Nat.eqb_spec (fst p) i); [lia | easy].
  - rewrite IH; [| easy | intros q [<- | ?%Hlater]; lia]. cbn [rev]. rewrite <- app_assoc.
    cbn [app]. do 2 f_equal. unfold at_position. destruct (find _ l) eqn:E; trivial.
    apply find_some in E as [?%Hlater ?%Nat.eqb_eq]. lia.
Qed.

Lemma reads_for_each {A} d known (default : A) f p :
  knows d known -> reads f p -> reads (read_for_each d default f) (for_each known default p).
Proof.
  unfold read_for_each. intros K Hf j l H. passed H. injection H as <-.
  destruct (read_members_sound _ _ _ _ _ _ K Hf Heqo) as (H & E & Hrising).
  rewrite range_seq, spread_eq, (proj1 K) by auto with arith. cbn [rev app].
  rewrite (map_ext _ _ (fun k => at_position_permute default _ _ k E (rising_distinct _ Hrising))).
  now constructor.
Qed.

(** ** Objects with fixed keys *)

Definition among (l : names) (name : string) : bool := existsb (String.eqb name) l.

Fixpoint check_keys (allowed seen : names) (m : fields) : outcome unit :=
  match m with
  | [] => Ok tt
  | (key, _) :: rest =>
      if among seen key then about key "is repeated"
      else if among allowed key then check_keys allowed (key :: seen) rest
      else about key "is a key that has no place here"
  end.

Definition read_keys (allowed : names) : reader fields := fun j =>
  do m <- read_object j; do _ <- check_keys allowed [] m; Ok m.

Definition read_optional {A} (m : fields) (key : string) (item : reader A) : outcome (option A) :=
  match member m key with Some j => do a <- item j; Ok (Some a) | None => Ok None end.

Definition read_required {A} (m : fields) (key : string) (item : reader A) : outcome A :=
  match member m key with Some j => item j | None => about key "is a missing key" end.

Lemma among_iff l name : among l name = true <-> In name l.
Proof.
  unfold among. rewrite existsb_exists. setoid_rewrite String.eqb_eq.
  split; [now intros (? & ? & ->) | eauto].
Qed.

Lemma check_keys_sound allowed m : forall seen u, check_keys allowed seen m = Ok u -> NoDup seen ->
  NoDup (map fst m ++ seen) /\ incl (map fst m) allowed.
Proof.
  induction m as [| [key j] m IH]; cbn [check_keys map fst app]; intros seen u H Hseen; [easy |].
  passed H. rewrite <- not_true_iff_false, among_iff in *. apply IH in H as []; [| now constructor].
  rewrite Permutation_middle. auto using incl_cons.
Qed.

Lemma reads_keys allowed : reads (read_keys allowed) (with_keys allowed).
Proof.
  intros [| | | m] a H; try easy. unfold read_keys in H. cbn [read_object bind] in H. passed H.
  injection H as <-. apply check_keys_sound in Heqo as [H ?]; [| constructor].
  rewrite app_nil_r in H. now constructor.
Qed.

Lemma reads_optional {A} m key (f : reader A) p o :
  read_optional m key f = Ok o -> reads f p -> optional m key p o.
Proof.
  unfold read_optional, optional. intros H K.
  destruct (member m key); passed H; injection H as <-; simpl; auto.
Qed.

Lemma reads_required {A} m key (f : reader A) p a :
  read_required m key f = Ok a -> reads f p -> required m key p a.
Proof. unfold read_required, required, optional. intros H K. passed H. now apply K. Qed.

Lemma required_defining {A} m key (f : reader A) p d l :
  read_required m key (read_defining f) = Ok (d, l) -> reads f p ->
  exists known, knows d known /\ required m key (defining p) (known, l).
Proof.
  unfold read_required, required, optional. intros H K. passed H. eapply read_defining_sound; eauto.
Qed.

Lemma optional_defining {A} m key (f : reader A) p o :
  read_optional m key (read_defining f) = Ok o -> reads f p ->
    exists r, optional m key (defining p) r.
Proof.
  unfold read_optional, optional. intros H K. destruct (member m key); [| now exists None].
  passed H. destruct a. edestruct (@read_defining_sound A) as (known & _ & ?); eauto.
  now exists (Some (known, l)).
Qed.

(** ** Objects that each define a name *)

Fixpoint read_in_turn {A} (item : dictionary -> fields -> outcome A) (known : dictionary)
    (l : list fields) (done : list A) : outcome (dictionary * list A) :=
  match l with
  | [] => Ok (known, rev' done)
  | m :: rest =>
      do name <- read_required m "name" read_text; do a <- item known m;
      do more <- declare known name; read_in_turn item more rest (a :: done)
  end.

Lemma read_in_turn_sound {A} f (p : names -> fields -> A -> Prop) ms :
  (forall d known m a, knows d known -> f d m = Ok a -> p known m a) ->
  forall d known done d' all, knows d known -> read_in_turn f d ms done = Ok (d', all) ->
  exists known' l, all = rev done ++ l /\ knows d' known' /\ in_turn p known ms (known', l).
Proof.
  intros Hf. induction ms as [| m ms IH]; cbn [read_in_turn]; intros d known done d' all K H.
  - injection H as <- <-. exists known, []. rewrite rev'_rev, app_nil_r. auto using no_turn.
  - passed H. edestruct declare_sound as [? K']; eauto.
    destruct (IH _ _ _ _ _ K' H) as (known' & l & -> & ? & ?). exists known', (a0 :: l).
    cbn [rev]. rewrite <- app_assoc. eauto 8 using next_turn, reads_required, reads_text.
Qed.

#[export] Hint Resolve reads_text reads_number reads_name reads_list reads_by_name reads_for_each
  reads_keys : reading.
