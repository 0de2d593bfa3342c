(** Guards on the definitions. Coq works out every case of four intervals, and of six particles, for
    k = 1, 2 and 3, and compares it with what the product printed into Listed.v. *)
From Coq Require Import ZArith QArith List Arith Lia Bool.
From Hammersley Require Import Statement IntervalStatement IntervalForests IntervalWords Listed.
From Hammersley Require Import FrequencyStatement.
Import ListNotations.
Open Scope nat_scope.

Lemma one_two_or_three k : 1 <= k <= 3 -> k = 1 \/ k = 2 \/ k = 3.
Proof. lia. Qed.

(** The mean roots over every order of 2n different ends, as for real intervals. *)
Fixpoint pair_up (ends : list nat) :=
  match ends with x :: y :: rest => between x y :: pair_up rest | _ => [] end.
Definition mean_without_ties (F : list interval -> forest) (n : nat) :=
  mean_roots (fun ends => F (pair_up ends)) (2 * n).

Lemma means_agree k F : 1 <= k <= 3 -> fewest_for_intervals k F ->
  (mean_interval_roots F 3 4 == listed_grid_mean k)%Q /\
  (mean_without_ties F 4 == listed_exact_mean k)%Q.
Proof.
  intros Hk HF. unfold mean_interval_roots, mean_without_ties, mean_roots, total_roots.
  pose proof (fun s => fewest_roots_agree k _ _ s HF (best_forest_is_fewest k)) as Hsame.
  rewrite (map_ext _ _ Hsame), (map_ext _ _ (fun ends => Hsame (pair_up ends))). clear HF Hsame.
  destruct (one_two_or_three k Hk) as [-> | [-> | ->]]; now vm_compute.
Qed.

Fixpoint cuts (w : list letter) : list (list letter * list letter) :=
  ([], w) :: match w with [] => [] | x :: rest => map (fun '(u, v) => (x :: u, v)) (cuts rest) end.

Lemma in_cuts w : forall u v, In (u, v) (cuts w) <-> w = u ++ v.
Proof.
  induction w as [|x w IH]; intros u v; split.
  - now intros [[= <- <-]|[]].
  - intros [-> ->]%eq_sym%app_eq_nil. now left.
  - now intros [[= <- <-]|([u' v'] & [= <- <-] & ->%IH)%in_map_iff].
  - destruct u as [|y u]; [simpl; intros <-; now left|]. intros [= -> H%IH].
    right. apply in_map_iff. now exists (u, v).
Qed.

(** The process, run in every possible way. *)
Definition next_words (k : nat) (before : list letter) :=
  let arrive u '(v, w) := u ++ Digit k :: v ++ Diamond :: take_digit_life w in
  flat_map (fun '(u, rest) => map (arrive u) (cuts rest)) (cuts before).
Fixpoint words_after (k n : nat) :=
  match n with 0 => [[]] | S m => flat_map (next_words k) (words_after k m) end.

Lemma in_words_after k n :
  forall w, In w (words_after k n) <-> interval_reachable k w /\ length w = 2 * n.
Proof.
  induction n as [|n IH]; intros after; split.
  - intros [<-|[]]. repeat constructor.
  - intros [_ ->%length_zero_iff_nil]. now left.
  - intros (before & [Hbefore Hlength]%IH & H)%in_flat_map.
    apply in_flat_map in H as ([u rest] & ->%in_cuts & ([v w] & <- & ->%in_cuts)%in_map_iff).
    rewrite length_after_interval. split; [now constructor|lia].
  - intros [[|u v w Hbefore] Hlength]; [easy|]. rewrite length_after_interval in Hlength.
    apply in_flat_map. exists (u ++ v ++ w). split; [apply IH; split; [easy|lia]|].
    apply in_flat_map. exists (u, v ++ w). split; [now apply in_cuts|].
    apply in_map_iff. exists (v, w). split; [easy|now apply in_cuts].
Qed.

Section SameMembers.
Context {A : Type} (eq_dec : forall x y : A, {x = y} + {x <> y}).
Definition all_in (l l' : list A) :=
  forallb (fun x => if in_dec eq_dec x l' then true else false) l.

Lemma same_members l l' : all_in l l' && all_in l' l = true -> forall x, In x l <-> In x l'.
Proof.
  unfold all_in. rewrite andb_true_iff, !forallb_forall. intros [H H'] x.
  split; [intros Hx%H|intros Hx%H']; now destruct (in_dec eq_dec x _).
Qed.
End SameMembers.

Lemma words_agree k w : 1 <= k <= 3 ->
  interval_reachable k w /\ length w = 8 <-> In w (listed_interval_words k).
Proof.
  intros Hk. rewrite <- (in_words_after k 4). apply (same_members (list_eq_dec letter_eq_dec)).
  destruct (one_two_or_three k Hk) as [-> | [-> | ->]]; now vm_compute.
Qed.

Lemma effective_words_agree k z : 1 <= k <= 3 ->
  (exists w, digits w = z /\ interval_reachable k w /\ length w = 8) <->
  In z (listed_effective_words k).
Proof.
  intros Hk. setoid_rewrite <- (in_words_after k 4). rewrite <- in_map_iff.
  apply (same_members (list_eq_dec Nat.eq_dec)).
  destruct (one_two_or_three k Hk) as [-> | [-> | ->]]; now vm_compute.
Qed.

Lemma factor_means_agree k : 1 <= k <= 3 -> listed_factor_means k <> [] /\
  forall z mean, In (z, mean) (listed_factor_means k) ->
    Qred (mean_count k 6 (occurrences z)) = mean.
Proof.
  intros Hk%one_two_or_three. split; [destruct Hk as [-> | [-> | ->]]; discriminate|].
  assert (H : map (fun row => Qred (mean_count k 6 (occurrences (fst row)))) (listed_factor_means k)
              = map snd (listed_factor_means k)).
  { destruct Hk as [-> | [-> | ->]]; vm_compute; reflexivity. }
  intros z mean Hin. exact (ext_in_map H (z, mean) Hin).
Qed.

Lemma increments_agree k : 1 <= k <= 3 ->
  map (fun j => Qred (chance_of_increments k j 6)) (seq 0 8) = listed_increments k.
Proof. intros [-> | [-> | ->]]%one_two_or_three; vm_compute; reflexivity. Qed.
