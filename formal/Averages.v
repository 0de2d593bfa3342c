(** The average of a function over a list. *)
From Coq Require Import ZArith QArith List Lqa Lia.
From Hammersley Require Import Statement Sums.
Import ListNotations.
Open Scope Q_scope.

Definition average {A} (l : list A) (f : A -> Q) := sum f l / to_Q (length l).

Lemma to_Q_nonnegative n : 0 <= to_Q n.
Proof. apply (to_Q_le 0). lia. Qed.

Lemma square_nonnegative x : 0 <= x * x.
Proof. nra. Qed.

Section Averages.
Context {A : Type} (l : list A).
Implicit Types f g : A -> Q.

Lemma average_le f g : (forall a, In a l -> f a <= g a) -> average l f <= average l g.
Proof.
  intros H. apply Qmult_le_compat_r; [now apply sum_le|apply Qinv_le_0_compat, to_Q_nonnegative].
Qed.

Lemma average_eq f g : (forall a, In a l -> f a == g a) -> average l f == average l g.
Proof. intros H. unfold average. now rewrite (sum_eq f g l H). Qed.

Lemma average_add f g : average l (fun a => f a + g a) == average l f + average l g.
Proof. unfold average, Qdiv. rewrite sum_add. ring. Qed.

Lemma average_scale c f : average l (fun a => c * f a) == c * average l f.
Proof. unfold average, Qdiv. rewrite sum_scale. ring. Qed.

Lemma average_sum {B} (f : B -> A -> Q) bs :
  average l (fun a => sum (fun b => f b a) bs) == sum (fun b => average l (f b)) bs.
Proof.
  induction bs as [|b bs IH]; simpl; [|now rewrite average_add, IH].
  unfold average, Qdiv. rewrite sum_const. ring.
Qed.

Hypothesis not_empty : (0 < length l)%nat.

Lemma average_const c : average l (fun _ => c) == c.
Proof. unfold average. rewrite sum_const. field. pose proof (to_Q_positive _ not_empty). lra. Qed.

Lemma average_shift c f : average l (fun a => c + f a) == c + average l f.
Proof. now rewrite average_add, average_const. Qed.

Lemma average_at_most c f : (forall a, In a l -> f a <= c) -> average l f <= c.
Proof. intros H. rewrite <- (average_const c). now apply average_le. Qed.
End Averages.

Section Pairs.
Context {A B C : Type} (join : A -> B -> C) (l : list A) (l' : list B).

Lemma length_pairs : length (flat_map (fun a => map (join a) l') l) = (length l * length l')%nat.
Proof. induction l as [|a rest IH]; [easy|]. simpl. now rewrite app_length, map_length, IH. Qed.

(** An average over all pairs is an average of averages. *)
Lemma average_pairs f : average (flat_map (fun a => map (join a) l') l) f ==
  average l (fun a => average l' (fun b => f (join a b))).
Proof.
  unfold average, Qdiv. rewrite length_pairs, to_Q_mul, Qinv_mult_distr, sum_flat_map.
  rewrite (sum_eq (fun a => _ * _) (fun a => / to_Q (length l') * sum f (map (join a) l'))).
  - rewrite sum_scale. ring.
  - intros a _. rewrite sum_map. ring.
Qed.
End Pairs.
