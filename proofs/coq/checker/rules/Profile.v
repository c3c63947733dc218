(** * The highest level that a list of changes reaches

    A change is a position and a number, and the level at [i] is the sum of the changes up to [i].
    A sweep finds the highest level in one pass. A profile is a tree over the positions that takes
    a few more changes at a logarithmic cost each, so that a long list can be shared. *)

From Packing.checker Require Export Linear.

Definition up_to (i : nat) : vector := fun k => if (k <=? i)%nat then 1 else 0.

Definition larger (a b : Q) : Q := if a <? b then b else a.

Lemma larger_le a b : a <= larger a b /\ b <= larger a b.
Proof. unfold larger. destruct (Qlt_bool_spec a b); lra. Qed.

(** ** The sweep *)

Fixpoint sweep (level highest : Q) (l : sparse) : Q :=
  match l with
  | [] => highest
  | p :: rest => let next := add level (snd p) in sweep next (larger highest next) rest
  end.

Definition peak : sparse -> Q := sweep 0 0.

Lemma sweep_sound i l : rising l -> forall level highest, level <= highest ->
  highest <= sweep level highest l /\ level + apply l (up_to i) <= sweep level highest l.
Proof.
  induction l as [| p l IH]; [cbn; intros; lra |]. intros [Hl Hlater]%rising_inv level highest H.
  rewrite apply_cons. cbn [sweep]. destruct (larger_le highest (add level (snd p))) as [? K].
  destruct (IH Hl _ _ K). pose proof (add_eq level (snd p)). unfold up_to at 1.
  destruct (Nat.leb_spec (fst p) i); [lra |]. unfold apply. rewrite sum_zero; [lra |].
  intros q Hq%Hlater. unfold up_to. destruct (Nat.leb_spec (fst q) i); [lia | lra].
Qed.

Lemma peak_sound l i : rising l -> apply l (up_to i) <= peak l.
Proof. intros H. destruct (sweep_sound i l H 0 0); unfold peak; lra. Qed.

(** ** Profiles *)

Inductive profile : Type := Flat | Split (lift top : Q) (left right : profile).

Definition top_of (t : profile) : Q := match t with Flat => 0 | Split _ top _ _ => top end.

Definition join (lift : Q) (l r : profile) : profile :=
  Split lift (add lift (larger (top_of l) (top_of r))) l r.

Definition parts (t : profile) : Q * profile * profile :=
  match t with Flat => (0, Flat, Flat) | Split lift _ l r => (lift, l, r) end.

Definition middle (lo hi : nat) : nat := Nat.div2 (lo + hi).

(** [t] stands for the positions from [lo] to [hi - 1]. Add [a] from the position [k] on. *)
Fixpoint raise (fuel lo hi k : nat) (a : Q) (t : profile) : profile :=
  if (hi <=? k)%nat then t else
  let '(lift, l, r) := parts t in
  if (k <=? lo)%nat then join (add lift a) l r else
  match fuel with
  | O => t
  | S less => join lift (raise less lo (middle lo hi) k a l) (raise less (middle lo hi) hi k a r)
  end.

Definition raise_all (n : nat) (l : sparse) (t : profile) : profile :=
  fold_left (fun t p => raise n O n (fst p) (snd p) t) l t.

Fixpoint level (t : profile) (lo hi i : nat) : Q :=
  match t with
  | Flat => 0
  | Split lift _ l r =>
      lift + if (i <? middle lo hi)%nat then level l lo (middle lo hi) i
             else level r (middle lo hi) hi i
  end.

Inductive joined : profile -> Prop :=
| flat_joined : joined Flat
| split_joined lift l r : joined l -> joined r -> joined (join lift l r).

Lemma top_sound t i : joined t -> forall lo hi, level t lo hi i <= top_of t.
Proof.
  induction 1 as [| lift l r _ Hl _ Hr]; intros lo hi; simpl; [lra |]. rewrite add_eq.
  destruct (larger_le (top_of l) (top_of r)).
  destruct (i <? _)%nat; [specialize (Hl lo (middle lo hi)) | specialize (Hr (middle lo hi) hi)];
    lra.
Qed.

Lemma raise_joined k a fuel : forall lo hi t, joined t -> joined (raise fuel lo hi k a t).
Proof.
  induction fuel; intros lo hi t []; cbn [raise parts join];
    destruct (hi <=? k)%nat, (k <=? lo)%nat; auto using joined; apply split_joined; auto.
Qed.

Lemma raise_level k a i fuel : forall lo hi t, (lo <= i < hi)%nat -> (hi - lo <= fuel)%nat ->
  level (raise fuel lo hi k a t) lo hi i == level t lo hi i + a * up_to i k.
Proof.
  induction fuel as [| fuel IH]; intros lo hi t Hi Hfuel; [lia |]. cbn [raise].
  assert (level t lo hi i == let '(lift, l, r) := parts t in level (join lift l r) lo hi i) as E.
  { destruct t; simpl; [destruct (i <? _)%nat |]; lra. }
  destruct (Nat.leb_spec hi k). { unfold up_to. destruct (Nat.leb_spec k i); [lia | lra]. }
  rewrite E. destruct (parts t) as [[lift l] r], (Nat.leb_spec k lo); cbn [join level].
  - rewrite add_eq. unfold up_to. destruct (Nat.leb_spec k i); [lra | lia].
  - assert (lo < middle lo hi < hi)%nat.
    { unfold middle. pose proof (Nat.div2_odd (lo + hi)). destruct (Nat.odd _); simpl in *; lia. }
    destruct (Nat.ltb_spec i (middle lo hi)); rewrite IH by lia; lra.
Qed.

Lemma raise_all_level n l t i :
  (i < n)%nat -> level (raise_all n l t) O n i == level t O n i + apply l (up_to i).
Proof. intros H. apply (sum_fold (fun t => level t O n i)). intros. apply raise_level; lia. Qed.

Lemma raise_all_joined n l : forall t, joined t -> joined (raise_all n l t).
Proof. induction l; simpl; auto using raise_joined. Qed.

Theorem profile_sound n l m i : (i < n)%nat ->
  apply l (up_to i) + apply m (up_to i) <= top_of (raise_all n m (raise_all n l Flat)).
Proof.
  intros H. eapply Qle_trans, (top_sound _ i); [| auto using raise_all_joined, joined].
  rewrite !raise_all_level by exact H. simpl. lra.
Qed.
