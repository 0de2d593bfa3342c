(** Random intervals, as averages over all draws: the chances of their ends, and how far a count
    strays from its mean. *)
From Coq Require Import ZArith QArith Qabs List Lqa Lia.
From Hammersley Require Import Statement IntervalStatement Sums Averages Counting.
Import ListNotations.
Open Scope Q_scope.

Lemma length_intervals m : length (intervals m) = (m * m)%nat.
Proof. unfold intervals. now rewrite length_pairs, seq_length. Qed.

Lemma length_draws m n : length (draws m n) = (m ^ (2 * n))%nat.
Proof.
  rewrite Nat.pow_mul_r, Nat.pow_2_r. induction n as [|n IH]; [easy|]. cbn [draws].
  now rewrite length_pairs, length_intervals, IH.
Qed.

Lemma in_draws m n : forall s, In s (draws m n) ->
  length s = n /\ forall a, In a s -> (high a < m)%nat.
Proof.
  induction n as [|n IH]; [now intros s [<-|[]]|].
  intros whole (a & Ha & (s & <- & [<- Hs]%IH)%in_map_iff)%in_flat_map. split; [easy|].
  intros b [<-|Hb]; [|auto].
  apply in_flat_map in Ha as (x & Hx%in_seq & (y & <- & Hy%in_seq)%in_map_iff). simpl. lia.
Qed.

Lemma mean_roots_is_average F m n :
  mean_interval_roots F m n == average (draws m n) (fun s => to_Q (roots (F s))).
Proof. unfold mean_interval_roots, average. now rewrite sum_to_Q, length_draws. Qed.

Lemma count_is_sum {A} (test : A -> bool) l :
  to_Q (count test l) == sum (fun a => indicator (test a)) l.
Proof.
  induction l as [|a l IH]; [easy|]. cbn [sum]. rewrite count_cons, to_Q_add, IH.
  now destruct (test a).
Qed.

Section Draws.
Variable m : nat.
Hypothesis m_positive : (0 < m)%nat.

Lemma some_interval : (0 < length (intervals m))%nat.
Proof. rewrite length_intervals. lia. Qed.

Lemma some_draw n : (0 < length (draws m n))%nat.
Proof. rewrite length_draws. apply Nat.neq_0_lt_0, Nat.pow_nonzero. lia. Qed.

Lemma no_draw f : average (draws m 0) f == f [].
Proof. change ((f [] + 0) / 1 == f []). field. Qed.

(** The first a intervals and the next b are independent. *)
Lemma split_draws a b : forall f, average (draws m (a + b)) f ==
  average (draws m a) (fun s => average (draws m b) (fun t => f (s ++ t))).
Proof.
  induction a as [|a IH]; intros f; [now rewrite no_draw|].
  cbn [Nat.add draws]. rewrite !average_pairs. apply average_eq. intros x _. apply IH.
Qed.

Definition chance (test : interval -> bool) := average (intervals m) (fun a => indicator (test a)).

Lemma mean_count test n :
  average (draws m n) (fun s => to_Q (count test s)) == to_Q n * chance test.
Proof.
  induction n as [|n IH]; [now rewrite no_draw|]. cbn [draws]. rewrite average_pairs.
  rewrite (average_eq _ _ (fun a => to_Q n * chance test + indicator (test a))).
  - rewrite average_shift, to_Q_S by apply some_interval. unfold chance. ring.
  - intros a _. rewrite <- IH, Qplus_comm, <- average_shift by apply some_draw.
    apply average_eq. intros s _. now rewrite !count_is_sum.
Qed.

(** Independent terms of mean 0 add their variances. *)
Lemma variances_add (g : interval -> Q) :
  average (intervals m) g == 0 -> (forall a, g a * g a <= 1) ->
  forall n c, average (draws m n) (fun s => (c + sum g s) * (c + sum g s)) <= c * c + to_Q n.
Proof.
  intros Hmean Hsmall. induction n as [|n IH]; intros c.
  { rewrite no_draw. change (to_Q 0) with 0. simpl. lra. }
  cbn [draws]. rewrite average_pairs.
  apply Qle_trans with (average (intervals m) (fun a => c * c + to_Q (S n) + 2 * c * g a)).
  - apply average_le. intros a _. specialize (IH (c + g a)). specialize (Hsmall a).
    rewrite to_Q_S, (average_eq _ _ (fun s => (c + g a + sum g s) * (c + g a + sum g s)));
      [lra|intros; simpl; ring].
  - rewrite average_shift, average_scale, Hmean by apply some_interval. lra.
Qed.

Definition deviation (test : interval -> bool) (s : list interval) :=
  Qabs (to_Q (count test s) - to_Q (length s) * chance test).

Lemma chance_bounds test : 0 <= chance test <= 1.
Proof.
  split; [rewrite <- (average_const _ some_interval 0); apply average_le|
          apply average_at_most; [apply some_interval|]]; intros a _; now destruct (test a).
Qed.

(** Among r^2 intervals a count strays by at most r on average, since 2 r |d| <= r^2 + d^2. *)
Theorem mean_deviation test r : (0 < r)%nat -> average (draws m (r * r)) (deviation test) <= to_Q r.
Proof.
  intros Hr%to_Q_positive. set (g a := - chance test + indicator (test a)).
  assert (Hvariance := variances_add g). specialize Hvariance with (n := (r * r)%nat) (c := 0).
  apply (Qmult_le_l _ _ (2 * to_Q r)); [lra|]. rewrite <- average_scale.
  apply Qle_trans with
    (average (draws m (r * r)) (fun s => to_Q r * to_Q r + (0 + sum g s) * (0 + sum g s))).
  - apply average_le. intros s _. unfold deviation.
    assert (E : to_Q (count test s) - to_Q (length s) * chance test == sum g s).
    { unfold g. rewrite sum_add, sum_const, count_is_sum. ring. }
    rewrite E. generalize (sum g s) (to_Q r). intros d t.
    pose proof (square_nonnegative (t - d)). pose proof (square_nonnegative (t + d)).
    apply Qabs_case; intros _; lra.
  - rewrite average_shift by apply some_draw. rewrite to_Q_mul in Hvariance.
    enough (Hcentred : average (intervals m) g == 0 /\ forall a, g a * g a <= 1)
      by (specialize (Hvariance (proj1 Hcentred) (proj2 Hcentred)); lra).
    unfold g. split; [rewrite average_shift by apply some_interval; unfold chance; ring|].
    intros a. pose proof (chance_bounds test). destruct (test a); simpl; nra.
Qed.

(** The share of 0..m-1 that lies below x. *)
Definition share (x : nat) := to_Q (min x m) / to_Q m.

Lemma share_is_average x : average (seq 0 m) (fun i => indicator (i <? x)) == share x.
Proof.
  unfold average, share. rewrite <- count_is_sum, seq_length.
  replace (count _ (seq 0 m)) with (min x m); [easy|]. clear m_positive.
  induction m as [|n IH]; [apply Nat.min_0_r|]. rewrite seq_S, count_app, <- IH, count_cons.
  cbn [Nat.add count filter length]. destruct (Nat.ltb_spec n x); cbn [Nat.b2n]; lia.
Qed.

(** The chance of a test that is a + b u v, where u and v each depend on one of the two numbers. *)
Lemma chance_of_product test a b (u : nat -> Q) :
  (forall x y, indicator (test (between x y)) == a + b * u x * u y) ->
  chance test == a + b * average (seq 0 m) u * average (seq 0 m) u.
Proof.
  intros H. assert (Hm : (0 < length (seq 0 m))%nat) by now rewrite seq_length.
  unfold chance, intervals. rewrite average_pairs, <- average_scale, <- average_shift by easy.
  apply average_eq. intros x _.
  rewrite (average_eq _ _ _ (fun y _ => H x y)), average_shift, average_scale by easy. ring.
Qed.

Theorem chance_of_ending_from x : chance (ends_from x) == 1 - share x * share x.
Proof.
  rewrite (chance_of_product _ 1 (-1) (fun i => indicator (i <? x))), share_is_average; [ring|].
  intros i j. unfold ends_from. simpl.
  destruct (Nat.leb_spec x (max i j)), (Nat.ltb_spec i x), (Nat.ltb_spec j x); easy || lia.
Qed.

Theorem chance_of_starting_from x : chance (starts_from x) == (1 - share x) * (1 - share x).
Proof.
  rewrite (chance_of_product _ 0 1 (fun i => 1 + -1 * indicator (i <? x))).
  - rewrite average_shift, average_scale, share_is_average by now rewrite seq_length. ring.
  - intros i j. unfold starts_from. simpl.
    destruct (Nat.leb_spec x (min i j)), (Nat.ltb_spec i x), (Nat.ltb_spec j x); easy || lia.
Qed.

Lemma m_times_share x : to_Q m * share x == to_Q (min x m).
Proof. unfold share. field. pose proof (to_Q_positive m m_positive). lra. Qed.

Lemma share_bounds x : 0 <= share x <= 1.
Proof.
  pose proof (m_times_share x). pose proof (to_Q_positive m m_positive).
  pose proof (to_Q_nonnegative (min x m)). pose proof (to_Q_le (min x m) m ltac:(lia)). split; nra.
Qed.
End Draws.
