(** For k = 2: the frequencies of the letters and of 00, from three functions on windows of 9. *)
From Coq Require Import ZArith QArith Qreals Reals Lra Lia List Bool.
From Hammersley Require Import Statement FrequencyStatement Sums Words Comparison Windows.
From Hammersley Require Import Increments Means Endings Frequencies.
From Hammersley Require Checker Potentials.
Import ListNotations.
Open Scope Q_scope.

(** The table holds three functions, and [pick] chooses one. *)
Definition potential (pick : Z * Z * Z -> Z) (v : word) :=
  pick (Checker.look_up v Potentials.all_values) # Potentials.scale.
Definition proves (reward : word -> Q) (m : nat) pick (lambda : Q) :=
  let g := potential pick in
  let Dg v := Checker.quick_sum (fun i => g (T 2 i v)) (seq 0 10) - to_Q 10 * g v in
  forallb (fun v => Qle_bool lambda (reward (ending m v) + Dg v)) (windows 2 9).

Lemma proves_sound reward m pick lambda L : proves reward m pick lambda = true ->
  favours_few_lives reward -> (m <= 9)%nat -> tends 2 m reward L -> (Q2R lambda <= L)%R.
Proof.
  intros H Hreward Hm. apply (limit_at_least 2 9 m reward (potential pick) lambda L Hreward Hm).
  intros v Hv%windows_complete. apply (proj1 (forallb_forall _ _) H), Qle_bool_iff in Hv.
  unfold D. now rewrite sum_sub, sum_const_upto, <- Checker.quick_sum_correct.
Qed.

(** A lower bound on the mean of this is an upper bound on the frequency of z. *)
Definition against (z v : word) := - spells z v - all_lives v.

Lemma zero_is_common : proves (spells [0%nat]) 1 (fun '(g, _, _) => g) 0.3781 = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma zero_is_rare : proves (against [0%nat]) 1 (fun '(_, g, _) => g) (-1.3787) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma two_zeros_are_rare : proves (against [0; 0]%nat) 2 (fun '(_, _, g) => g) (-2.127) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma against_favours_few_lives z : favours_few_lives (against z).
Proof.
  apply (less_lives_favours_few (fun v => - spells z v)). intros u v.
  pose proof (spells_between z u). pose proof (spells_between z v). Lqa.lra.
Qed.

Lemma zero_favours_few_lives : favours_few_lives (spells [0%nat]).
Proof.
  intros u v H. unfold spells at 1. destruct (list_eq_dec _ v _) as [->|]; [|apply spells_between].
  inversion H as [|a ? rest ? Ha Hrest]. inversion Ha. now inversion Hrest.
Qed.

Lemma each_letter (P : word -> Prop) : P [0%nat] -> P [1%nat] -> P [2%nat] ->
  forall v, is_window 2 1 v -> P v.
Proof. now intros H0 H1 H2 v [<-|[<-|[<-|[]]]]%windows_complete. Qed.

Open Scope R_scope.

(** The heaps need any upper bound, which Theorems.v supplies. *)
Section Letters.
Variable c : Q.
Hypothesis few_heaps : heaps_at_most 2 c.

Lemma against_tends z m L : tends 2 m (spells z) L -> tends 2 m (against z) (- L - INR m).
Proof.
  intros Hz%tends_opp. pose proof (tends_opp _ _ _ _ (mean_letters 2 c m few_heaps)) as Hlives.
  replace (- L - INR m) with (- L + - (INR m * (INR 2 - 1))) by (simpl; lra).
  exact (tends_add _ _ _ _ _ _ Hz Hlives).
Qed.

Lemma zeros_enclosed c0 : tends 2 1 (spells [0%nat]) c0 -> 0.3781 <= c0 <= 0.3787.
Proof.
  intros H. pose proof (proves_sound _ _ _ _ _ zero_is_common zero_favours_few_lives ltac:(lia) H).
  pose proof (proves_sound _ _ _ _ _ zero_is_rare (against_favours_few_lives _) ltac:(lia)
                (against_tends _ _ _ H)).
  unfold Q2R in *. simpl in *. lra.
Qed.

Lemma two_zeros_at_most c00 : tends 2 2 (spells [0; 0]%nat) c00 -> c00 <= 0.127.
Proof.
  intros H. pose proof (proves_sound _ _ _ _ _ two_zeros_are_rare (against_favours_few_lives _)
                          ltac:(lia) (against_tends _ _ _ H)).
  unfold Q2R in *. simpl in *. lra.
Qed.

(** The three chances sum to 1, and the mean letter is 1. *)
Theorem letter_frequencies : exists c0, 0.3781 <= c0 <= 0.3787 /\
  has_frequency 2 [0%nat] c0 /\ has_frequency 2 [1%nat] (1 - 2 * c0) /\ has_frequency 2 [2%nat] c0.
Proof.
  destruct (chance_of_ending_tends 2 [0%nat]) as [c0 H0]. exists c0.
  assert (H2 : tends 2 1 (spells [2%nat]) c0).
  { pose proof (tends_opp _ _ _ _ (against_tends _ _ _ H0)) as H.
    replace c0 with (- (- c0 - INR 1) + Q2R (-1)) by (unfold Q2R; simpl; lra).
    apply (tends_eq _ _ (fun v => - against [0%nat] v + -1)%Q); [now apply each_letter|].
    apply tends_add; [easy|apply tends_const]. }
  split; [now apply zeros_enclosed|]. repeat split; apply frequency_is_the_limit; try assumption.
  replace (1 - 2 * c0) with (Q2R 1 + - (c0 + c0)) by (unfold Q2R; simpl; lra).
  apply (tends_eq _ _ (fun v => 1 + - (spells [0%nat] v + spells [2%nat] v))%Q);
    [now apply each_letter|].
  apply tends_add; [apply tends_const|]. now apply tends_opp, tends_add.
Qed.

Lemma zeros_avoid_each_other : exists c0 c00,
  tends 2 1 (spells [0%nat]) c0 /\ tends 2 2 (spells [0; 0]%nat) c00 /\ c00 < c0 * c0.
Proof.
  destruct (chance_of_ending_tends 2 [0%nat]) as [c0 H0].
  destruct (chance_of_ending_tends 2 [0; 0]%nat) as [c00 H00]. exists c0, c00.
  pose proof (zeros_enclosed c0 H0). pose proof (two_zeros_at_most c00 H00).
  repeat split; [easy..|nra].
Qed.

(** The last two letters tell whether a word has one increment, or two. *)
Lemma few_increments j (f : word -> Q) L :
  (forall u a b, to_Q (if S (trailing_zeros (u ++ [a; b])) =? j then 1 else 0) == f [a; b])%Q ->
  tends 2 2 f L -> Un_cv (fun n => Q2R (chance_of_increments 2 j n)) L.
Proof.
  intros H. apply (same_limit 2). intros [|[|n]] Hn; try lia. apply Qeq_eqR.
  unfold chance_of_increments. rewrite mean_count_is_mean. apply mean_eq. intros w Hw.
  rewrite <- (firstn_skipn n w). pose proof (skipn_length n w) as Hrest.
  destruct (skipn n w) as [|a [|b [|]]]; cbn [length] in Hrest; try lia.
  now rewrite H, ending_app.
Qed.

Lemma last_of_two f L : tends 2 1 f L -> tends 2 2 (fun v => f (ending 1 v)) L.
Proof.
  apply (same_limit 2). intros n Hn. apply Qeq_eqR, mean_eq. intros w Hw.
  rewrite <- (firstn_skipn (length w - 2) w) at 1. rewrite ending_app; [easy|].
  rewrite skipn_length. lia.
Qed.

Theorem increments_are_not_geometric p :
  ~ forall j, Un_cv (fun n => Q2R (chance_of_increments 2 (S j) n)) (p * (1 - p) ^ j).
Proof.
  intros H. destruct zeros_avoid_each_other as (c0 & c00 & H0%last_of_two & H00 & Hless).
  assert (Hone : p * (1 - p) ^ 0 = Q2R 1 + - c0).
  { apply (UL_sequence _ _ _ (H 0%nat)).
    apply (few_increments _ (fun v => 1 + - spells [0%nat] (ending 1 v))%Q).
    - intros u a b. unfold trailing_zeros. rewrite fold_left_app. now destruct b.
    - apply tends_add; [apply tends_const|now apply tends_opp]. }
  assert (Htwo : p * (1 - p) ^ 1 = c0 + - c00).
  { apply (UL_sequence _ _ _ (H 1%nat)).
    apply (few_increments _ (fun v => spells [0%nat] (ending 1 v) + - spells [0; 0]%nat v)%Q).
    - intros u a b. unfold trailing_zeros. rewrite fold_left_app. now destruct a, b.
    - apply tends_add; [easy|now apply tends_opp]. }
  rewrite RMicromega.Q2R_1 in Hone. simpl in Hone, Htwo.
  replace p with (1 - c0) in Htwo by lra. lra.
Qed.
End Letters.
