(** In the reals: every factor has a frequency, and the window chain bounds it. *)
From Coq Require Import ZArith QArith Qreals Reals Lra Lia List.
From Hammersley Require Import Statement FrequencyStatement Sums Words Comparison Windows.
From Hammersley Require Import Expectation LowerBound Increments Limit Convergence Means Endings.
Import ListNotations.
Open Scope R_scope.

Lemma Q2R_to_Q n : Q2R (to_Q n) = INR n.
Proof. rewrite INR_IZR_INZ. unfold Q2R. simpl. lra. Qed.

Lemma same_limit start u v L : (forall n, (start <= n)%nat -> u n = v n) -> Un_cv u L -> Un_cv v L.
Proof.
  intros H Hu e He. destruct (Hu e He) as [N HN]. exists (start + N)%nat. intros n Hn.
  rewrite <- H by lia. apply HN. lia.
Qed.

Lemma constant_limit c : Un_cv (fun _ => c) c.
Proof. intros e He. exists O. intros n _. now rewrite R_dist_eq. Qed.

Lemma limit_from_the_next u L : Un_cv (fun n => u (S n)) L -> Un_cv u L.
Proof. intros H. apply (CV_shift u 1). revert H. apply Un_cv_ext. intros n. f_equal. lia. Qed.

Section Frequencies.
Variable k : nat.

(** The mean of f on the last m letters, and its limit. *)
Definition at_the_end m (f : word -> Q) n := Q2R (mean k n (fun w => f (ending m w))).
Definition tends m f := Un_cv (at_the_end m f).

Lemma tends_const m c : tends m (fun _ => c) (Q2R c).
Proof.
  generalize (constant_limit (Q2R c)). apply Un_cv_ext. intros n.
  symmetry. apply Qeq_eqR, mean_const.
Qed.

Lemma tends_add m f f' a b : tends m f a -> tends m f' b -> tends m (fun v => f v + f' v)%Q (a + b).
Proof.
  intros Ha Hb. generalize (CV_plus _ _ _ _ Ha Hb). apply Un_cv_ext. intros n.
  unfold at_the_end. rewrite <- Q2R_plus. apply Qeq_eqR. symmetry. apply mean_add.
Qed.

Lemma tends_opp m f a : tends m f a -> tends m (fun v => - f v)%Q (- a).
Proof.
  intros Ha%CV_opp. revert Ha. apply Un_cv_ext. intros n. unfold opp_seq, at_the_end.
  rewrite <- Q2R_opp. apply Qeq_eqR.
  rewrite (mean_eq k n (fun w => - _)%Q (fun w => -1 * f (ending m w))%Q) by (intros; ring).
  rewrite mean_scale. ring.
Qed.

Lemma tends_eq m f f' a :
  (forall v, is_window k m v -> f v == f' v)%Q -> tends m f a -> tends m f' a.
Proof.
  intros H. apply (same_limit m). intros n Hn. apply Qeq_eqR, Averages.average_eq.
  intros w Hw%words_are_windows. now apply H, (ending_is_window k m n).
Qed.

Lemma at_the_end_grows m f start : favours_few_lives f -> (m <= start)%nat ->
  Un_growing (fun n => at_the_end m f (n + start)).
Proof. intros Hf Hm n. apply Qle_Rle, mean_of_ending_never_falls; [easy|lia]. Qed.

Lemma decreasing_function_tends m f : favours_few_lives f -> exists L, tends m f L.
Proof.
  intros Hf. destruct (growing_cv _ (at_the_end_grows m f m Hf (le_n m))) as [L HL].
  - destruct (bounded_on_windows k m f) as [C HC]. exists (Q2R C). intros x [n ->]. apply Qle_Rle.
    rewrite <- (mean_const k (n + m) C). apply mean_le. intros w Hw.
    apply HC, (ending_is_window k m (n + m)); [lia|easy].
  - exists L. now apply (CV_shift _ m).
Qed.

(** The indicator of z is a difference of two decreasing functions. *)
Theorem chance_of_ending_tends z : exists L, tends (length z) (spells z) L.
Proof.
  destruct (decreasing_function_tends (length z) (fun v => spells z v - all_lives v)%Q) as [a Ha].
  { apply less_lives_favours_few. intros u v.
    pose proof (spells_between z u). pose proof (spells_between z v). Lqa.lra. }
  destruct (decreasing_function_tends (length z) (fun v => 0 - all_lives v)%Q) as [b Hb%tends_opp].
  { now apply (less_lives_favours_few (fun _ => 0%Q)). }
  exists (a + - b). apply (tends_eq _ (fun v => spells z v - all_lives v + - (0 - all_lives v))%Q).
  - intros v _. ring.
  - now apply tends_add.
Qed.

(** The frequency is the average of those chances over all lengths. *)
Theorem frequency_is_the_limit z L : tends (length z) (spells z) L -> has_frequency k z L.
Proof.
  intros H%(CV_shift' _ 1)%Cesaro_1. revert H. apply (same_limit 1). intros [|n] Hn; [lia|].
  f_equal. rewrite (Qeq_eqR _ _ (mean_occurrences k z (S n))). cbn [pred]. clear Hn.
  induction n as [|n IH]; [symmetry; apply Qeq_eqR, Qplus_0_r|].
  rewrite (seq_S (S n)), (Qeq_eqR _ _ (sum_app _ _ _)), Q2R_plus, <- IH. cbn [sum_f_R0]. f_equal.
  rewrite Nat.add_1_r. symmetry. apply Qeq_eqR, Qplus_0_r.
Qed.

(** Each letter has the mean k - 1 in the limit, as the heaps are few. *)
Lemma mean_lives_of_ending m n : at_the_end (S m) all_lives (S n) =
  at_the_end m all_lives n + (Q2R (mean k (S n) all_lives) - Q2R (mean k n all_lives)).
Proof.
  unfold at_the_end. rewrite <- Q2R_minus, <- Q2R_plus. apply Qeq_eqR.
  rewrite <- !(mean_of_a_prefix k (S n) n) by lia. apply (Qplus_inj_r _ _
    (mean k (S n) (fun w => all_lives (firstn n w)))). ring_simplify. rewrite <- !mean_add.
  apply mean_eq. intros w [a Hw]%last_letter. set (u := firstn n w) in *.
  rewrite Hw, ending_snoc, !all_lives_app. ring.
Qed.

Lemma mean_last_letter c : heaps_at_most k c ->
  Un_cv (fun n => Q2R (mean k (S n) all_lives) - Q2R (mean k n all_lives)) (INR k - 1).
Proof.
  intros Hc e He. destruct (ln_outgrows (Q2R c) e He) as [N HN]. exists N. intros n Hn.
  destruct (HN (S n) ltac:(lia)) as [_ Hlarge]. pose proof (lt_0_INR (S n) ltac:(lia)) as Hpositive.
  pose proof (ln_below_tangent _ Hpositive).
  assert (Q2R c < e * INR (S n)) by nra.
  pose proof (mean_increments_between k c n Hc) as Hmean.
  rewrite <- (Qeq_eqR _ _ (mean_lives_S k n)), Q2R_mult, !Q2R_minus, !Q2R_to_Q in Hmean.
  rewrite RMicromega.Q2R_1 in Hmean. apply Rabs_def1; nra.
Qed.

Theorem mean_letters c m : heaps_at_most k c -> tends m all_lives (INR m * (INR k - 1)).
Proof.
  intros Hc%mean_last_letter. induction m as [|m IH].
  - replace (INR 0 * _) with (Q2R 0) by (unfold Q2R; simpl; lra).
    generalize (tends_const 0 0). apply tends_eq. now intros v [->%length_zero_iff_nil _].
  - apply limit_from_the_next. rewrite S_INR, Rmult_plus_distr_r, Rmult_1_l.
    generalize (CV_plus _ _ _ _ IH Hc). apply Un_cv_ext. intros n. now rewrite mean_lives_of_ending.
Qed.

(** The window bound, with a decreasing function of the last m letters as the reward. *)
Fixpoint earned (reward : word -> Q) (steps : nat) (w : word) : Q :=
  match steps with
  | O => 0%Q
  | S rest => ((reward w + Σ i < S (length w), earned reward rest (arrive k i w))
               / to_Q (S (length w)))%Q
  end.

Lemma earned_S reward steps w : (to_Q (S (length w)) * earned reward (S steps) w ==
  reward w + Σ i < S (length w), earned reward steps (arrive k i w))%Q.
Proof. apply Qmult_div_r. pose proof (gaps_positive (length w)). Lqa.lra. Qed.

Lemma earned_at_most reward L steps : forall n,
  (forall later, Q2R (mean k (later + n) reward) <= L) ->
  Q2R (mean k n (earned reward steps)) <= L * (Q2R (harmonic (n + steps)) - Q2R (harmonic n)).
Proof.
  induction steps as [|steps IH]; intros n HL.
  { rewrite Nat.add_0_r, (Qeq_eqR (mean k n (earned reward 0)) _ (mean_const k n 0)).
    unfold Q2R at 1. simpl. lra. }
  assert (H : (to_Q (S n) * mean k n (earned reward (S steps)) ==
    mean k n reward + to_Q (S n) * mean k (S n) (earned reward steps))%Q).
  { rewrite mean_S, <- mean_scale, <- mean_add. apply mean_eq. intros w <-. apply earned_S. }
  apply Qeq_eqR in H. rewrite Q2R_plus, !Q2R_mult, Q2R_to_Q in H.
  assert (Hlater : forall later, Q2R (mean k (later + S n) reward) <= L).
  { intros later. rewrite <- Nat.add_succ_comm. apply HL. }
  specialize (IH _ Hlater). specialize (HL O). rewrite Nat.add_succ_comm, (harmonic_S n) in IH.
  pose proof (lt_0_INR (S n) ltac:(lia)) as Hn. apply (Rmult_le_compat_l (INR (S n))) in IH; [|lra].
  apply (Rmult_le_reg_l _ _ _ Hn). pose proof (Rinv_r (INR (S n)) ltac:(lra)) as Hinverse.
  apply (f_equal (Rmult L)) in Hinverse. cbn [Nat.add] in HL. lra.
Qed.

Theorem limit_at_least M m f g lambda L : favours_few_lives f -> (m <= M)%nat ->
  (forall v, is_window k M v -> lambda <= f (ending m v) + D k M g v)%Q ->
  tends m f L -> Q2R lambda <= L.
Proof.
  intros Hf Hm Hvalid HL. set (reward w := f (ending m w)).
  destruct (ahead_of_a_window k M lambda g reward (earned reward)) as [C HC];
    [easy|apply earned_S| |].
  { intros s u v Hv Hu. unfold reward. rewrite ending_app.
    - specialize (Hvalid v Hv). specialize (Hf _ _ (ending_keeps_order m u v Hu)). Lqa.lra.
    - rewrite (below_length u v Hu). destruct Hv. lia. }
  apply Rnot_lt_le. intros Hless.
  destruct (ln_outgrows (Q2R C + (Q2R lambda - L) * Q2R (harmonic M)) (Q2R lambda - L) ltac:(lra))
    as [start Hlarge].
  specialize (Hlarge (M + S start)%nat ltac:(lia)).
  pose proof (harmonic_minus_ln (M + S start) ltac:(lia)).
  pose proof (earned_at_most reward L (S start) M
    (growing_ineq _ L (at_the_end_grows m f M Hf Hm) (CV_shift' _ M _ HL))).
  pose proof (mean_le k M _ _ (HC (S start))) as Hlower. rewrite mean_const in Hlower.
  apply Qle_Rle in Hlower. rewrite Q2R_minus, Q2R_mult, Q2R_minus in Hlower.
  change (fun w => earned reward (S start) w) with (earned reward (S start)) in Hlower. nra.
Qed.
End Frequencies.
