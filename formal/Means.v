(** Means over the n! words. A prefix of a random word is itself a random word. *)
From Coq Require Import ZArith QArith List Lqa Lia.
From Hammersley Require Import Statement FrequencyStatement Sums Averages Words Expectation.
From Hammersley Require Import Windows Increments.
Import ListNotations.
Open Scope Q_scope.

Lemma firstn_take_life w : forall i, firstn i (take_life w) = take_life (firstn i w).
Proof. induction w as [|[|a] w IH]; intros [|i]; simpl; congruence. Qed.

Lemma arrival_inside_a_prefix k i : forall j w, (i <= j)%nat ->
  firstn (S j) (arrive k i w) = arrive k i (firstn j w).
Proof.
  induction i as [|i IH]; intros j w H; [unfold arrive; simpl; now rewrite firstn_take_life|].
  destruct j as [|j]; [lia|]. destruct w as [|a w]; [easy|].
  rewrite arrive_cons, !firstn_cons, arrive_cons, IH by lia. easy.
Qed.

Lemma arrival_past_a_prefix k j : forall i w, (j <= i)%nat -> (j <= length w)%nat ->
  firstn j (arrive k i w) = firstn j w.
Proof.
  induction j as [|j IH]; [easy|]. intros [|i] [|a w] Hi Hw; simpl in Hw; try lia.
  rewrite arrive_cons, !firstn_cons, IH by lia. easy.
Qed.

Section Means.
Variable k : nat.
Definition mean (n : nat) := average (words k n).

Lemma words_S n :
  words k (S n) = flat_map (fun w => map (fun i => arrive k i w) (seq 0 (S n))) (words k n).
Proof. easy. Qed.

Lemma count_words n : length (words k n) = fact n.
Proof.
  induction n as [|n IH]; [easy|]. rewrite words_S.
  rewrite (length_pairs (fun w i => arrive k i w)), seq_length, IH. apply Nat.mul_comm.
Qed.

Lemma words_are_windows n : forall w, In w (words k n) -> is_window k n w.
Proof.
  induction n as [|n IH]; [now intros w [<-|[]]; repeat constructor|]. rewrite words_S.
  intros w (u & [<- Hu]%IH & (i & <- & _)%in_map_iff)%in_flat_map.
  split; [apply length_arrive|now apply letters_arrive].
Qed.

Lemma mean_le n f g : (forall w, is_window k n w -> f w <= g w) -> mean n f <= mean n g.
Proof. intros H. apply average_le. auto using words_are_windows. Qed.

Lemma mean_eq n f g : (forall w, length w = n -> f w == g w) -> mean n f == mean n g.
Proof. intros H. apply average_eq. intros w [Hw _]%words_are_windows. auto. Qed.

Lemma mean_const n c : mean n (fun _ => c) == c.
Proof. apply average_const. rewrite count_words. apply lt_O_fact. Qed.

Lemma mean_add n f g : mean n (fun w => f w + g w) == mean n f + mean n g.
Proof. apply average_add. Qed.

Lemma mean_scale n c f : mean n (fun w => c * f w) == c * mean n f.
Proof. apply average_scale. Qed.

Lemma mean_count_is_mean n f : mean_count k n f == mean n (fun w => to_Q (f w)).
Proof. unfold mean_count, mean, average. now rewrite count_words, sum_to_Q. Qed.

Lemma sum_words_S n f : sum f (words k (S n)) == sum (over_gaps k n f) (words k n).
Proof. rewrite words_S, sum_flat_map. apply sum_eq. intros w _. now rewrite sum_map. Qed.

Lemma mean_S n f : to_Q (S n) * mean (S n) f == mean n (over_gaps k n f).
Proof.
  unfold mean, average. rewrite sum_words_S, !count_words, fact_S. field.
  pose proof (fact_positive n). pose proof (gaps_positive n). lra.
Qed.

(** The words are those of the permutations. *)
Lemma mean_is_total n f : mean n f == total k n f / to_Q (fact n).
Proof.
  unfold mean, average. rewrite count_words. apply Qmult_comp; [|easy]. revert f.
  induction n as [|n IH]; intros f; [easy|]. now rewrite sum_words_S, total_S, IH.
Qed.

Lemma mean_without_the_smallest n f : favours_few_lives f ->
  mean n f <= mean (S n) (fun w => f (tl w)).
Proof.
  intros H%(erasing_the_smallest k n). rewrite !mean_is_total.
  apply Qle_shift_div_l; [apply fact_positive|]. eapply Qle_trans; [|exact H].
  rewrite fact_S. apply Qle_lteq. right. field. pose proof (fact_positive n). lra.
Qed.

Theorem mean_of_a_prefix n : forall i f, (i <= n)%nat ->
  mean n (fun w => f (firstn i w)) == mean i f.
Proof.
  induction n as [|n IH]; intros i f Hi.
  { now replace i with O by lia. }
  destruct (Nat.eq_dec i (S n)) as [->|Hshorter].
  { apply mean_eq. intros w <-. now rewrite firstn_all. }
  destruct i as [|j]; [simpl firstn; rewrite mean_const; symmetry; apply (mean_const 0 (f []))|].
  apply (Qmult_inj_l _ _ (to_Q (S n))); [pose proof (gaps_positive n); lra|]. rewrite mean_S.
  rewrite (mean_eq n _ (fun w =>
    over_gaps k j f (firstn j w) + to_Q (n - j) * f (firstn (S j) w))).
  - rewrite mean_add, mean_scale, !IH, <- mean_S by lia.
    replace (S n) with (S j + (n - j))%nat by lia. rewrite to_Q_add. ring.
  - intros w Hw. unfold over_gaps. replace (S n) with (S j + (n - j))%nat by lia.
    rewrite sum_cut, <- sum_const_upto. apply Qplus_comp; apply sum_eq; intros i Hgap%in_seq.
    + now rewrite arrival_inside_a_prefix by lia.
    + now rewrite arrival_past_a_prefix by lia.
Qed.

(** An arrival brings k lives, and takes one unless it starts a heap. *)
Definition all_lives (w : word) := to_Q (list_sum w).

Lemma all_lives_app u w : all_lives (u ++ w) == all_lives u + all_lives w.
Proof. unfold all_lives. rewrite list_sum_app. apply to_Q_add. Qed.

Lemma all_lives_take_life w : all_lives (take_life w) == all_lives w - 1 + indicator (all_zeros w).
Proof.
  induction w as [|[|a] w IH]; [easy|exact IH|].
  change (to_Q (a + list_sum w) == to_Q (S (a + list_sum w)) - 1 + 0). rewrite to_Q_S. ring.
Qed.

Lemma all_lives_arrive i w :
  all_lives (arrive k i w) == all_lives w + (to_Q k - 1) + indicator (starts_heap i w).
Proof.
  unfold arrive, starts_heap. rewrite <- (firstn_skipn i w) at 3.
  change (k :: ?rest) with ([k] ++ rest). rewrite !all_lives_app, all_lives_take_life.
  unfold all_lives at 2. cbn [list_sum fold_right]. rewrite Nat.add_0_r. ring.
Qed.

Theorem mean_lives_S n : to_Q (S n) * (mean (S n) all_lives - mean n all_lives - (to_Q k - 1))
  == mean_increments k n.
Proof.
  pose proof (mean_S n all_lives) as H.
  rewrite (mean_eq n _ (fun w => to_Q (S n) * (all_lives w + (to_Q k - 1)) + increments n w)) in H.
  - rewrite mean_add, mean_scale, mean_add, mean_const, (mean_is_total n (increments n)) in H.
    unfold mean_increments. lra.
  - intros w _. unfold over_gaps, increments. rewrite <- sum_const_upto, <- sum_add.
    apply sum_eq. intros i _. apply all_lives_arrive.
Qed.
End Means.
