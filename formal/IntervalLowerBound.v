(** On average, n intervals need at least n/(k + 1) heaps. *)
From Coq Require Import ZArith QArith List Lqa Lia.
From Hammersley Require Import Statement IntervalStatement Sums Greedy Averages Counting Draws.
Import ListNotations.
Open Scope nat_scope.

Lemma one_more_child i f parents :
  list_sum (map (children (Some i :: f)) parents) =
  count (Nat.eqb i) parents + list_sum (map (children f) parents).
Proof.
  induction parents as [|j parents IH]; [easy|]. rewrite count_cons. simpl.
  rewrite children_cons, IH. lia.
Qed.

Lemma roots_or_children test parents f : forall s, length f = length s ->
  (forall i j, nth i f None = Some j -> test (at_position s i) = true -> In j parents) ->
  count test s <= roots f + list_sum (map (children f) parents).
Proof.
  induction f as [|o f IH]; intros [|a s] [=] Hparents; [apply Nat.le_0_l|].
  specialize (IH s ltac:(easy) (fun i => Hparents (S i))). rewrite count_cons. destruct o as [j|].
  - rewrite one_more_child. change (roots (Some j :: f)) with (roots f).
    destruct (test a) eqn:E; [|simpl; lia].
    destruct (in_split _ _ (Hparents 0 j eq_refl E)) as (before & after & ->).
    rewrite count_app, count_cons, Nat.eqb_refl. lia.
  - change (roots (None :: f)) with (S (roots f)). change (children (None :: f)) with (children f).
    destruct (test a); simpl; lia.
Qed.

(** An interval that ends at x or beyond is a root, or has a parent that starts beyond x. *)
Lemma roots_at_least k s f x : is_interval_forest k s f ->
  count (ends_from x) s <= roots f + k * count (starts_from (S x)) s.
Proof.
  intros (Hf & Hparents & Hslots). rewrite <- (count_by_position (starts_from (S x)) s []).
  unfold count at 2. set (parents := filter _ _). rewrite (roots_or_children _ parents f s Hf).
  - apply Nat.add_le_mono_l. induction parents as [|j l IH]; simpl; [|specialize (Hslots j)]; lia.
  - intros i j E Hends%Nat.leb_le. pose proof (parent_in_range _ _ _ E). apply Hparents in E.
    apply filter_In. split; [apply in_seq|apply Nat.leb_le]; simpl; lia.
Qed.

Open Scope Q_scope.

(** Take for x the last number of the first k/(k + 1) of 0..m-1. *)
Lemma best_threshold k m : (0 < m)%nat -> exists x,
  1 / to_Q (S k) <= chance m (ends_from x) - to_Q k * chance m (starts_from (S x)).
Proof.
  intros Hm. set (x := (k * m / S k)%nat). exists x.
  pose proof (Nat.mul_div_le (k * m) (S k) ltac:(lia)) as Hbelow.
  pose proof (Nat.mul_succ_div_gt (k * m) (S k) ltac:(lia)) as Habove. fold x in Hbelow, Habove.
  assert (Hx : (x < m)%nat) by nia. apply Nat.lt_le_incl in Habove. apply to_Q_le in Hbelow, Habove.
  rewrite !to_Q_mul in Hbelow, Habove.
  pose proof (m_times_share m Hm x) as Ep. pose proof (m_times_share m Hm (S x)) as Eq.
  rewrite Nat.min_l in Ep, Eq by lia. rewrite <- Ep in Hbelow. rewrite <- Eq in Habove.
  pose proof (to_Q_positive m Hm). pose proof (to_Q_nonnegative k) as Hk. rewrite to_Q_S in *.
  set (top := to_Q k / (1 + to_Q k)).
  assert (Hp : share m x <= top) by (apply Qle_shift_div_l; nra).
  assert (Hq : top <= share m (S x)) by (apply Qle_shift_div_r; nra).
  pose proof (share_bounds m Hm x). pose proof (share_bounds m Hm (S x)).
  rewrite chance_of_ending_from, chance_of_starting_from by easy.
  setoid_replace (1 / (1 + to_Q k)) with (1 - top * top - to_Q k * ((1 - top) * (1 - top)))
    by (unfold top; field; lra).
  assert (share m x * share m x <= top * top) by nra.
  assert (Hsquare : (1 - share m (S x)) * (1 - share m (S x)) <= (1 - top) * (1 - top)) by nra.
  apply (scale_le _ _ _ Hk) in Hsquare. lra.
Qed.

Theorem mean_roots_at_least k F m n : fewest_for_intervals k F -> (0 < m)%nat ->
  to_Q n * (1 / to_Q (S k)) <= mean_interval_roots F m n.
Proof.
  intros HF Hm. destruct (best_threshold k m Hm) as [x Hx].
  apply (scale_le _ _ _ (to_Q_nonnegative n)) in Hx.
  assert (H : average (draws m n) (fun s => to_Q (count (ends_from x) s)) <= average (draws m n)
    (fun s => to_Q (roots (F s)) + to_Q k * to_Q (count (starts_from (S x)) s))).
  { apply average_le. intros s _. rewrite <- to_Q_mul, <- to_Q_add.
    apply to_Q_le, roots_at_least, HF. }
  rewrite average_add, average_scale, !mean_count, <- mean_roots_is_average in H by easy. lra.
Qed.
