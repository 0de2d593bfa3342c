(** The effective language: the interval words, less their diamonds, are the dominant words. *)
From Coq Require Import List Arith Lia.
From Hammersley Require Import Statement IntervalStatement Dominant IntervalWords.
Import ListNotations.

Lemma digits_app u w : digits (u ++ w) = digits u ++ digits w.
Proof. apply flat_map_app. Qed.

Lemma digits_take_life w : digits (take_digit_life w) = take_life (digits w).
Proof. induction w as [|[[|a]|] w IH]; simpl; congruence. Qed.

Lemma cut_between_digits w : forall y z, digits w = y ++ z ->
  exists u v, w = u ++ v /\ digits u = y /\ digits v = z.
Proof.
  induction w as [|x w IH]; intros [|b y] z E; [now exists [], []|easy|now exists [], (x :: w)|].
  destruct x as [a|]; simpl in E.
  - injection E as -> (u & v & -> & <- & <-)%IH. now exists (Digit b :: u), v.
  - destruct (IH (b :: y) z E) as (u & v & -> & Hu & Hv). now exists (Diamond :: u), v.
Qed.

(** A tree arrival is an interval with both ends in one gap. *)
Lemma tree_word_is_effective k z :
  reachable k z -> exists w, interval_reachable k w /\ digits w = z.
Proof.
  induction 1 as [|y z _ (w & Hw & E)]; [exists []; split; constructor|].
  apply cut_between_digits in E as (u & v & -> & <- & <-).
  exists (u ++ Digit k :: [] ++ Diamond :: take_digit_life v). split; [now apply one_more|].
  rewrite digits_app. simpl. now rewrite digits_take_life.
Qed.

(** The two counters add up to the structural difference of the digits read so far. *)
Lemma accepted_stays_positive k w : forall open pending,
  accepts k open pending w -> stays_positive k (open + pending) (digits w).
Proof.
  induction w as [|[a|] w IH]; simpl; intros open pending H; [easy| |].
  - destruct H as (Ha & Hlives & H%IH). repeat split; [easy|lia|].
    now replace (open + pending + a + 1 - k) with (S open + (pending + a - k)) by lia.
  - destruct H as (Hopen & H%IH). now replace (open + pending) with (pred open + S pending) by lia.
Qed.

Theorem effective_iff_dominant k z : 1 <= k ->
  (exists w, interval_reachable k w /\ digits w = z) <-> dominant k z.
Proof.
  intros Hk. split.
  - intros (w & H%reachable_is_accepted%accepted_stays_positive & <-).
    now apply (stays_positive_iff_prefixes k Hk _ 0).
  - intros H. now apply tree_word_is_effective, reachable_iff_dominant.
Qed.
