(** * Rational arithmetic that stays fast

    Coq's own operations on [Q] never cancel. These compute the same values, and cancel wherever
    that takes linear time. Long numbers mostly share one long denominator, and then the search
    for a further common factor would cost far more than all the rest. *)

From Packing.checker Require Export Summation.

Definition reduce (q : Q) : Q :=
  let g := Z.gcd (Qnum q) (Zpos (Qden q)) in (Qnum q / g) # Z.to_pos (Zpos (Qden q) / g).

Definition short_bound : Z := 2 ^ 256.

Definition cancel (n : Z) (d : positive) : Q :=
  if (Zpos d =? 1)%Z then n # d
  else if (Zpos d <? short_bound)%Z || (Z.abs n <? short_bound)%Z then reduce (n # d) else n # d.

Definition mul (a b : Q) : Q := cancel (Qnum a) (Qden b) * cancel (Qnum b) (Qden a).

(** Here the program stops, with no verdict, at a denominator past the stated limit. *)
Definition limited (denominator : positive) : positive := denominator.

(** Only the common factor of the two denominators can cancel against their sum. *)
Definition add (a b : Q) : Q :=
  if (Zpos (Qden a) =? Zpos (Qden b))%Z then cancel (Qnum a + Qnum b) (Qden a) else
  let g := Z.gcd (Zpos (Qden a)) (Zpos (Qden b)) in
  let s := (Zpos (Qden a) / g)%Z in
  let t := (Zpos (Qden b) / g)%Z in
  let q := cancel (Qnum a * t + Qnum b * s) (Z.to_pos g) in
  Qnum q # limited (Qden q * Z.to_pos (s * t)).

Lemma common_factor n d : let g := Z.gcd n (Zpos d) in
  (0 < g /\ n = g * (n / g) /\ Zpos d = g * (Zpos d / g))%Z.
Proof.
  intros g. assert (0 < g)%Z.
  { pose proof (Z.gcd_nonneg n (Zpos d)). pose proof (Z.gcd_eq_0_r n (Zpos d)). lia. }
  repeat split; trivial; apply Z.div_exact, Z.mod_divide; try lia;
    [apply Z.gcd_divide_l | apply Z.gcd_divide_r].
Qed.

Lemma reduce_eq q : reduce q == q.
Proof.
  destruct q as [n d]. unfold reduce, Qeq. cbn [Qnum Qden].
  destruct (common_factor n d) as (Hg & Hn & Hd).
  set (g := Z.gcd _ _) in *. set (s := (n / g)%Z) in *. set (t := (Zpos d / g)%Z) in *.
  clearbody s t g. rewrite Z2Pos.id by nia. rewrite Hd, Hn. ring.
Qed.

Lemma cancel_eq n d : cancel n d == n # d.
Proof. unfold cancel. destruct (_ =? _)%Z; [| destruct (_ || _)]; now rewrite ?reduce_eq. Qed.

Lemma mul_eq a b : mul a b == a * b.
Proof. unfold mul. rewrite !cancel_eq. unfold Qeq. simpl. lia. Qed.

Lemma add_eq a b : add a b == a + b.
Proof.
  destruct a as [m c], b as [n d]. unfold add, limited. cbn [Qnum Qden].
  destruct (Z.eqb_spec (Zpos c) (Zpos d)) as [[= ->] | _].
  { rewrite cancel_eq. unfold Qeq. simpl. lia. }
  destruct (common_factor (Zpos c) d) as (Hg & Hc & Hd).
  set (g := Z.gcd _ _) in *. set (s := (Zpos c / g)%Z) in *. set (t := (Zpos d / g)%Z) in *.
  clearbody s t g. assert (0 < s /\ 0 < t)%Z by nia.
  transitivity (cancel (m * t + n * s) (Z.to_pos g) * (1 # Z.to_pos (s * t))).
  - unfold Qmult. cbn [Qnum Qden]. now rewrite Z.mul_1_r.
  - rewrite cancel_eq. unfold Qeq, Qmult, Qplus. cbn [Qnum Qden].
    rewrite !Pos2Z.inj_mul, !Z2Pos.id, Hc, Hd by nia. ring.
Qed.

(** ** A common denominator

    Two long denominators with no common factor cost a long search each time that they meet. So
    numbers that will meet often are first put over one, unless that makes them much longer. *)

Definition may_grow (d common : Z) : bool := (common <=? d * d * (d * d))%Z.

Definition common_denominator (l : list Q) : positive :=
  Z.to_pos (fold_left (fun common q =>
    let d := Zpos (Qden q) in
    if (d <? short_bound)%Z then common else
    let next := Z.lcm common d in if may_grow d next then next else common) l 1%Z).

Definition over (common : positive) (q : Q) : Q :=
  let d := Zpos (Qden q) in
  if (d <? short_bound)%Z then q else
  let times := (Zpos common / d)%Z in
  if (d * times =? Zpos common)%Z && may_grow d (Zpos common) then (Qnum q * times) # common else q.

Lemma over_eq common q : over common q == q.
Proof.
  unfold over. destruct (_ <? _)%Z; [easy |].
  generalize (Zpos common / Zpos (Qden q))%Z as times. intros times.
  destruct (Z.eqb_spec (Zpos (Qden q) * times) (Zpos common)) as [E |]; [| easy].
  destruct (may_grow _ _); [| easy]. unfold Qeq. cbn [andb Qnum Qden]. rewrite <- E. ring.
Qed.

(** ** Tests *)

Infix "<=?" := Qle_bool : Q_scope.
Definition Qlt_bool (a b : Q) : bool := negb (b <=? a).
Infix "<?" := Qlt_bool : Q_scope.
Infix "==?" := Qeq_bool (at level 70) : Q_scope.
Definition is_whole (q : Q) : bool := q ==? floor q.

Lemma Qlt_bool_iff a b : (a <? b) = true <-> a < b.
Proof.
  unfold Qlt_bool. rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff. lra.
Qed.

Lemma Qlt_bool_spec a b : BoolSpec (a < b) (b <= a) (a <? b).
Proof.
  pose proof (Qlt_bool_iff a b) as H. destruct (a <? b); constructor; [tauto |].
  apply Qnot_lt_le. now rewrite <- H.
Qed.

Lemma is_whole_sound q : is_whole q = true -> whole q.
Proof. exists (Qfloor q). now apply Qeq_bool_iff. Qed.

(** Turn each test that is known to have passed into the fact that it tests. *)
Ltac facts := repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H as [? ?]
  | H : Qle_bool _ _ = true |- _ => apply Qle_bool_iff in H
  | H : Qlt_bool _ _ = true |- _ => apply Qlt_bool_iff in H
  | H : Qeq_bool _ _ = true |- _ => apply Qeq_bool_iff in H
  | H : Nat.ltb _ _ = true |- _ => apply Nat.ltb_lt in H
  | H : is_whole _ = true |- _ => apply is_whole_sound in H
  | H : forallb _ _ = true |- _ => rewrite forallb_forall in H
  end.

(** ** Sums *)

(** [sum] in a balanced tree, so that few additions meet a long common denominator. *)
Definition total {A} (f : A -> Q) (l : list A) : Q := balanced add 0 (rev_map f l).

Lemma total_eq {A} (f : A -> Q) l : total f l == sum f l.
Proof. unfold total. now rewrite (sum_balanced (fun q => q) _ _ _ add_eq), sum_rev_map. Qed.

(** The sum of [f a * g a]. *)
Definition products {A} (f g : A -> Q) (l : list A) : Q := total (fun a => mul (f a) (g a)) l.

Lemma products_eq {A} (f g : A -> Q) l : products f g l == sum (fun a => f a * g a) l.
Proof. unfold products. rewrite total_eq. apply sum_eq. intros. apply mul_eq. Qed.

#[global] Opaque reduce over mul add total products.
