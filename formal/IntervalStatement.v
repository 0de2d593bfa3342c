(** Every further definition that the claims on intervals mention. Positions count from 0. *)
From Coq Require Import ZArith QArith List Arith.
From Hammersley Require Import Statement.
Import ListNotations.
Open Scope nat_scope.

(** An interval comes from two numbers in 0..m-1. All m^(2n) draws of n intervals are listed. *)
Record interval := { low : nat; high : nat }.
Definition between (x y : nat) := {| low := min x y; high := max x y |}.
Definition intervals (m : nat) := flat_map (fun x => map (between x) (seq 0 m)) (seq 0 m).
Fixpoint draws (m n : nat) : list (list interval) :=
  match n with
  | 0 => [[]]
  | S n' => flat_map (fun a => map (cons a) (draws m n')) (intervals m)
  end.

(** A parent arrives before its child, and lies wholly to the right of it. *)
Definition at_position (s : list interval) (i : nat) := nth i s (between 0 0).
Definition is_interval_forest (k : nat) (s : list interval) (f : forest) :=
  length f = length s /\
  (forall i j, nth i f None = Some j -> j < i /\ high (at_position s i) < low (at_position s j)) /\
  (forall j, children f j <= k).

(** F gives each list of intervals a forest with as few roots as possible. *)
Definition fewest_for_intervals (k : nat) (F : list interval -> forest) :=
  forall s, is_interval_forest k s (F s) /\
            forall f, is_interval_forest k s f -> roots (F s) <= roots f.
Definition mean_interval_roots (F : list interval -> forest) (m n : nat) : Q :=
  to_Q (list_sum (map (fun s => roots (F s)) (draws m n))) / to_Q (m ^ (2 * n)).

(** The process: an arrival writes k at its left end and a diamond at its right end, and takes a
    life from the first non-zero digit after that diamond. *)
Inductive letter := Digit (a : nat) | Diamond.
Fixpoint take_digit_life (w : list letter) :=
  match w with
  | [] => []
  | Digit (S a) :: rest => Digit a :: rest
  | other :: rest => other :: take_digit_life rest
  end.
Inductive interval_reachable (k : nat) : list letter -> Prop :=
  | no_interval : interval_reachable k []
  | one_more u v w : interval_reachable k (u ++ v ++ w) ->
      interval_reachable k (u ++ Digit k :: v ++ Diamond :: take_digit_life w).

(** The word with its diamonds deleted, and the number of those. *)
Definition digits (w : list letter) :=
  flat_map (fun x => match x with Digit a => [a] | Diamond => [] end) w.
Definition diamonds (w : list letter) :=
  length (filter (fun x => match x with Digit _ => false | Diamond => true end) w).

(** The paper's conditions: no digit is above k, and half of the letters are diamonds. In each
    prefix p at most half are, and (the sum of p's digits) + (k + 1) (p's diamonds) >= k |p|. *)
Definition meets_interval_conditions (k : nat) (w : list letter) :=
  Forall (fun a => a <= k) (digits w) /\ 2 * diamonds w = length w /\
  forall p rest, w = p ++ rest ->
  2 * diamonds p <= length p /\ list_sum (digits p) + (k + 1) * diamonds p >= k * length p.
