(** * Sparse linear forms

    Terms at the same position add up. The functions here keep a form [rising] if their arguments
    are, so that like terms are always collected. *)

From Packing.checker Require Export Table Certificate.

Definition apply (l : sparse) (x : vector) : Q := sum (fun p => snd p * x (fst p)) l.
Definition evaluate (l : sparse) (x : vector) : Q := products snd (fun p => x (fst p)) l.
Definition nonnegative (l : sparse) : bool := forallb (fun p => 0 <=? snd p) l.

Lemma evaluate_eq l x : evaluate l x == apply l x.
Proof. apply products_eq. Qed.

Lemma apply_cons p l x : apply (p :: l) x = snd p * x (fst p) + apply l x.
Proof. reflexivity. Qed.

Lemma apply_le l x y : nonnegative l = true -> (forall k, x k <= y k) -> apply l x <= apply l y.
Proof.
  unfold nonnegative. intros Hl H. facts. apply sum_le. intros p Hp.
  specialize (Hl p Hp). specialize (H (fst p)). facts. nra.
Qed.

Lemma apply_ext l x y : (forall k, x k == y k) -> apply l x == apply l y.
Proof. intros H. apply sum_eq. intros. now rewrite H. Qed.

Lemma apply_minus l x y : apply l (fun k => x k - y k) == apply l x - apply l y.
Proof. unfold apply. induction l; simpl; lra. Qed.

Lemma coefficient_apply l k : coefficient l k == apply l (fun j => if (j =? k)%nat then 1 else 0).
Proof. apply sum_eq. intros p _. destruct (fst p =? k)%nat; lra. Qed.

Lemma coefficient_nonnegative l k : (forall p, In p l -> 0 <= snd p) -> 0 <= coefficient l k.
Proof. intros H. apply sum_nonnegative. intros p Hp. destruct (_ =? _)%nat; [auto | lra]. Qed.

Lemma coefficient_absent l k : ~ In k (map fst l) -> coefficient l k == 0.
Proof.
  intros H. apply sum_zero. intros p Hp. destruct (Nat.eqb_spec (fst p) k) as [<- |]; [| easy].
  now apply (in_map fst) in Hp.
Qed.

(** ** Rising positions *)

Definition earlier {A} (p q : nat * A) : Prop := (fst p < fst q)%nat.
Definition rising {A} : list (nat * A) -> Prop := Sorted earlier.
Definition is_rising {A} : list (nat * A) -> bool := in_order (fun p q => fst p <? fst q)%nat.

Lemma is_rising_sound {A} (l : list (nat * A)) : is_rising l = true -> rising l.
Proof.
  unfold rising. induction l as [| a [| b l] IH]; auto. intros [H%Nat.ltb_lt ?]%andb_prop. auto.
Qed.

Lemma rising_inv {A} (p : nat * A) l :
  rising (p :: l) -> rising l /\ forall q, In q l -> (fst p < fst q)%nat.
Proof.
  intros H. split; [now apply Sorted_inv in H |].
  apply Forall_forall, (Sorted_extends (R := earlier)), H.
  intros ? ? ?. apply Nat.lt_trans.
Qed.

Lemma rising_distinct {A} (l : list (nat * A)) : rising l -> NoDup (map fst l).
Proof.
  induction l; [constructor |]. intros [? H]%rising_inv. constructor; auto.
  intros (q & ? & ?%H)%in_map_iff. lia.
Qed.

Lemma coefficient_distinct l k a : NoDup (map fst l) -> In (k, a) l -> coefficient l k == a.
Proof.
  induction l as [| [j b] l IH]; [easy |]. intros [Hj Hl]%NoDup_cons_iff.
  change (coefficient (_ :: l) k) with ((if (j =? k)%nat then b else 0) + coefficient l k).
  intros [[= -> ->] | H].
  - rewrite Nat.eqb_refl, coefficient_absent by trivial. lra.
  - rewrite IH by trivial. destruct (Nat.eqb_spec j k) as [-> |]; [| lra].
    now apply (in_map fst) in H.
Qed.

Lemma get_coefficient l k : NoDup (map fst l) -> get 0 (put_all l nothing) k == coefficient l k.
Proof.
  intros Hl. unfold get. pose proof (look_put_all l k nothing) as H. rewrite look_nothing in H.
  symmetry. destruct (look _ k); [apply coefficient_distinct | apply coefficient_absent];
    now intuition.
Qed.

(** ** Sums of forms *)

Fixpoint plus_onto (l : sparse) : sparse -> sparse -> sparse :=
  fix inner m done :=
    match l, m with
    | [], rest | rest, [] => rev_append done rest
    | p :: l', q :: m' =>
        if (fst p <? fst q)%nat then plus_onto l' m (p :: done)
        else if (fst p =? fst q)%nat then plus_onto l' m' ((fst p, add (snd p) (snd q)) :: done)
        else inner m' (q :: done)
    end.

Lemma apply_plus_onto x l : forall m done,
  apply (plus_onto l m done) x == apply l x + apply m x + apply done x.
Proof.
  unfold apply.
  induction l as [| p l IH]; induction m as [| q m IHm]; intros done; cbn [plus_onto];
    rewrite ?rev_append_rev, ?sum_app, ?sum_rev; try (simpl; lra).
  destruct (_ <? _)%nat; [| destruct (Nat.eqb_spec (fst p) (fst q)) as [E |]];
    [rewrite IH | rewrite IH | rewrite IHm]; simpl; rewrite ?add_eq, ?E; lra.
Qed.

Lemma plus_onto_rising l : forall m, rising l -> rising m -> exists r, rising r /\
  (forall x, HdRel earlier x l -> HdRel earlier x m -> HdRel earlier x r) /\
  forall done, plus_onto l m done = rev_append done r.
Proof.
  unfold rising. induction l as [| p l IH]; [intros m; exists m; now destruct m |].
  induction m as [| q m IHm]; intros Hl Hm; [now exists (p :: l) |].
  cbn [plus_onto] in *. destruct (Sorted_inv Hl) as [? Hp], (Sorted_inv Hm) as [? Hq].
  destruct (Nat.ltb_spec (fst p) (fst q)); [| destruct (Nat.eqb_spec (fst p) (fst q))].
  - destruct (IH (q :: m)) as (r & ? & ? & E); trivial. exists (p :: r).
    repeat split; [auto | intros x ?%HdRel_inv; auto | intros; apply E].
  - destruct (IH m) as (r & ? & K & E); trivial. exists ((fst p, add (snd p) (snd q)) :: r).
    repeat split; [| intros x ?%HdRel_inv; auto | intros; apply E].
    constructor; trivial. apply K; [destruct Hp | destruct Hq]; constructor; trivial.
    unfold earlier in *. simpl. lia.
  - destruct IHm as (r & ? & K & E); trivial. exists (q :: r).
    repeat split; [| intros x _ ?%HdRel_inv; auto | intros; apply E].
    constructor; trivial. apply K; trivial. constructor. unfold earlier. lia.
Qed.

Definition add_forms (forms : list sparse) : sparse :=
  balanced (fun l m => plus_onto l m []) [] forms.

Lemma apply_add_forms forms x : apply (add_forms forms) x == sum (fun l => apply l x) forms.
Proof.
  apply (sum_balanced (fun l => apply l x)); [| easy]. intros. rewrite apply_plus_onto.
  apply Qplus_0_r.
Qed.

Lemma add_forms_rising forms : Forall rising forms -> rising (add_forms forms).
Proof.
  apply balanced_keeps; [| constructor]. intros l m Hl Hm.
  now destruct (plus_onto_rising l m Hl Hm) as (r & ? & _ & ->).
Qed.

(** The same form, with rising positions. *)
Definition collect (l : sparse) : sparse :=
  if is_rising l then l else add_forms (rev_map (fun p => [p]) l).

Lemma apply_collect l x : apply (collect l) x == apply l x.
Proof.
  unfold collect. destruct (is_rising l); [easy |]. rewrite apply_add_forms, sum_rev_map.
  apply sum_eq. intros. apply Qplus_0_r.
Qed.

Lemma collect_rising l : rising (collect l).
Proof.
  unfold collect. destruct (is_rising l) eqn:E; [now apply is_rising_sound |].
  apply add_forms_rising. rewrite rev_map_eq. apply Forall_rev, Forall_map, Forall_forall.
  repeat constructor.
Qed.

Lemma coefficient_collect l k : coefficient (collect l) k == coefficient l k.
Proof. now rewrite !coefficient_apply, apply_collect. Qed.

Definition scale (factor : Q) (l : sparse) : sparse :=
  map' (fun p => (fst p, mul factor (snd p))) l.
Definition negate (l : sparse) : sparse := map' (fun p => (fst p, - snd p)) l.

Lemma apply_scale factor l x : apply (scale factor l) x == factor * apply l x.
Proof.
  unfold apply, scale. rewrite map'_map, sum_map, <- sum_scale. apply sum_eq. intros. simpl.
  rewrite mul_eq. lra.
Qed.

Lemma apply_negate l x : apply (negate l) x == - apply l x.
Proof. unfold apply, negate. rewrite map'_map. induction l; simpl; lra. Qed.

(** [start] plus the sum of [y_k] times [forms k]. *)
Definition combine (start y : sparse) (forms : nat -> sparse) : sparse :=
  add_forms (start :: rev_map (fun p => scale (snd p) (forms (fst p))) y).

Lemma apply_combine start y forms x :
  apply (combine start y forms) x == apply start x + apply y (fun k => apply (forms k) x).
Proof.
  unfold combine. rewrite apply_add_forms. cbn [sum]. rewrite sum_rev_map.
  apply Qplus_inj_l, sum_eq. intros. apply apply_scale.
Qed.

Lemma combine_rising y forms : (forall k, rising (forms k)) -> rising (combine [] y forms).
Proof.
  intros H. apply add_forms_rising. constructor; [constructor |]. rewrite rev_map_eq.
  apply Forall_rev, Forall_map, Forall_forall. intros p _. unfold scale. rewrite map'_map.
  induction (H (fst p)) as [| ? ? ? ? Hhead]; constructor; trivial. destruct Hhead; now constructor.
Qed.

#[global] Opaque collect combine scale negate.
