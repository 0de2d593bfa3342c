(** The paper's description of the interval language. Two counters read a word from left to right.
    They accept the reachable words, and those that meet the conditions. *)
From Coq Require Import List Arith Lia.
From Hammersley Require Import Statement IntervalStatement.
Import ListNotations.

Lemma length_take_digit_life w : length (take_digit_life w) = length w.
Proof. induction w as [|[[|a]|] w IH]; simpl; auto. Qed.

Lemma length_after_interval k u v w :
  length (u ++ Digit k :: v ++ Diamond :: take_digit_life w) = 2 + length (u ++ v ++ w).
Proof. repeat (rewrite !app_length; simpl). rewrite length_take_digit_life. lia. Qed.

Section IntervalWords.
Variable k : nat.

(** So far, [open] intervals have begun and not ended, and [pending] diamonds have taken no life.
    A digit a opens an interval, and has lost its k - a lives to pending diamonds. *)
Fixpoint accepts (open pending : nat) (w : list letter) : Prop :=
  match w with
  | [] => open = 0
  | Digit a :: rest => a <= k /\ k <= pending + a /\ accepts (S open) (pending + a - k) rest
  | Diamond :: rest => 0 < open /\ accepts (pred open) (S pending) rest
  end.

Lemma accepts_after_prefix w w' :
  (forall open pending, accepts open pending w -> accepts open pending w') ->
  forall u open pending, accepts open pending (u ++ w) -> accepts open pending (u ++ w').
Proof. intros H u. induction u as [|[a|] u IH]; simpl; intuition. Qed.

Lemma accepts_k open pending w : accepts open pending (Digit k :: w) <-> accepts (S open) pending w.
Proof. simpl. rewrite Nat.add_sub. intuition lia. Qed.

Lemma diamond_pays_for_a_life w : forall open pending,
  accepts open pending w -> accepts open (S pending) (take_digit_life w).
Proof.
  induction w as [|[[|a]|] w IH]; cbn [accepts take_digit_life]; intros open pending H.
  - easy.
  - destruct H as (Ha & Hlives & H). repeat split; try lia.
    replace (S pending + 0 - k) with (S (pending + 0 - k)) by lia. auto.
  - rewrite Nat.add_succ_comm. intuition lia.
  - intuition.
Qed.

Lemma close_an_interval v w : forall open pending, accepts open pending (v ++ w) ->
  accepts (S open) pending (v ++ Diamond :: take_digit_life w).
Proof.
  induction v as [|[a|] v IH]; simpl; intros open pending H.
  - split; [lia|now apply diamond_pays_for_a_life].
  - intuition.
  - destruct open; [easy|]. split; [lia|now apply IH].
Qed.

(** An arrival keeps a word accepted. *)
Lemma reachable_is_accepted w : interval_reachable k w -> accepts 0 0 w.
Proof.
  induction 1 as [|u v w _ IH]; [easy|]. revert IH. apply accepts_after_prefix.
  intros open pending H. now apply accepts_k, close_an_interval.
Qed.

(** Add 1 to the first digit, if there is one. *)
Lemma give_back_a_life w : ~ In (Digit k) w -> forall open pending, accepts open (S pending) w ->
  exists before, w = take_digit_life before /\ accepts open pending before.
Proof.
  induction w as [|[a|] w IH]; cbn [accepts In]; intros Hno_k open pending H.
  - now exists [].
  - exists (Digit (S a) :: w). assert (a <> k) by (intros ->; auto).
    cbn [accepts]. rewrite <- Nat.add_succ_comm. intuition lia.
  - destruct (IH ltac:(tauto) _ _ (proj2 H)) as (before & -> & Hbefore).
    now exists (Diamond :: before).
Qed.

(** Delete the first diamond, and give back the life that it took. *)
Lemma reopen_an_interval rest : ~ In (Digit k) rest ->
  forall open pending, accepts (S open) pending rest ->
  exists v w, rest = v ++ Diamond :: take_digit_life w /\ accepts open pending (v ++ w).
Proof.
  induction rest as [|[a|] rest IH]; simpl; intros Hno_k open pending H; [easy| |].
  - destruct H as (Ha & Hlives & H). destruct (IH ltac:(tauto) _ _ H) as (v & w & -> & Hbefore).
    now exists (Digit a :: v), w.
  - destruct (give_back_a_life rest ltac:(tauto) _ _ (proj2 H)) as (w & -> & Hw). now exists [], w.
Qed.

Definition letter_eq_dec (x y : letter) : {x = y} + {x <> y}.
Proof. decide equality. apply Nat.eq_dec. Defined.

(** The rightmost k and the next diamond can have been the last interval. *)
Lemma undo_an_interval after : In (Digit k) after ->
  forall open pending, accepts open pending after ->
  exists u v w, after = u ++ Digit k :: v ++ Diamond :: take_digit_life w /\
                accepts open pending (u ++ v ++ w).
Proof.
  induction after as [|x rest IH]; [easy|]. intros Hk open pending H.
  destruct (in_dec letter_eq_dec (Digit k) rest) as [Hlater|Hno_k].
  - destruct x as [a|]; [destruct H as (Ha & Hlives & H)|destruct H as (Hopen & H)];
      destruct (IH Hlater _ _ H) as (u & v & w & -> & Hbefore).
    + now exists (Digit a :: u), v, w.
    + now exists (Diamond :: u), v, w.
  - destruct Hk as [->|Hk]; [|easy]. apply accepts_k in H.
    destruct (reopen_an_interval rest Hno_k _ _ H) as (v & w & -> & Hbefore). now exists [], v, w.
Qed.

Lemma accepted_is_reachable w : accepts 0 0 w -> interval_reachable k w.
Proof.
  induction w as [after IH] using (induction_ltof1 _ (@length letter)). intros H.
  destruct after as [|x rest]; [constructor|].
  assert (Hfirst : x = Digit k) by (destruct x; simpl in H; [f_equal|]; lia).
  destruct (undo_an_interval (x :: rest) (or_introl Hfirst) _ _ H) as (u & v & w & E & Hbefore).
  rewrite E in *. constructor. apply IH; [|easy]. unfold ltof. rewrite length_after_interval. lia.
Qed.

(** The paper's conditions, for a word that follows a prefix which left these counters. *)
Definition prefix_fits (open pending : nat) (p : list letter) :=
  2 * diamonds p <= open + length p /\
  pending + list_sum (digits p) + (k + 1) * diamonds p >= k * length p.
Definition conditions_from (open pending : nat) (w : list letter) :=
  Forall (fun a => a <= k) (digits w) /\ 2 * diamonds w = open + length w /\
  forall p rest, w = p ++ rest -> prefix_fits open pending p.

Ltac count_letters :=
  unfold prefix_fits, diamonds, digits, list_sum in *;
  cbn [flat_map filter length app fold_right] in *; lia.

Lemma accepted_meets_conditions w : forall open pending,
  accepts open pending w -> conditions_from open pending w.
Proof.
  induction w as [|x w IH]; intros open pending H.
  { simpl in H. split; [constructor|]. split; [count_letters|].
    intros [|y p] rest E; [count_letters|easy]. }
  destruct x as [a|]; [destruct H as (Ha & Hlives & H)|destruct H as (Hopen & H)];
    destruct (IH _ _ H) as (Hdigits & Hhalf & Hprefixes).
  all: split; [simpl; auto|]; split; [count_letters|].
  all: intros [|y p] rest E; [count_letters|]; injection E as <- E%Hprefixes; count_letters.
Qed.

Lemma conditions_are_accepted w : forall open pending,
  conditions_from open pending w -> accepts open pending w.
Proof.
  induction w as [|x w IH]; intros open pending (Hdigits & Hhalf & Hprefixes).
  { cbn [accepts]. count_letters. }
  pose proof (Hprefixes [x] w eq_refl) as Hfirst.
  assert (Hlonger : forall p rest, w = p ++ rest -> prefix_fits open pending (x :: p)).
  { intros p rest ->. now apply (Hprefixes _ rest). }
  destruct x as [a|]; [apply Forall_cons_iff in Hdigits as [Ha Hdigits]; split; [easy|]|].
  all: split; [count_letters|]; apply IH; split; [easy|]; split; [count_letters|].
  all: intros p rest E%Hlonger; count_letters.
Qed.

Theorem reachable_iff_conditions w : interval_reachable k w <-> meets_interval_conditions k w.
Proof.
  change (meets_interval_conditions k w) with (conditions_from 0 0 w).
  split; auto using reachable_is_accepted, accepted_meets_conditions,
    conditions_are_accepted, accepted_is_reachable.
Qed.
End IntervalWords.
