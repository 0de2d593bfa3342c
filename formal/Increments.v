(** The mean increments never fall, and arrival n + 1 adds 1/(n + 1) of them to the mean heaps. *)
From Coq Require Import ZArith QArith List Lqa Lia.
From Hammersley Require Import Statement Sums Words Comparison Greedy Expectation.
Import ListNotations.
Open Scope Q_scope.

Section Increments.
Variable k : nat.

(** The sum of f over the words of all n! permutations. *)
Definition total (n : nat) (f : word -> Q) := sum (fun p => f (greedy_word k p)) (permutations n).
Definition over_gaps (n : nat) (f : word -> Q) (w : word) := Σ i < S n, f (arrive k i w).

Lemma total_S n f : total (S n) f == total n (over_gaps n f).
Proof.
  unfold total. cbn [permutations]. rewrite sum_flat_map. apply sum_eq. intros p Hp.
  rewrite sum_map. apply sum_eq. intros r Hr%in_seq. now rewrite (rank_is_gap k n) by (easy || lia).
Qed.

Lemma total_le n f g : (forall w, length w = n -> f w <= g w) -> total n f <= total n g.
Proof. intros H. apply sum_le. intros p Hp. now apply H, length_word_of. Qed.

Definition favours_few_lives (f : word -> Q) := forall u v, below u v -> f v <= f u.

(** Less its first letter, a word of n + 1 arrivals is like one of n that has lost more lives.
    An arrival in the first gap brings back the whole word, less a life. One in any other gap is
    an arrival in the shorter word. *)
Theorem erasing_the_smallest n : forall f, favours_few_lives f ->
  to_Q (S n) * total n f <= total (S n) (fun w => f (tl w)).
Proof.
  induction n as [|n IH]; intros f Hf.
  { change (1 * (f [] + 0) <= f [] + 0). lra. }
  assert (Hnext : favours_few_lives (over_gaps n f)).
  { intros u v H. apply sum_le. intros i _. now apply Hf, arrival_keeps_order. }
  apply IH in Hnext. rewrite <- total_S in Hnext. rewrite (total_S (S n)), to_Q_S.
  apply Qle_trans with (total (S n) (fun w => f w + over_gaps n f (tl w))).
  - unfold total in *. rewrite sum_add. lra.
  - apply total_le. intros [|a w] Hw; [easy|]. unfold over_gaps at 2. rewrite sum_first.
    apply Qplus_le_l, Hf, (losing_a_life_keeps_order (a :: w)), below_refl.
Qed.

Definition increments (n : nat) (w : word) := Σ i < S n, indicator (starts_heap i w).
Definition mean_increments (n : nat) := total n (increments n) / to_Q (fact n).

Lemma fact_positive n : 0 < to_Q (fact n).
Proof. apply to_Q_positive, lt_O_fact. Qed.

Lemma fact_S n : to_Q (fact (S n)) == to_Q (S n) * to_Q (fact n).
Proof. apply (to_Q_mul (S n)). Qed.

Theorem mean_increments_never_fall n : mean_increments n <= mean_increments (S n).
Proof.
  assert (H : to_Q (S n) * total n (increments n) <= total (S n) (increments (S n))).
  { eapply Qle_trans; [apply erasing_the_smallest|apply total_le].
    - intros u v H. apply sum_le. intros i _. now apply lower_word_starts_more_heaps.
    - intros [|a w] Hw; [easy|]. unfold increments at 2. rewrite sum_first, <- Qplus_0_l at 1.
      apply Qplus_le_l. now destruct (starts_heap 0 _). }
  apply Qle_shift_div_l; [apply fact_positive|]. eapply Qle_trans; [|exact H].
  rewrite fact_S. unfold mean_increments. apply Qle_lteq. right. field.
  pose proof (fact_positive n). lra.
Qed.

Lemma total_roots_S n : to_Q (total_roots (greedy k) (S n)) ==
  to_Q (S n) * to_Q (total_roots (greedy k) n) + total n (increments n).
Proof.
  unfold total_roots, total. cbn [permutations].
  rewrite !sum_to_Q, sum_flat_map, <- sum_scale, <- sum_add. apply sum_eq. intros p _.
  unfold increments. rewrite sum_map, <- sum_const_upto, <- sum_add. apply sum_eq. intros r _.
  rewrite root_iff_starts_heap, to_Q_add. now destruct (starts_heap _ _).
Qed.

(** The mean heaps rise by the mean increments times the step of the harmonic sum. *)
Theorem mean_roots_S n : mean_roots (greedy k) (S n) ==
  mean_roots (greedy k) n + mean_increments n * (harmonic (S n) - harmonic n).
Proof.
  unfold mean_roots, mean_increments. cbn [harmonic]. rewrite total_roots_S, fact_S. field.
  pose proof (fact_positive n). pose proof (gaps_positive n). lra.
Qed.
End Increments.
