(** No forest has fewer roots than the greedy's. The greedy spends the lowest lives that it can,
    so each prefix of its word has the fewest lives; and a whole word's lives count the roots. *)
From Coq Require Import List Arith Lia Permutation.
From Hammersley Require Import Statement Permutations Words Greedy.
Import ListNotations.

Definition lives_upto (i : nat) (w : word) := list_sum (firstn i w).

Lemma lives_upto_app i u w : lives_upto i (u ++ w) = lives_upto i u + lives_upto (i - length u) w.
Proof. unfold lives_upto. now rewrite firstn_app, list_sum_app. Qed.

Lemma lives_upto_take_life w : forall i, lives_upto i (take_life w) = pred (lives_upto i w).
Proof. unfold lives_upto. induction w as [|[|a] w IH]; intros [|i]; simpl; auto. Qed.

Lemma lives_upto_insert k r i w rest : r <= length w ->
  lives_upto i (firstn r w ++ k :: rest) =
  if i <=? r then lives_upto i w else lives_upto r w + k + lives_upto (i - S r) rest.
Proof.
  intros Hr. rewrite lives_upto_app, firstn_length_le by easy. unfold lives_upto.
  rewrite firstn_firstn. destruct (Nat.leb_spec i r).
  - replace (i - r) with 0 by lia. rewrite Nat.min_l by easy. simpl. lia.
  - replace (i - r) with (S (i - S r)) by lia. rewrite Nat.min_r by lia. simpl. lia.
Qed.

Lemma lives_upto_add r i w : lives_upto (r + i) w = lives_upto r w + lives_upto i (skipn r w).
Proof.
  unfold lives_upto. revert w. induction r as [|r IH]; intros [|a w]; simpl; try easy.
  - now rewrite firstn_nil.
  - rewrite IH. lia.
Qed.

Section Fewest.
Variable k : nat.

Lemma at_most_one_life_is_lost f o l : NoDup l ->
  forall i, lives_upto i (map (lives k f) l) <= S (lives_upto i (map (lives k (f ++ [o])) l)).
Proof.
  destruct o as [parent|]; [|rewrite others_keep_their_lives by easy; auto].
  unfold lives_upto. induction 1 as [|j l Hnew _ IH]; intros [|i]; simpl; try lia.
  destruct (Nat.eq_dec parent j) as [->|Hother].
  - rewrite parent_loses_a_life, others_keep_their_lives by congruence. lia.
  - specialize (IH i). unfold lives at 1 3. rewrite children_snoc.
    apply Nat.eqb_neq in Hother as ->. simpl. lia.
Qed.

Lemma greedy_has_fewest_lives : forall n p, In p (permutations n) ->
  forall f i, is_forest k p f -> lives_upto i (greedy_word k p) <= lives_upto i (word_of k p f).
Proof.
  refine (permutations_induction _ _ _); [easy|].
  intros n p r Hp Hr IH whole i (f & o & -> & Hf & Ho)%shrink_forest.
  rewrite (rank_is_gap k n), (word_of_extend k n) by easy. unfold arrive.
  rewrite !lives_upto_insert by (unfold greedy_word; now rewrite (length_word_of k n)).
  destruct (i <=? r); [auto|]. rewrite lives_upto_take_life.
  pose proof (at_most_one_life_is_lost f o _ (distinct_above n p r Hp Hr) (i - S r)) as Hlost.
  pose proof (IH f r Hf) as Hleft. pose proof (IH f (r + (i - S r)) Hf) as Hboth.
  rewrite !lives_upto_add in Hboth. unfold word_of in Hboth at 2.
  rewrite skipn_map, (permutation_length n p Hp) in Hboth. lia.
Qed.

Lemma children_of_all n f : (forall j, In (Some j) f -> j < n) ->
  list_sum (map (children f) (seq 0 n)) + roots f = length f.
Proof.
  induction f as [|o f IH] using rev_ind; intros H.
  { clear H. now induction (seq 0 n). }
  assert (Hsum : forall m, list_sum (map (children (f ++ [o])) (seq 0 m)) =
    list_sum (map (children f) (seq 0 m)) + match o with Some j => Nat.b2n (j <? m) | _ => 0 end).
  { induction m as [|m IHm]; [now destruct o|].
    rewrite seq_S, !map_app, !list_sum_app, IHm. simpl. rewrite children_snoc.
    destruct o as [j|]; [|lia]. destruct (Nat.eqb_spec j m); compare_all; simpl; lia. }
  rewrite Hsum, roots_snoc, app_length, <- IH by auto using in_or_app.
  destruct o as [j|]; [|simpl; lia]. specialize (H j (in_elt _ _ _)). compare_all; simpl; lia.
Qed.

Lemma lives_count_roots n p f : In p (permutations n) -> is_forest k p f ->
  lives_upto n (word_of k p f) + n = k * n + roots f.
Proof.
  intros Hp Hf. unfold lives_upto. rewrite firstn_all2 by now rewrite (length_word_of k n).
  pose proof (children_of_all _ f (fun j => parents_are_earlier k p f j Hf)) as Hchildren.
  destruct Hf as (Hlength & _ & Hslots). unfold word_of. rewrite (permutation_length n p Hp) in *.
  rewrite (by_value_positions n p Hp).
  assert (Hsum : forall l, list_sum (map (lives k f) l) + list_sum (map (children f) l)
                           = k * length l).
  { induction l as [|j l IH]; simpl; [lia|]. specialize (Hslots j). unfold lives at 1. lia. }
  specialize (Hsum (seq 0 n)). rewrite seq_length in Hsum. lia.
Qed.

Theorem greedy_is_fewest : fewest k (greedy k).
Proof.
  intros n p Hp. pose proof (greedy_is_forest k n p Hp) as Hgreedy. split; [easy|]. intros f Hf.
  pose proof (greedy_has_fewest_lives n p Hp f n Hf) as Hlives. unfold greedy_word in Hlives.
  pose proof (lives_count_roots n p _ Hp Hgreedy). pose proof (lives_count_roots n p f Hp Hf). lia.
Qed.

Lemma fewest_totals_agree F G n : fewest k F -> fewest k G -> total_roots F n = total_roots G n.
Proof.
  intros HF HG. unfold total_roots. f_equal. apply map_ext_in. intros p Hp.
  destruct (HF n p Hp), (HG n p Hp). apply Nat.le_antisymm; auto.
Qed.
End Fewest.
