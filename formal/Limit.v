(** In the reals: the bounds hold for any limit of the mean fewest heaps over ln n. *)
From Coq Require Import ZArith QArith Qreals Reals Lra Lia.
From Hammersley Require Import Statement Fewest.
Open Scope R_scope.

Lemma ln_below_tangent x : 0 < x -> ln x <= x - 1.
Proof. intros H. pose proof (exp_ineq1_le (ln x)) as E. rewrite exp_ln in E; lra. Qed.

Lemma ln_step a b : 0 < a -> 0 < b -> ln a - ln b <= (a - b) / b.
Proof.
  intros Ha Hb. pose proof (Rinv_0_lt_compat b Hb).
  pose proof (ln_below_tangent (a * / b) ltac:(nra)) as E. rewrite ln_mult, ln_Rinv in E by easy.
  replace ((a - b) / b) with (a * / b - 1) by (field; lra). lra.
Qed.

Lemma harmonic_S n : Q2R (harmonic (S n)) = Q2R (harmonic n) + / INR (S n).
Proof.
  cbn [harmonic]. rewrite Q2R_plus, Q2R_div by (unfold Qeq; simpl; lia).
  rewrite INR_IZR_INZ. unfold Q2R at 2 3. cbn [Qnum Qden to_Q inject_Z].
  field. apply not_0_IZR. lia.
Qed.

Lemma harmonic_near_ln n :
  ln (INR (S n)) + / INR (S n) <= Q2R (harmonic (S n)) <= ln (INR (S n)) + 1.
Proof.
  induction n as [|n IH]; rewrite harmonic_S.
  - simpl. rewrite ln_1. unfold Q2R. simpl. lra.
  - rewrite (S_INR (S n)). pose proof (lt_0_INR (S n) ltac:(lia)). set (x := INR (S n)) in *.
    pose proof (ln_step (x + 1) x ltac:(lra) ltac:(lra)).
    pose proof (ln_step x (x + 1) ltac:(lra) ltac:(lra)). lra.
Qed.

Lemma ln_is_unbounded b start : exists n, (start <= S n)%nat /\ b < ln (INR (S n)).
Proof.
  destruct (archimed (exp b)) as [Hup _]. set (n := (Z.to_nat (up (exp b)) + start)%nat).
  exists n. split; [lia|].
  rewrite <- (ln_exp b). apply ln_increasing; [apply exp_pos|].
  rewrite INR_IZR_INZ. apply (Rlt_le_trans _ _ _ Hup), IZR_le. lia.
Qed.

Lemma limit_at_most (u : nat -> R) c C L :
  (forall n, u n <= c * Q2R (harmonic n) + C) -> Un_cv (fun n => u n / ln (INR n)) L -> L <= c.
Proof.
  intros Hu Hlimit. apply Rnot_lt_le. intros Hc. set (e := (L - c) / 2).
  assert (He : 0 < e) by (unfold e; lra). destruct (Hlimit e He) as [start Hnear].
  destruct (ln_is_unbounded (Rmax 0 ((Rabs c + C) / e)) start) as (n & Hn & [H0 Hln]%Rmax_Rlt).
  destruct (Rabs_def2 _ _ (Hnear _ Hn)) as [_ Hratio]. specialize (Hu (S n)).
  pose proof (harmonic_near_ln n) as Hharmonic.
  pose proof (Rinv_0_lt_compat _ (lt_0_INR (S n) ltac:(lia))). set (l := ln (INR (S n))) in *.
  assert (c * Q2R (harmonic (S n)) <= c * l + Rabs c) by (unfold Rabs; destruct Rcase_abs; nra).
  apply (Rmult_lt_compat_r l) in Hratio; [|easy]. apply (Rmult_lt_compat_r e) in Hln; [|easy].
  replace ((u (S n) / l - L) * l) with (u (S n) - L * l) in Hratio by (field; lra).
  replace ((Rabs c + C) / e * e) with (Rabs c + C) in Hln by (field; lra). unfold e in *. lra.
Qed.

Theorem limit_between k lambda Lambda F L :
  heaps_at_least k lambda -> heaps_at_most k Lambda -> fewest k F ->
  Un_cv (fun n => Q2R (mean_roots F n) / ln (INR n)) L -> Q2R lambda <= L <= Q2R Lambda.
Proof.
  intros (G & c & HG & Hlower) (G' & C & HG' & Hupper) HF Hlimit. unfold mean_roots in *. split.
  - apply Ropp_le_cancel, (limit_at_most (fun n => - Q2R (mean_roots F n)) _ (- Q2R c)).
    + intros n. pose proof (Qle_Rle _ _ (Hlower n)) as H. unfold mean_roots.
      rewrite Q2R_plus, Q2R_mult, (fewest_totals_agree k G F n HG HF) in H. lra.
    + apply (Un_cv_ext _ _ (fun n => eq_sym (Ropp_div _ _))), CV_opp, Hlimit.
  - eapply (limit_at_most _ _ (Q2R C)); [|exact Hlimit]. intros n.
    rewrite <- Q2R_mult, <- Q2R_plus, (fewest_totals_agree k F G' n HF HG'). apply Qle_Rle, Hupper.
Qed.

Lemma golden_ratio_above : 1.6 < (1 + sqrt 5) / 2.
Proof. pose proof (sqrt_pos 5). pose proof (sqrt_sqrt 5 ltac:(lra)). nra. Qed.
