(** "The window bound" of docs/mathematics.md, for every k and every function g. The real window u
    stays below the state v of the window chain, which ignores arrivals left of the window. *)
From Coq Require Import ZArith QArith List Lqa Lia Bool.
From Hammersley Require Import Statement Sums Words Comparison Greedy Fewest Expectation Windows.
Import ListNotations.
Open Scope Q_scope.

(** A word of n letters earns its reward divided by n + 1, and [ahead m] is the mean that the next m
    words earn. The heaps are one such sum, and the frequencies of factors come from others. *)
Section Rewards.
Variables (k M : nat) (lambda : Q) (g reward : word -> Q) (ahead : nat -> word -> Q).
Hypothesis nothing_ahead : forall w, ahead 0%nat w == 0.
Hypothesis one_more_word : forall m w,
  to_Q (S (length w)) * ahead (S m) w == reward w + Σ i < S (length w), ahead m (arrive k i w).
Hypothesis valid :
  forall s u v, is_window k M v -> below u v -> lambda <= reward (s ++ u) + D k M g v.

Lemma ahead_at_least greatest : (forall v, is_window k M v -> g v <= greatest) ->
  forall m n s u v, is_window k M v -> below u v -> n = (length s + M)%nat ->
  lambda * (harmonic (n + m) - harmonic n) - greatest + g v <= ahead m (s ++ u).
Proof.
  intros Hgreatest. induction m as [|m IH]; intros n s u v Hv Hu Hn.
  { rewrite Nat.add_0_r, nothing_ahead. specialize (Hgreatest v Hv). lra. }
  assert (Hlength : length u = M) by (rewrite (below_length u v Hu); apply Hv).
  set (rest := lambda * (harmonic (S n + m) - harmonic (S n)) - greatest + g v).
  assert (Hsum : reward (s ++ u)
    + (Σ i < length s, rest + Σ i < S M, (rest + (g (T k i v) - g v)))
    <= to_Q (S n) * ahead (S m) (s ++ u)).
  { replace n with (length (s ++ u)) by (rewrite app_length; lia).
    rewrite one_more_word, app_length, Hlength, plus_n_Sm, sum_cut.
    apply Qplus_le_r, Qplus_le_compat; apply sum_le; intros i Hi%in_seq; unfold rest.
    - rewrite arrive_in_prefix by lia. apply IH; [easy| |].
      + destruct (starts_heap i s); auto using losing_a_life_keeps_order.
      + rewrite length_arrive. lia.
    - rewrite arrive_in_window.
      eapply Qle_trans; [|apply (IH (S n) _ _ (T k i v))]; [lra|now apply window_T| |].
      + unfold T. now destruct (arrival_keeps_order k i u v Hu); [constructor|].
      + rewrite app_length. simpl. lia. }
  rewrite sum_add, !sum_const_upto in Hsum. specialize (valid s u v Hv Hu). unfold D in valid.
  apply (Qmult_le_l _ _ _ (gaps_positive n)), Qle_trans with (to_Q (S n) * rest + lambda).
  - unfold rest. rewrite Nat.add_succ_comm. pose proof (harmonic_step n lambda). lra.
  - replace (S n) with (length s + S M)%nat at 1 by lia. rewrite to_Q_add. lra.
Qed.

Lemma ahead_of_a_window : exists C, forall m v, is_window k M v ->
  lambda * (harmonic (M + m) - harmonic M) - C <= ahead m v.
Proof.
  destruct (bounded_on_windows k M g) as [G HG]. exists (2 * G). intros m v Hv.
  pose proof (ahead_at_least G (fun v Hv => proj2 (HG v Hv)) m M [] v v Hv (below_refl v) eq_refl).
  specialize (HG v Hv). simpl app in *. lra.
Qed.
End Rewards.

Section LowerBound.
Variables (k M : nat) (lambda : Q) (g : word -> Q).
Definition lower_condition := forall v, is_window k M v -> lambda <= r M v + D k M g v.
Hypothesis valid : lower_condition.

Lemma increments_of_a_lower_window s u v : is_window k M v -> below u v ->
  r M v <= r (length (s ++ u)) (s ++ u).
Proof.
  intros [<- _] Hu. unfold r. rewrite app_length, plus_n_Sm, sum_cut, (below_length u v Hu).
  rewrite <- Qplus_0_l at 1. apply Qplus_le_compat.
  - rewrite <- (Qmult_0_r (to_Q (length s))), <- sum_const_upto. apply sum_le. intros i _.
    now destruct (starts_heap i (s ++ u)).
  - apply sum_le. intros i _. rewrite starts_heap_in_suffix. now apply lower_word_starts_more_heaps.
Qed.

Theorem lower_bound : heaps_at_least k lambda.
Proof.
  destruct (ahead_of_a_window k M lambda g (fun w => r (length w) w) (heaps_ahead k)) as [G HG].
  { easy. }
  { intros m w. now rewrite heaps_ahead_S, sum_add. }
  { intros s u v Hv Hu. pose proof (increments_of_a_lower_window s u v Hv Hu).
    specialize (valid v Hv). lra. }
  destruct (start_at_length k (-1) lambda M) as [C HC].
  - intros v Hlength Hletters. exists (G + lambda * harmonic M). intros m.
    specialize (HG m v (conj Hlength Hletters)). rewrite Hlength. lra.
  - exists (greedy k), (- C). split; [apply greedy_is_fewest|]. intros n. specialize (HC n). lra.
Qed.
End LowerBound.
