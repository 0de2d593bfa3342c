(** In the reals: the mean fewest heaps over ln n converge, to the limit of the mean increments. *)
From Coq Require Import ZArith QArith Qreals Reals Lra Lia.
From Hammersley Require Import Statement Greedy Fewest Increments Limit.
Open Scope R_scope.

Lemma harmonic_rises n : Q2R (harmonic n) <= Q2R (harmonic (S n)).
Proof.
  rewrite harmonic_S. pose proof (Rinv_0_lt_compat _ (lt_0_INR (S n) ltac:(lia))). lra.
Qed.

Lemma harmonic_minus_ln n : (1 <= n)%nat -> 0 <= Q2R (harmonic n) - ln (INR n) <= 1.
Proof.
  destruct n as [|n]; [lia|]. intros _. pose proof (harmonic_near_ln n).
  pose proof (Rinv_0_lt_compat _ (lt_0_INR (S n) ltac:(lia))). lra.
Qed.

Lemma ln_outgrows b e : 0 < e ->
  exists start, forall n, (start <= n)%nat -> 0 < ln (INR n) /\ b < e * ln (INR n).
Proof.
  intros He. destruct (ln_is_unbounded (Rmax 0 (b / e)) 0) as (start & _ & [H0 Hb]%Rmax_Rlt).
  exists (S (S start)). intros n Hn.
  assert (ln (INR (S start)) < ln (INR n)).
  { apply ln_increasing; [apply lt_0_INR|apply lt_INR]; lia. }
  replace b with (e * (b / e)) by (field; lra). nra.
Qed.

(** The sequence u rises at the rate a, measured in steps of the harmonic sum. *)
Section RisingRate.
Variables u a : nat -> R.
Let h n := Q2R (harmonic n).
Hypothesis step : forall n, u (S n) = u n + a n * (h (S n) - h n).
Hypothesis rate_never_falls : Un_growing a.

Lemma at_least_an_earlier_rate N n : (N <= n)%nat -> u N + a N * (h n - h N) <= u n.
Proof.
  induction 1 as [|n Hn IH]; [lra|]. rewrite step.
  pose proof (growing_prop a n N rate_never_falls Hn). pose proof (harmonic_rises n).
  unfold h in *. nra.
Qed.

Lemma at_most_the_last_rate L : Un_cv a L -> forall n, u n <= u O + L * (h n - h O).
Proof.
  intros HL. induction n as [|n IH]; [lra|]. rewrite step.
  pose proof (growing_ineq a L rate_never_falls HL n). pose proof (harmonic_rises n).
  unfold h in *. nra.
Qed.

(** A rate above c, once reached, would carry u past any bound c h + C. *)
Lemma rate_is_bounded c C : (forall n, u n <= c * h n + C) -> forall N, a N <= c.
Proof.
  intros Hu N. apply Rnot_lt_le. intros Hc.
  destruct (ln_outgrows (C - u N + a N * h N) (a N - c) ltac:(lra)) as [start Hlarge].
  set (n := S (start + N)). specialize (Hlarge n ltac:(lia)). specialize (Hu n).
  pose proof (at_least_an_earlier_rate N n ltac:(lia)). pose proof (harmonic_minus_ln n ltac:(lia)).
  unfold h in *. nra.
Qed.

Lemma ratio_follows_the_rate L : 0 <= a O -> Un_cv a L -> Un_cv (fun n => u n / ln (INR n)) L.
Proof.
  intros Hfirst HL e He. destruct (HL (e / 2) ltac:(lra)) as [N Hnear].
  destruct (Rabs_def2 _ _ (Hnear N (le_n N))) as [_ HN].
  pose proof (growing_prop a N O rate_never_falls ltac:(lia)).
  pose proof (growing_ineq a L rate_never_falls HL N).
  destruct (ln_outgrows (Rmax (u O + L * (1 - h O)) (a N * h N - u N)) (e / 2) ltac:(lra))
    as [start Hlarge].
  exists (S (start + N)). intros n Hn.
  destruct (Hlarge n ltac:(lia)) as (Hln & [Habove Hbelow]%Rmax_Rlt).
  pose proof (at_least_an_earlier_rate N n ltac:(lia)). pose proof (at_most_the_last_rate L HL n).
  pose proof (harmonic_minus_ln n ltac:(lia)). unfold h in *.
  assert (Hratio : u n / ln (INR n) * ln (INR n) = u n) by (field; lra).
  apply Rabs_def1; apply (Rmult_lt_reg_r _ _ _ Hln); rewrite Rmult_minus_distr_r, Hratio; nra.
Qed.
End RisingRate.

Lemma mean_roots_rise k n : Q2R (mean_roots (greedy k) (S n)) = Q2R (mean_roots (greedy k) n) +
  Q2R (mean_increments k n) * (Q2R (harmonic (S n)) - Q2R (harmonic n)).
Proof. rewrite <- Q2R_minus, <- Q2R_mult, <- Q2R_plus. apply Qeq_eqR, mean_roots_S. Qed.

Lemma any_fewest_is_greedy k F n : fewest k F -> mean_roots F n = mean_roots (greedy k) n.
Proof.
  intros HF. unfold mean_roots. now rewrite (fewest_totals_agree k F _ n HF (greedy_is_fewest k)).
Qed.

Lemma mean_increments_grow k : Un_growing (fun n => Q2R (mean_increments k n)).
Proof. intros n. apply Qle_Rle, mean_increments_never_fall. Qed.

(** An upper bound on the heaps bounds the mean increments, which start at 1. *)
Lemma mean_increments_between k c n : heaps_at_most k c -> 1 <= Q2R (mean_increments k n) <= Q2R c.
Proof.
  intros (F & C & HF & Hupper). split.
  - apply Rle_trans with (Q2R (mean_increments k 0)); [change (1 <= 1 * / 1); lra|].
    apply Rge_le, (growing_prop _ n O (mean_increments_grow k)). lia.
  - apply (rate_is_bounded _ _ (mean_roots_rise k) (mean_increments_grow k) _ (Q2R C)). intros i.
    rewrite <- Q2R_mult, <- Q2R_plus, <- (any_fewest_is_greedy k F i HF). apply Qle_Rle, Hupper.
Qed.

(** So any upper bound makes the limit exist. *)
Theorem limit_exists k c : heaps_at_most k c ->
  exists L, 1 <= L /\ forall F, fewest k F -> Un_cv (fun n => Q2R (mean_roots F n) / ln (INR n)) L.
Proof.
  intros Hc. pose proof (fun n => mean_increments_between k c n Hc) as Hbetween.
  destruct (growing_cv _ (mean_increments_grow k)) as [L HL].
  { exists (Q2R c). intros x [n ->]. apply Hbetween. }
  pose proof (growing_ineq _ L (mean_increments_grow k) HL O). specialize (Hbetween O).
  exists L. split; [lra|]. intros F HF.
  apply (Un_cv_ext (fun n => Q2R (mean_roots (greedy k) n) / ln (INR n))).
  - intros n. now rewrite (any_fewest_is_greedy k F n HF).
  - apply (ratio_follows_the_rate _ _ (mean_roots_rise k) (mean_increments_grow k)); [lra|easy].
Qed.

(** A heap for k is a heap for any larger k, so an upper bound carries over. *)
Lemma more_lives_need_no_more_heaps k k' c : (k <= k')%nat ->
  heaps_at_most k c -> heaps_at_most k' c.
Proof.
  intros Hk (F & C & HF & Hupper). exists (greedy k'), C. split; [apply greedy_is_fewest|].
  intros n. eapply Qle_trans; [|apply Hupper].
  apply Qmult_le_compat_r; [|apply Qinv_le_0_compat, Qlt_le_weak, fact_positive].
  unfold total_roots. rewrite !Sums.sum_to_Q. apply Sums.sum_le. intros p Hp.
  apply Sums.to_Q_le, (greedy_is_fewest k' n p Hp).
  destruct (HF n p Hp) as [(Hlength & Hparents & Hslots) _]. split; [easy|]. split; [easy|].
  intros j. specialize (Hslots j). lia.
Qed.
