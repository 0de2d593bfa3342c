(** Arrivals in a word. Gap i has i letters to its left; the manual counts from the right. *)
From Coq Require Import List Arith Lia Bool.
From Hammersley Require Import Statement.
Import ListNotations.

Notation word := (list nat).
Definition all_zeros (w : word) := forallb (Nat.eqb 0) w.
Definition arrive (k i : nat) (w : word) := firstn i w ++ k :: take_life (skipn i w).
Definition starts_heap (i : nat) (w : word) := all_zeros (skipn i w).

Lemma length_take_life w : length (take_life w) = length w.
Proof. induction w as [|[|a] w IH]; simpl; auto. Qed.

Lemma length_arrive k i w : length (arrive k i w) = S (length w).
Proof.
  unfold arrive. rewrite <- (firstn_skipn i w) at 3. rewrite !app_length. simpl.
  rewrite length_take_life. lia.
Qed.

Lemma arrive_cons k i a w : arrive k (S i) (a :: w) = a :: arrive k i w.
Proof. easy. Qed.

Lemma take_life_app s v :
  take_life (s ++ v) = take_life s ++ if all_zeros s then take_life v else v.
Proof. induction s as [|[|a] s IH]; simpl; [easy|now rewrite IH|easy]. Qed.

Lemma arrive_in_suffix k s i v : arrive k (length s + i) (s ++ v) = s ++ arrive k i v.
Proof. induction s as [|a s IH]; [easy|]. simpl. now rewrite arrive_cons, IH. Qed.

Lemma starts_heap_in_suffix s i v : starts_heap (length s + i) (s ++ v) = starts_heap i v.
Proof. now induction s. Qed.

Lemma arrive_in_prefix k i s v : i <= length s ->
  arrive k i (s ++ v) = arrive k i s ++ if starts_heap i s then take_life v else v.
Proof.
  intros H. unfold arrive. rewrite firstn_app, skipn_app. replace (i - length s) with 0 by lia.
  simpl. now rewrite take_life_app, <- !app_assoc.
Qed.

Lemma starts_heap_in_prefix i s v : i <= length s ->
  starts_heap i (s ++ v) = starts_heap i s && all_zeros v.
Proof.
  intros H. unfold starts_heap. rewrite skipn_app. replace (i - length s) with 0 by lia.
  apply forallb_app.
Qed.

(** Letters stay in the alphabet 0..k. *)
Definition letters (k : nat) := Forall (fun a => a <= k).

Lemma letters_take_life k w : letters k w -> letters k (take_life w).
Proof. induction 1 as [|[|a]]; constructor; auto; lia. Qed.

Lemma letters_arrive k i w : letters k w -> letters k (arrive k i w).
Proof.
  rewrite <- (firstn_skipn i w) at 1. intros [Hleft Hright]%Forall_app.
  apply Forall_app. split; [easy|]. constructor; [easy|now apply letters_take_life].
Qed.
