(** * Making mixtures from mixtures *)

From Packing.theory Require Export Chance.

Lemma expect_one L : expect L (fun _ => 1) == sum fst L.
Proof. apply sum_eq. intros. ring. Qed.

Definition drawn (L : outcomes) : outcomes := filter (fun o => less 0 (fst o)) L.

(** Outcomes of probability 0 can be left out. *)
Lemma drawn_mixture (G : vector -> Prop) L :
  (forall p z, In (p, z) L -> 0 <= p /\ (0 < p -> G z)) -> expect L (fun _ => 1) == 1 ->
  mixture G (drawn L) /\ forall g, expect (drawn L) g == expect L g.
Proof.
  intros HL Htotal. assert (Hsame : forall g, expect (drawn L) g == expect L g).
  { intros g. unfold expect, drawn. rewrite sum_filter. apply sum_eq. intros [p z] [? _]%HL. simpl.
    destruct (less_spec 0 p); [simpl | setoid_replace p with 0 by lra]; ring. }
  split; [split|]; trivial; [|now rewrite <- expect_one, Hsame].
  intros p z [[_ ?]%HL ?%less_true]%filter_In. auto.
Qed.

(** Draw [z] from [L], and with probability [q z] change it to [change z]. *)
Lemma branch (G H : vector -> Prop) L (q : vector -> Q) (change : vector -> vector) :
  mixture G L -> (forall z, G z -> 0 <= q z <= 1 /\ H z /\ H (change z)) ->
  exists M, mixture H M /\
            forall g, expect M g == expect L (fun z => q z * g (change z) + (1 - q z) * g z).
Proof.
  intros HL Hq.
  set (M := map (fun o => (fst o * q (snd o), change (snd o))) L
            ++ map (fun o => (fst o * (1 - q (snd o)), snd o)) L).
  assert (HM : forall g, expect M g == expect L (fun z => q z * g (change z) + (1 - q z) * g z)).
  { intros g. unfold expect, M. rewrite sum_app, !sum_map, <- sum_plus. apply sum_eq.
    intros. simpl. ring. }
  destruct (drawn_mixture H M) as [? Hsame].
  - intros p z [Hz|Hz]%in_app_iff; apply in_map_iff in Hz as ([r y] & [= <- <-] & Hy);
      destruct (proj1 HL r y Hy) as [? (? & ? & ?)%Hq]; (split; [nra | trivial]).
  - rewrite HM, (expect_eq L _ (fun _ => 1)) by (intros; ring). apply (expect_const 1 HL).
  - exists (drawn M). split; trivial. intros g. now rewrite Hsame.
Qed.

(** Draw from [L] with probability [t], and else from [M]. *)
Lemma blend G L M t :
  mixture G L -> mixture G M -> 0 <= t <= 1 ->
  exists N, mixture G N /\ forall g, expect N g == t * expect L g + (1 - t) * expect M g.
Proof.
  intros HL HM Ht. pose (scaled c (N : outcomes) := map (fun o => (c * fst o, snd o)) N).
  set (N := scaled t L ++ scaled (1 - t) M).
  assert (HN : forall g, expect N g == t * expect L g + (1 - t) * expect M g).
  { intros g. unfold expect, N, scaled. rewrite sum_app, !sum_map, <- !sum_scale.
    apply Qplus_comp; apply sum_eq; intros; simpl; ring. }
  destruct (drawn_mixture G N) as [? Hsame].
  - intros p z [Hz|Hz]%in_app_iff; apply in_map_iff in Hz as ([r y] & [= <- <-] & Hy);
      [apply HL in Hy as [] | apply HM in Hy as []]; (split; [nra | trivial]).
  - rewrite HN, (expect_const 1 HL), (expect_const 1 HM). ring.
  - exists (drawn N). split; trivial. intros g. now rewrite Hsame.
Qed.

Lemma mixture_weaken (G H : vector -> Prop) L :
  mixture G L -> (forall p z, In (p, z) L -> G z -> H z) -> mixture H L.
Proof. intros [HL Htotal] Hweaker. split; trivial. intros p z Hz. destruct (HL p z Hz). eauto. Qed.

Lemma certain (G : vector -> Prop) z : G z -> mixture G [(1, z)].
Proof. intros Hz. split; [|reflexivity]. now intros p y [[= <- <-]|[]]. Qed.

Lemma marginal_expect L e : marginal L e = expect L (fun z => z e).
Proof. reflexivity. Qed.

(** [x] is the average of a mixture of vectors of the kind [G]. *)
Definition hull (I : instance) (G : vector -> Prop) (x : vector) : Prop :=
  exists L, mixture G L /\ forall e, In e (edges I) -> marginal L e == x e.

Lemma hull_member I (G : vector -> Prop) z x :
  G z -> (forall e, In e (edges I) -> x e == z e) -> hull I G x.
Proof.
  intros Hz Hx. exists [(1, z)]. split; [now apply certain|]. intros e He.
  rewrite (Hx e He). unfold marginal. simpl. ring.
Qed.

Lemma hull_convex I G x y z t :
  hull I G y -> hull I G z -> 0 <= t <= 1 ->
  (forall e, In e (edges I) -> x e == t * y e + (1 - t) * z e) -> hull I G x.
Proof.
  intros (L & HL & Hy) (M & HM & Hz) Ht Hx. destruct (blend G L M t) as (N & HN & Hmix); trivial.
  exists N. split; trivial. intros e He. rewrite Hx, <- Hy, <- Hz by trivial.
  apply (Hmix (fun z => z e)).
Qed.

(** A guarantee holds for every smaller share too. *)
Lemma smaller_share I alpha alpha' x :
  well_formed I -> 0 <= alpha' <= alpha ->
  (exists L, lottery_for I alpha x L) -> exists L, lottery_for I alpha' x L.
Proof.
  intros wf [Hshare Hproduct]%share_of HL.
  apply (hull_convex I (solution I) _ (fun e => alpha * x e) (fun _ => 0) (alpha' / alpha) HL).
  - now apply (hull_member I _ _ _ (solution_empty wf)).
  - exact Hshare.
  - intros. rewrite <- Hproduct at 1. ring.
Qed.
