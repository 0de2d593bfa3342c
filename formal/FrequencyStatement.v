(** The definitions that the claims on frequencies add to those of Statement.v. *)
From Coq Require Import ZArith QArith Reals List Arith.
From Hammersley Require Import Statement.
Import ListNotations.
Open Scope nat_scope.

(** The n! words after n arrivals, with repeats: every word of n - 1, in each of its gaps. *)
Fixpoint words (k n : nat) : list (list nat) :=
  let arrivals w := map (fun i => firstn i w ++ k :: take_life (skipn i w)) (seq 0 n) in
  match n with 0 => [[]] | S m => flat_map arrivals (words k m) end.
Definition mean_count k n (f : list nat -> nat) : Q :=
  to_Q (list_sum (map f (words k n))) / to_Q (fact n).

(** The factor z occurs once for each non-empty prefix that ends in it. *)
Definition ending (m : nat) (w : list nat) := skipn (length w - m) w.
Definition occurrences (z w : list nat) := count_occ (list_eq_dec Nat.eq_dec)
  (map (fun i => ending (length z) (firstn i w)) (seq 1 (length w))) z.
Definition has_frequency k z := Un_cv (fun n => Q2R (mean_count k n (occurrences z)) / INR n)%R.

(** A word has one more increment than it has trailing zeros. *)
Definition trailing_zeros w := fold_left (fun run a => if a =? 0 then S run else 0) w 0.
Definition chance_of_increments k j n :=
  mean_count k n (fun w => if S (trailing_zeros w) =? j then 1 else 0).
