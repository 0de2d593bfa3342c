(** "The window bound" of docs/mathematics.md, for every k and every function g. The real window u
    stays below the state v of the window chain, which ignores arrivals left of the window. *)
From Coq Require Import QArith List Lqa Lia Bool.
From Hammersley Require Import Statement Sums Words Comparison Greedy Fewest Expectation Windows.
Import ListNotations.
Open Scope Q_scope.

Section LowerBound.
Variables (k M : nat) (lambda : Q) (g : word -> Q).
Definition lower_condition := forall v, is_window k M v -> lambda <= r M v + D k M g v.
Hypothesis valid : lower_condition.

Lemma heaps_ahead_at_least greatest : (forall v, is_window k M v -> g v <= greatest) ->
  forall m n s u v, is_window k M v -> below u v -> n = (length s + M)%nat ->
  lambda * (harmonic (n + m) - harmonic n) - greatest + g v <= heaps_ahead k m (s ++ u).
Proof.
  intros Hgreatest. induction m as [|m IH]; intros n s u v Hv Hu Hn.
  { rewrite Nat.add_0_r. simpl. specialize (Hgreatest v Hv). lra. }
  assert (Hlength : length u = M) by (rewrite (below_length u v Hu); apply Hv).
  set (rest := lambda * (harmonic (S n + m) - harmonic (S n)) - greatest + g v).
  assert (Hsum : Σ i < length s, rest +
    Σ i < S M, (rest + (indicator (starts_heap i v) + (g (T k i v) - g v))) <=
    to_Q (S n) * heaps_ahead k (S m) (s ++ u)).
  { replace n with (length (s ++ u)) by (rewrite app_length; lia).
    rewrite heaps_ahead_S, app_length, Hlength, plus_n_Sm, sum_cut.
    apply Qplus_le_compat; apply sum_le; intros i Hi%in_seq; unfold rest.
    - rewrite arrive_in_prefix by lia. rewrite <- Qplus_0_l at 1.
      apply Qplus_le_compat; [now destruct (starts_heap i (s ++ u))|]. apply IH; [easy| |].
      + destruct (starts_heap i s); auto using losing_a_life_keeps_order.
      + rewrite length_arrive. lia.
    - rewrite arrive_in_window, starts_heap_in_suffix.
      pose proof (lower_word_starts_more_heaps u v Hu i).
      eapply Qle_trans; [|apply Qplus_le_r, (IH (S n) _ _ (T k i v))]; [lra|now apply window_T| |].
      + unfold T. now destruct (arrival_keeps_order k i u v Hu); [constructor|].
      + rewrite app_length. simpl. lia. }
  rewrite !sum_add, !sum_const_upto in Hsum. specialize (valid v Hv). unfold r, D in valid.
  apply (Qmult_le_l _ _ _ (gaps_positive n)), Qle_trans with (to_Q (S n) * rest + lambda).
  - unfold rest. rewrite Nat.add_succ_comm. pose proof (harmonic_step n lambda). lra.
  - replace (S n) with (length s + S M)%nat at 1 by lia. rewrite to_Q_add. lra.
Qed.

Theorem lower_bound : heaps_at_least k lambda.
Proof.
  destruct (bounded_on_windows k M g) as [G HG].
  destruct (start_at_length k (-1) lambda M) as [C HC].
  - intros v Hlength Hletters. exists (G - g v + lambda * harmonic M). intros m.
    pose proof (heaps_ahead_at_least G (fun v Hv => proj2 (HG v Hv)) m M [] v v
                  (conj Hlength Hletters) (below_refl v) eq_refl) as Hm.
    rewrite Hlength. simpl app in Hm. lra.
  - exists (greedy k), (- C). split; [apply greedy_is_fewest|]. intros n. specialize (HC n). lra.
Qed.
End LowerBound.
