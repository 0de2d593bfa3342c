(** Every definition that the claims in Theorems.v mention. Positions count from 0. *)
From Coq Require Import ZArith QArith List Arith.
Import ListNotations.
Open Scope nat_scope.

(** A permutation of 0..n is one of 0..n-1, followed by a last element of some rank r. *)
Definition lift (r x : nat) := if x <? r then x else S x.
Definition extend (p : list nat) (r : nat) := map (lift r) p ++ [r].
Fixpoint permutations (n : nat) : list (list nat) :=
  match n with
  | 0 => [[]]
  | S m => flat_map (fun p => map (extend p) (seq 0 (S m))) (permutations m)
  end.

(** A forest lists each position's parent, if it has one. Its trees are the heaps. *)
Definition forest := list (option nat).
Definition roots (f : forest) :=
  length (filter (fun o => match o with Some _ => false | None => true end) f).
Definition children (f : forest) (j : nat) :=
  length (filter (fun o => match o with Some i => i =? j | None => false end) f).
Definition is_forest (k : nat) (p : list nat) (f : forest) :=
  length f = length p /\
  (forall i j, nth i f None = Some j -> j < i /\ nth i p 0 < nth j p 0) /\
  (forall j, children f j <= k).

(** F gives each permutation a forest with as few roots as possible. *)
Definition fewest (k : nat) (F : list nat -> forest) :=
  forall n p, In p (permutations n) ->
  is_forest k p (F p) /\ forall f, is_forest k p f -> roots (F p) <= roots f.

Definition to_Q (n : nat) : Q := inject_Z (Z.of_nat n).
Definition total_roots (F : list nat -> forest) (n : nat) :=
  list_sum (map (fun p => roots (F p)) (permutations n)).
Definition mean_roots F n : Q := to_Q (total_roots F n) / to_Q (fact n).
Fixpoint harmonic (n : nat) : Q := match n with 0 => 0 | S m => harmonic m + 1 / to_Q n end.

(** The mean fewest heaps are at most, or at least, c (1 + 1/2 + ... + 1/n) + O(1). *)
Definition heaps_at_most (k : nat) (c : Q) :=
  exists F C, fewest k F /\ forall n, (mean_roots F n <= c * harmonic n + C)%Q.
Definition heaps_at_least (k : nat) (c : Q) :=
  exists F C, fewest k F /\ forall n, (c * harmonic n + C <= mean_roots F n)%Q.

(** The process: an arrival is written as k, and takes a life from the next non-zero letter. *)
Fixpoint take_life (w : list nat) :=
  match w with [] => [] | 0 :: rest => 0 :: take_life rest | S a :: rest => a :: rest end.
Inductive reachable (k : nat) : list nat -> Prop :=
  | start : reachable k []
  | arrival u w : reachable k (u ++ w) -> reachable k (u ++ k :: take_life w).

(** The paper's condition: each non-empty prefix z has |z|_k > sum over i < k-1 of (k-i-1) |z|_i. *)
Definition copies (z : list nat) (i : nat) := count_occ Nat.eq_dec z i.
Definition dominant (k : nat) (w : list nat) :=
  Forall (fun a => a <= k) w /\
  forall z rest, w = z ++ rest -> z <> [] ->
  copies z k > list_sum (map (fun i => (k - i - 1) * copies z i) (seq 0 (k - 1))).
