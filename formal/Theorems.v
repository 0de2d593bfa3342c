(** The claims. Beyond Coq's standard library, they mention only what Statement.v,
    IntervalStatement.v and FrequencyStatement.v define. The guards, whose names begin with "small",
    also mention what the product printed: [exact_totals], and names that begin with "listed". *)
From Coq Require Import ZArith QArith Qabs Reals Lra List Permutation.
From Hammersley Require Import Statement IntervalStatement FrequencyStatement Totals Listed.
From Hammersley Require Permutations Greedy Fewest Dominant Checker Instance Limit.
From Hammersley Require Convergence IntervalWords EffectiveWords.
From Hammersley Require IntervalForests IntervalUpperBound SmallCases.
From Hammersley Require Frequencies Letters.
Import ListNotations.
Open Scope nat_scope.

(** The definitions mean what they should. *)
Theorem permutations_are_exact : forall n,
  (forall p, In p (permutations n) <-> Permutation p (seq 0 n)) /\
  NoDup (permutations n) /\ length (permutations n) = fact n.
Proof.
  intros n. split; [|split; [apply Permutations.no_repeats|apply Permutations.count_permutations]].
  split; [apply Permutations.listed_is_permutation|apply Permutations.permutation_is_listed].
Qed.

Theorem fewest_forests_exist : forall k, exists F, fewest k F.
Proof. intros k. exists (Greedy.greedy k). apply Fewest.greedy_is_fewest. Qed.

Theorem small_totals_agree : forall F, fewest 2 F -> map (total_roots F) (seq 0 7) = exact_totals.
Proof.
  intros F HF. pose proof (Fewest.greedy_is_fewest 2) as Hgreedy.
  rewrite (map_ext _ _ (fun n => Fewest.fewest_totals_agree 2 _ _ n HF Hgreedy)). now vm_compute.
Qed.

(** Binary heaps. *)
Theorem lambda_2_at_most : heaps_at_most 2 1.5723.
Proof. exact (proj2 (Checker.check_sound _ _ _ Instance.certificate_is_valid)). Qed.

Theorem lambda_2_at_least : heaps_at_least 2 1.5531.
Proof. exact (proj1 (Checker.check_sound _ _ _ Instance.certificate_is_valid)). Qed.

Theorem limit_is_enclosed : forall F L, fewest 2 F ->
  Un_cv (fun n => Q2R (mean_roots F n) / ln (INR n))%R L -> (1.5531 <= L <= 1.5723)%R.
Proof. intros F L. apply (Limit.limit_between 2 _ _ F L lambda_2_at_least lambda_2_at_most). Qed.

Theorem lambda_2_exists : exists L : R, (1.5531 <= L <= 1.5723)%R /\
  forall F, fewest 2 F -> Un_cv (fun n => Q2R (mean_roots F n) / ln (INR n))%R L.
Proof.
  destruct (Convergence.limit_exists 2 _ lambda_2_at_most) as (L & _ & HL).
  destruct (fewest_forests_exist 2) as [F HF]. exists L. eauto using limit_is_enclosed.
Qed.

Theorem limit_is_not_golden : forall F, fewest 2 F ->
  ~ Un_cv (fun n => Q2R (mean_roots F n) / ln (INR n))%R ((1 + sqrt 5) / 2).
Proof. intros F HF H%(limit_is_enclosed F _ HF). pose proof Limit.golden_ratio_above. lra. Qed.

(** The limit exists for wider heaps too. *)
Theorem lambda_k_exists : forall k, 2 <= k -> exists L : R, (1 <= L)%R /\
  forall F, fewest k F -> Un_cv (fun n => Q2R (mean_roots F n) / ln (INR n))%R L.
Proof.
  intros k Hk. eapply Convergence.limit_exists.
  exact (Convergence.more_lives_need_no_more_heaps 2 k _ Hk lambda_2_at_most).
Qed.

(** In mean, every factor has a frequency. *)
Theorem frequencies_exist : forall k z, exists f : R, has_frequency k z f.
Proof.
  intros k z. destruct (Frequencies.chance_of_ending_tends k z) as [f H].
  exists f. now apply Frequencies.frequency_is_the_limit.
Qed.

Theorem letter_frequencies : exists c0 : R, (0.3781 <= c0 <= 0.3787)%R /\
  has_frequency 2 [0] c0 /\ has_frequency 2 [1] (1 - 2 * c0)%R /\ has_frequency 2 [2] c0.
Proof. exact (Letters.letter_frequencies _ lambda_2_at_most). Qed.

Theorem letters_are_not_mixed : exists c0 c00 : R,
  has_frequency 2 [0] c0 /\ has_frequency 2 [0; 0] c00 /\ (c00 < c0 * c0)%R.
Proof.
  destruct (Letters.zeros_avoid_each_other _ lambda_2_at_most) as (c0 & c00 & H0 & H00 & H).
  exists c0, c00. repeat split; [now apply Frequencies.frequency_is_the_limit..|exact H].
Qed.

Theorem increments_are_not_geometric : forall p : R,
  ~ forall j, Un_cv (fun n => Q2R (chance_of_increments 2 (S j) n)) (p * (1 - p) ^ j)%R.
Proof. exact (Letters.increments_are_not_geometric _ lambda_2_at_most). Qed.

(** The definitions for factors give what the product gives, for words of six letters. *)
Theorem small_factor_means_agree : forall k, 1 <= k <= 3 -> listed_factor_means k <> [] /\
  forall z mean, In (z, mean) (listed_factor_means k) ->
    Qred (mean_count k 6 (occurrences z)) = mean.
Proof. exact SmallCases.factor_means_agree. Qed.

Theorem small_increments_agree : forall k, 1 <= k <= 3 ->
  map (fun j => Qred (chance_of_increments k j 6)) (seq 0 8) = listed_increments k.
Proof. exact SmallCases.increments_agree. Qed.

(** The paper's main theorem. *)
Theorem reachable_words_are_dominant : forall k w, 1 <= k -> reachable k w <-> dominant k w.
Proof. intros k w Hk. now apply Dominant.reachable_iff_dominant. Qed.

(** Random intervals, with ends drawn from 0..m-1. *)
Theorem fewest_interval_forests_exist : forall k, exists F, fewest_for_intervals k F.
Proof. intros k. eexists. apply IntervalForests.best_forest_is_fewest. Qed.

Theorem heaps_per_interval : forall k F, 1 <= k -> fewest_for_intervals k F ->
  forall e, (0 < e)%Q -> exists N, forall m n, N <= m -> N <= n ->
  (Qabs (mean_interval_roots F m n / to_Q n - 1 / to_Q (k + 1)) < e)%Q.
Proof. intros k F _ HF e. now apply IntervalUpperBound.heaps_per_interval_converge. Qed.

(** The paper's theorems on the words of intervals. *)
Theorem interval_words : forall k w, 1 <= k ->
  interval_reachable k w <-> meets_interval_conditions k w.
Proof. intros k w _. apply IntervalWords.reachable_iff_conditions. Qed.

Theorem effective_words : forall k z, 1 <= k ->
  (exists w, interval_reachable k w /\ digits w = z) <-> dominant k z.
Proof. exact EffectiveWords.effective_iff_dominant. Qed.

(** The definitions for intervals give what the product gives, for four intervals. *)
Theorem small_interval_means_agree : forall k F, 1 <= k <= 3 -> fewest_for_intervals k F ->
  (mean_interval_roots F 3 4 == listed_grid_mean k)%Q /\
  (SmallCases.mean_without_ties F 4 == listed_exact_mean k)%Q.
Proof. exact SmallCases.means_agree. Qed.

Theorem small_interval_words_agree : forall k w, 1 <= k <= 3 ->
  interval_reachable k w /\ length w = 8 <-> In w (listed_interval_words k).
Proof. exact SmallCases.words_agree. Qed.

Theorem small_effective_words_agree : forall k z, 1 <= k <= 3 ->
  (exists w, digits w = z /\ interval_reachable k w /\ length w = 8) <->
  In z (listed_effective_words k).
Proof. exact SmallCases.effective_words_agree. Qed.
