(** From permutations to words. No probability is needed: a mean is a sum over gaps. *)
From Coq Require Import ZArith QArith List Lqa Lia.
From Hammersley Require Import Statement Sums Permutations Words Greedy Fewest.
Import ListNotations.
Open Scope Q_scope.

Section Expectation.
Variable k : nat.

(** The mean number of heaps that the next m arrivals start, from the word w. *)
Fixpoint heaps_ahead (m : nat) (w : word) : Q :=
  match m with
  | O => 0
  | S m => (Σ i < S (length w), (indicator (starts_heap i w) + heaps_ahead m (arrive k i w)))
           / to_Q (S (length w))
  end.

Lemma gaps_positive n : 0 < to_Q (S n).
Proof. apply to_Q_positive. lia. Qed.

Lemma heaps_ahead_S m w :
  to_Q (S (length w)) * heaps_ahead (S m) w ==
  Σ i < S (length w), (indicator (starts_heap i w) + heaps_ahead m (arrive k i w)).
Proof. apply Qmult_div_r. pose proof (gaps_positive (length w)). lra. Qed.

Lemma harmonic_step n c : to_Q (S n) * c * (harmonic (S n) - harmonic n) == c.
Proof. cbn [harmonic]. field. pose proof (gaps_positive n). lra. Qed.

Definition final_heaps (m : nat) (p : list nat) :=
  to_Q (roots (greedy k p)) + heaps_ahead m (greedy_word k p).

Lemma mean_over_last_rank m n p : In p (permutations n) ->
  Σ r < S n, final_heaps m (extend p r) == to_Q (S n) * final_heaps (S m) p.
Proof.
  intros Hp. pose proof (heaps_ahead_S m (greedy_word k p)) as H.
  replace (length (greedy_word k p)) with n in H by (symmetry; now apply length_word_of).
  unfold final_heaps. rewrite Qmult_plus_distr_r, H, <- sum_const_upto, <- sum_add.
  apply sum_eq. intros r Hr%in_seq.
  rewrite (rank_is_gap k n), root_iff_starts_heap, to_Q_add, Qplus_assoc by (easy || lia).
  now destruct (starts_heap _ _).
Qed.

Lemma sum_over_permutations n : forall m,
  sum (final_heaps m) (permutations n) == to_Q (fact n) * heaps_ahead (n + m) [].
Proof.
  induction n as [|n IH]; intros m.
  { change (0 + heaps_ahead m [] + 0 == 1 * heaps_ahead m []). ring. }
  change (fact (S n)) with (S n * fact n)%nat. cbn [permutations].
  rewrite to_Q_mul, Nat.add_succ_comm, <- Qmult_assoc, <- IH, <- sum_scale, sum_flat_map.
  apply sum_eq. intros p Hp. rewrite sum_map. now apply mean_over_last_rank.
Qed.

Theorem mean_roots_is_heaps_ahead n : mean_roots (greedy k) n == heaps_ahead n [].
Proof.
  pose proof (to_Q_positive _ (lt_O_fact n)). unfold mean_roots, total_roots.
  rewrite sum_to_Q, (sum_eq _ (final_heaps 0)) by (intros; unfold final_heaps; simpl; ring).
  rewrite sum_over_permutations, Nat.add_0_r. field. lra.
Qed.

(** The first M arrivals change only the constant. The sign is 1 for the upper bound, and -1 for
    the lower. *)
Variables (sign c : Q).
Definition bounded_from (w : word) :=
  exists C, forall m, sign * heaps_ahead m w <= sign * c * harmonic (length w + m) + C.

Lemma sum_bounded (f : nat -> nat -> Q) (b : nat -> Q) n :
  (forall i, exists C, forall m, f i m <= b m + C) ->
  exists C, forall m, Σ i < n, f i m <= to_Q n * (b m + C).
Proof.
  intros H. assert (exists C, forall i m, In i (seq 0 n) -> f i m <= b m + C) as [C HC].
  { induction (seq 0 n) as [|i l [C IH]]; [now exists 0|]. destruct (H i) as [D HD].
    exists (C * C + D * D + 1). intros j m [<-|Hj%(IH j m)]; specialize (HD m); nra. }
  exists C. intros m. rewrite <- sum_const_upto. apply sum_le. auto.
Qed.

Lemma bounded_one_arrival_earlier w : (forall i, bounded_from (arrive k i w)) -> bounded_from w.
Proof.
  intros H. set (b m := sign * c * harmonic (length w + m)).
  destruct (sum_bounded (fun i m => sign * (indicator (starts_heap i w) +
    heaps_ahead m (arrive k i w))) (fun m => b (S m)) (S (length w))) as [C HC].
  { intros i. destruct (H i) as [C HC]. exists (sign * indicator (starts_heap i w) + C).
    intros m. specialize (HC m). rewrite length_arrive, Nat.add_succ_comm in HC. unfold b. lra. }
  exists (C * C + b O * b O + 1). intros m. fold (b m). destruct m as [|m]; [simpl; nra|].
  specialize (HC m). rewrite sum_scale, <- heaps_ahead_S in HC.
  apply Qle_trans with (b (S m) + C); [|nra].
  apply (Qmult_le_l _ _ _ (gaps_positive (length w))). lra.
Qed.

Theorem start_at_length M : (forall w, length w = M -> letters k w -> bounded_from w) ->
  exists C, forall n, sign * mean_roots (greedy k) n <= sign * c * harmonic n + C.
Proof.
  intros H. assert (bounded_from []) as [C HC].
  { assert (Hall : forall d w, (d + length w)%nat = M -> letters k w -> bounded_from w).
    { induction d as [|d IH]; [easy|]. intros w Hd Hw. apply bounded_one_arrival_earlier.
      intros i. apply IH; [rewrite length_arrive; lia|now apply letters_arrive]. }
    apply (Hall M); [apply Nat.add_0_r|constructor]. }
  exists C. intros n. rewrite mean_roots_is_heaps_ahead. apply HC.
Qed.
End Expectation.
