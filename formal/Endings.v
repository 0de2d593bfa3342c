(** The last m letters of a word, and functions of them that favour few lives. *)
From Coq Require Import ZArith QArith List Lqa Lia.
From Hammersley Require Import Statement FrequencyStatement Sums Words Comparison Windows.
From Hammersley Require Import Increments Means.
Import ListNotations.
Open Scope Q_scope.

Lemma ending_app m s v : (m <= length v)%nat -> ending m (s ++ v) = ending m v.
Proof.
  intros H. unfold ending. rewrite app_length.
  replace (length s + length v - m)%nat with (length s + (length v - m))%nat by lia.
  now induction s.
Qed.

Lemma ending_snoc m u a : ending (S m) (u ++ [a]) = ending m u ++ [a].
Proof.
  unfold ending. rewrite app_length, skipn_app. simpl length.
  replace (length u + 1 - S m)%nat with (length u - m)%nat by lia.
  now replace (length u - m - length u)%nat with O by lia.
Qed.

Lemma ending_nothing w : ending 0 w = [].
Proof. unfold ending. rewrite Nat.sub_0_r. apply skipn_all. Qed.

Lemma last_letter n (w : word) : length w = S n -> exists a, w = firstn n w ++ [a].
Proof.
  intros H. pose proof (skipn_length n w) as Hrest. pose proof (firstn_skipn n w) as Hw.
  destruct (skipn n w) as [|a [|b rest]]; cbn [length] in Hrest; try lia. now exists a.
Qed.

Lemma ending_is_window k m n w : (m <= n)%nat -> is_window k n w -> is_window k m (ending m w).
Proof.
  intros Hm [<- H]. unfold ending. split; [rewrite skipn_length; lia|].
  rewrite <- (firstn_skipn (length w - m) w) in H. now apply Forall_app in H.
Qed.

Lemma ending_keeps_order m u v : below u v -> below (ending m u) (ending m v).
Proof.
  intros H. unfold ending. rewrite (below_length u v H). generalize (length v - m)%nat.
  induction H as [|a b u v Hab H IH]; intros [|i]; try constructor; auto. apply IH.
Qed.

Definition spells (z w : word) := indicator (if list_eq_dec Nat.eq_dec w z then true else false).

Lemma spells_between z w : 0 <= spells z w <= 1.
Proof. unfold spells. destruct (list_eq_dec _ w z); simpl; lra. Qed.

Lemma lower_word_has_fewer_lives u v : below u v -> u = v \/ 1 + all_lives u <= all_lives v.
Proof.
  intros H. assert (u = v \/ list_sum u < list_sum v)%nat as [->|Hless]; [|now left|].
  - induction H as [|a b u v Hab _ [->|IH]]; [now left| |right; simpl; lia].
    destruct (Nat.eq_dec a b) as [->|]; [now left|right; simpl; lia].
  - right. unfold all_lives. rewrite <- to_Q_S. now apply to_Q_le.
Qed.

(** Each life outweighs any change in a function whose values are at most 1 apart. *)
Lemma less_lives_favours_few f : (forall u v, f v <= 1 + f u) ->
  favours_few_lives (fun w => f w - all_lives w).
Proof. intros Hf u v [->|H]%lower_word_has_fewer_lives; [|specialize (Hf u v)]; lra. Qed.

Theorem mean_of_ending_never_falls k m f n : favours_few_lives f -> (m <= n)%nat ->
  mean k n (fun w => f (ending m w)) <= mean k (S n) (fun w => f (ending m w)).
Proof.
  intros Hf Hm. eapply Qle_trans; [apply mean_without_the_smallest|apply mean_le].
  - intros u v H. now apply Hf, ending_keeps_order.
  - intros [|a w] [Hw _]; [easy|]. simpl in Hw. change (a :: w) with ([a] ++ w) at 2.
    rewrite ending_app by lia. apply Qle_refl.
Qed.

Theorem mean_occurrences k z n : mean_count k n (occurrences z) ==
  Σ i < n, mean k (S i) (fun w => spells z (ending (length z) w)).
Proof.
  rewrite mean_count_is_mean.
  rewrite (mean_eq k n _ (fun w => Σ i < n, spells z (ending (length z) (firstn (S i) w)))).
  - unfold mean at 1. rewrite Averages.average_sum. apply sum_eq. intros i Hi%in_seq.
    apply (mean_of_a_prefix k n (S i) (fun w => spells z (ending (length z) w))). lia.
  - intros w <-. unfold occurrences. rewrite <- seq_shift, map_map.
    induction (seq 0 (length w)) as [|i l IH]; [easy|]. cbn [map count_occ sum]. rewrite <- IH.
    unfold spells. destruct (list_eq_dec _ _ z); [apply to_Q_S|symmetry; apply Qplus_0_l].
Qed.
