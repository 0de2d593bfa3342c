(** On average, a block falls short by little more than 1/(k + 1) of its size. So n intervals need
    n/(k + 1) heaps to first order. *)
From Coq Require Import ZArith QArith Qabs List Lqa Lia.
From Hammersley Require Import Statement IntervalStatement Sums Averages Counting Draws Blocks.
From Hammersley Require Import IntervalLowerBound.
Import ListNotations.
Open Scope Q_scope.

Lemma term_at_most_sum {A} (f : A -> Q) l a : (forall b, 0 <= f b) -> In a l -> f a <= sum f l.
Proof.
  intros Hf (before & after & ->)%in_split. rewrite sum_app. simpl.
  assert (H : forall l, 0 <= sum f l).
  { induction l as [|b l IH]; simpl; [|specialize (Hf b)]; lra. }
  pose proof (H before). pose proof (H after). lra.
Qed.

Lemma list_max_at_most {A} (f : A -> nat) l c :
  0 <= c -> (forall a, In a l -> to_Q (f a) <= c) -> to_Q (list_max (map f l)) <= c.
Proof.
  intros Hc. induction l as [|a l IH]; intros H; [easy|]. simpl.
  apply Nat.max_case; auto using in_eq, in_cons.
Qed.

Lemma difference_at_most a b c : 0 <= c -> to_Q a <= to_Q b + c -> to_Q (a - b) <= c.
Proof.
  intros Hc. destruct (le_lt_dec a b); [now replace (a - b)%nat with O by lia|].
  replace a with (b + (a - b))%nat at 1 by lia. rewrite to_Q_add. lra.
Qed.

Lemma top_of_parabola k p : 1 - p * p - to_Q k * ((1 - p) * (1 - p)) <= 1 / to_Q (S k).
Proof.
  pose proof (to_Q_nonnegative k). rewrite to_Q_S. apply Qle_shift_div_l; [lra|].
  pose proof (square_nonnegative ((1 + to_Q k) * p - to_Q k)). lra.
Qed.

(** Cut 0..m-1 at a number of levels, and the arrivals into blocks of levels^4. *)
Section Levels.
Variables k m levels : nat.
Hypothesis enough_numbers : (0 < levels <= m)%nat.
Let m_positive : (0 < m)%nat. Proof. lia. Qed.
Let width := S (m / levels).
Let size := (levels * levels * (levels * levels))%nat.
Let small := 1 / to_Q levels.

Lemma small_times_levels : 0 < small /\ small * to_Q levels == 1.
Proof.
  pose proof (to_Q_positive levels ltac:(lia)). unfold small.
  split; [apply Qlt_shift_div_l|field]; lra.
Qed.

(** Between two levels, the mean shortage is at most this for each interval. *)
Let rate := 1 / to_Q (S k) + 4 * small.

Lemma rate_is_positive : 0 < rate.
Proof.
  destruct small_times_levels. pose proof (to_Q_positive (S k) ltac:(lia)).
  assert (0 < 1 / to_Q (S k)) by (apply Qlt_shift_div_l; lra). unfold rate. lra.
Qed.

Lemma levels_are_close x : share m (width + x) <= share m x + 2 * small.
Proof.
  assert (H : (levels * min (width + x) m <= levels * min x m + (m + m))%nat).
  { pose proof (Nat.mul_div_le m levels ltac:(lia)).
    assert (Hstep : (min (width + x) m <= width + min x m)%nat) by lia. unfold width in *. nia. }
  apply to_Q_le in H. rewrite !to_Q_add, !to_Q_mul, <- !(m_times_share m m_positive) in H.
  pose proof (to_Q_positive m m_positive) as Hm. destruct small_times_levels as [_ E].
  apply (Qmult_le_l _ _ (to_Q levels)); [apply to_Q_positive; lia|].
  apply (Qmult_le_l _ _ _ Hm). nra.
Qed.

Lemma chances_at_a_level x :
  chance m (ends_from x) - to_Q k * chance m (starts_from (width + x)) <= rate.
Proof.
  rewrite chance_of_ending_from, chance_of_starting_from by easy.
  pose proof (levels_are_close x). pose proof (top_of_parabola k (share m (width + x))).
  pose proof (share_bounds m m_positive x). pose proof (share_bounds m m_positive (width + x)).
  destruct small_times_levels as [Hsmall _].
  assert (share m (width + x) * share m (width + x) <= share m x * share m x + 4 * small) by nra.
  unfold rate. lra.
Qed.

(** The deviations of one kind of count at all the levels, added up. *)
Definition deviations (test : nat -> interval -> bool) (s : list interval) :=
  Σ q < levels, deviation m (test (q * width)%nat) s.

Lemma deviations_bound test q s : (q < levels)%nat ->
  - deviations test s <= to_Q (count (test (q * width)%nat) s)
                         - to_Q (length s) * chance m (test (q * width)%nat) <= deviations test s.
Proof.
  intros Hq. apply Qabs_Qle_condition.
  apply (term_at_most_sum (fun q => deviation m (test (q * width)%nat) s));
    [intros; apply Qabs_nonneg|apply in_seq; lia].
Qed.

Lemma mean_deviations test : average (draws m size) (deviations test) <= to_Q size * small.
Proof.
  unfold deviations. rewrite (average_sum _ (fun q => deviation m (test (q * width)%nat))).
  eapply Qle_trans; [apply sum_le; intros; apply mean_deviation; lia|].
  rewrite sum_const_upto. unfold size, small. rewrite !to_Q_mul. apply Qle_lteq. right. field.
  pose proof (to_Q_positive levels ltac:(lia)). lra.
Qed.

(** Round a right end down to a level, and count only the slots from the next level on. *)
Lemma shortage_by_levels previous block : In previous (draws m size) -> In block (draws m size) ->
  to_Q (shortage k previous block) <= to_Q size * rate +
    to_Q k * deviations (fun x => starts_from (width + x)) previous + deviations ends_from block.
Proof.
  intros [Hprevious _]%in_draws [Hblock Hends]%in_draws.
  pose proof (to_Q_nonnegative k) as Hk. pose proof (to_Q_nonnegative size) as Hsize.
  pose proof (fun q => deviations_bound (fun x => starts_from (width + x)) q previous) as Hslots.
  pose proof (fun q => deviations_bound ends_from q block) as Hneeds.
  cbv beta in Hslots. rewrite Hprevious in Hslots. rewrite Hblock in Hneeds.
  set (bound := _ + _ + _). assert (Hbound : 0 <= bound).
  { specialize (Hslots O ltac:(lia)). specialize (Hneeds O ltac:(lia)).
    assert (0 <= deviations (fun x => starts_from (width + x)) previous) by lra.
    pose proof rate_is_positive. unfold bound. nra. }
  apply list_max_at_most; [easy|]. intros a Ha%Hends. apply difference_at_most; [easy|].
  pose proof (Nat.mul_div_le (high a) width ltac:(easy)).
  pose proof (Nat.mul_succ_div_gt (high a) width ltac:(easy)).
  pose proof (Nat.mul_succ_div_gt m levels ltac:(lia)) as Hcover. fold width in Hcover.
  set (q := (high a / width)%nat) in *. assert (Hq : (q < levels)%nat) by nia.
  pose proof (to_Q_le _ _ (ends_from_falls (q * width) (high a) block ltac:(lia))).
  pose proof (to_Q_le _ _ (starts_from_falls (S (high a)) (width + q * width) previous ltac:(lia)))
    as Hfewer.
  pose proof (scale_le _ _ _ Hsize (chances_at_a_level (q * width))).
  destruct (Hslots q Hq) as [Hstray _]. specialize (Hneeds q Hq).
  apply (scale_le _ _ _ Hk) in Hfewer, Hstray. rewrite to_Q_mul. unfold bound. lra.
Qed.

Let block_rate := rate + (to_Q k + 1) * small.

Lemma mean_shortage : average (draws m size) (fun previous =>
  average (draws m size) (fun block => to_Q (shortage k previous block))) <= to_Q size * block_rate.
Proof.
  pose proof (some_draw m m_positive size).
  eapply Qle_trans.
  { apply average_le with (g := fun previous => to_Q size * (rate + small) +
      to_Q k * deviations (fun x => starts_from (width + x)) previous).
    intros previous Hprevious.
    eapply Qle_trans; [apply average_le; intros block; now apply shortage_by_levels|].
    rewrite average_shift by easy. pose proof (mean_deviations ends_from). lra. }
  rewrite average_shift, average_scale by easy.
  pose proof (scale_le _ _ _ (to_Q_nonnegative k)
                (mean_deviations (fun x => starts_from (width + x)))). unfold block_rate. lra.
Qed.

Definition mean_shortages (b left : nat) (previous : list interval) :=
  average (draws m (b * size + left)) (fun rest => to_Q (shortages k size b previous rest)).

Lemma mean_shortages_S b left previous : mean_shortages (S b) left previous ==
  average (draws m size) (fun block => to_Q (shortage k previous block)) +
  average (draws m size) (mean_shortages b left).
Proof.
  unfold mean_shortages at 1. rewrite <- average_add.
  replace (S b * size + left)%nat with (size + (b * size + left))%nat by lia. rewrite split_draws.
  apply average_eq. intros block [Hblock _]%in_draws. unfold mean_shortages.
  rewrite <- average_shift by now apply some_draw. apply average_eq. intros rest _.
  cbn [shortages]. rewrite firstn_app, skipn_app, <- Hblock, Nat.sub_diag, firstn_all, skipn_all.
  simpl. now rewrite app_nil_r, to_Q_add.
Qed.

Lemma any_block_falls_short_by_its_length previous n :
  average (draws m n) (fun block => to_Q (shortage k previous block)) <= to_Q n.
Proof.
  apply average_at_most; [now apply some_draw|]. intros block [<- _]%in_draws.
  apply to_Q_le, shortage_at_most_length.
Qed.

Lemma later_blocks b left :
  average (draws m size) (mean_shortages b left) <= to_Q b * to_Q size * block_rate + to_Q left.
Proof.
  pose proof (some_draw m m_positive size). induction b as [|b IH].
  - apply average_at_most; [easy|]. intros previous _.
    eapply Qle_trans; [apply (any_block_falls_short_by_its_length previous left)|].
    change (to_Q 0) with 0. lra.
  - rewrite (average_eq _ _ _ (fun previous _ => mean_shortages_S b left previous)).
    rewrite average_add, average_const, to_Q_S by easy. pose proof mean_shortage. lra.
Qed.

(** The first block and the last, short one may be all roots. With levels^5 intervals or more,
    they are a small part of the whole. *)
Theorem mean_roots_at_most F n : fewest_for_intervals k F -> (levels * size <= n)%nat ->
  mean_interval_roots F m n <= to_Q n * (1 / to_Q (S k) + (to_Q k + 7) * small).
Proof.
  intros HF Hn. assert (Hsize : (0 < size)%nat) by (unfold size; nia).
  assert (exists b left, n = S b * size + left /\ left <= size)%nat as (b & left & E & Hleft).
  { exists ((n - size) / size)%nat, ((n - size) mod size)%nat.
    pose proof (Nat.div_mod (n - size) size).
    pose proof (Nat.mod_upper_bound (n - size) size). nia. }
  assert (Hblocks : mean_interval_roots F m n <= mean_shortages (S b) left []).
  { rewrite mean_roots_is_average, E. apply average_le. intros s _.
    now apply to_Q_le, roots_at_most_shortages. }
  rewrite mean_shortages_S in Hblocks. pose proof (later_blocks b left).
  pose proof (any_block_falls_short_by_its_length [] size). apply to_Q_le in Hleft.
  destruct small_times_levels as [Hsmall Hlevels].
  assert (Hends : to_Q size <= to_Q n * small).
  { apply to_Q_le in Hn. rewrite to_Q_mul in Hn. apply (scale_le small) in Hn; [|lra].
    rewrite Qmult_assoc, Hlevels in Hn. lra. }
  assert (Hmiddle : block_rate * to_Q (b * size) <= block_rate * to_Q n).
  { apply scale_le; [|apply to_Q_le; lia]. pose proof rate_is_positive.
    pose proof (to_Q_nonnegative k). unfold block_rate. nra. }
  rewrite to_Q_mul in Hmiddle. unfold block_rate, rate in *. lra.
Qed.
End Levels.

Lemma enough_levels c e : 0 < e -> exists levels, (0 < levels)%nat /\ c * (1 / to_Q levels) < e.
Proof.
  intros He. destruct (Qarchimedean (c / e)) as [p Hp]. exists (Pos.to_nat p). split; [lia|].
  unfold to_Q. rewrite positive_nat_Z. change (inject_Z (Z.pos p)) with (Z.pos p # 1).
  assert (Hpositive : 0 < Z.pos p # 1) by easy. set (levels := Z.pos p # 1) in *.
  setoid_replace (c * (1 / levels)) with (c / e * e / levels) by (field; lra).
  apply Qlt_shift_div_r; nra.
Qed.

Theorem heaps_per_interval_converge k F e : fewest_for_intervals k F -> 0 < e ->
  exists N, forall m n, (N <= m)%nat -> (N <= n)%nat ->
  Qabs (mean_interval_roots F m n / to_Q n - 1 / to_Q (k + 1)) < e.
Proof.
  intros HF He. destruct (enough_levels (to_Q k + 7) e He) as (levels & Hlevels & Hclose).
  set (size := (levels * levels * (levels * levels))%nat).
  exists (levels + levels * size)%nat. intros m n Hm Hn. rewrite Nat.add_1_r.
  pose proof (mean_roots_at_least k F m n HF ltac:(lia)) as Hlower.
  pose proof (mean_roots_at_most k m levels ltac:(lia) F n HF ltac:(lia)) as Hupper.
  pose proof (to_Q_positive n ltac:(lia)) as Hpositive. rewrite Qmult_comm in Hlower, Hupper.
  apply (Qle_shift_div_l _ _ _ Hpositive) in Hlower.
  apply (Qle_shift_div_r _ _ _ Hpositive) in Hupper. apply Qabs_case; lra.
Qed.
