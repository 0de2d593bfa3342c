(** A certificate, and a test of it that is proved to imply both bounds. *)
From Coq Require Import ZArith QArith Qminmax List Lqa Lia Bool.
From Hammersley Require Import Statement Sums Words Windows Reserve UpperBound LowerBound.
Import ListNotations.
Open Scope Q_scope.

(** The functions times the scale. A window's letters, from the left, choose the branches. *)
Inductive table := Entry (g h q : Z) | Branches (_ : list table).
Record certificate := { k : nat; M : nat; y : Q; beta : Q; scale : positive; values : table }.

Fixpoint look_up (v : word) (t : table) : Z * Z * Z :=
  match t, v with
  | Entry g h q, _ => (g, h, q)
  | Branches below, a :: rest => look_up rest (nth a below (Branches []))
  | Branches _, [] => (0, 0, 0)%Z
  end.

(** Q's own addition multiplies denominators even when they are equal, which is slow. *)
Definition quick_add (a b : Q) :=
  if (Qden a =? Qden b)%positive then Qnum a + Qnum b # Qden a else a + b.
Definition quick_sum (f : nat -> Q) := fold_right (fun i => quick_add (f i)) 0.

Lemma quick_sum_correct f l : quick_sum f l == sum f l.
Proof.
  induction l as [|i l IH]; [easy|]. simpl. rewrite <- IH. unfold quick_add.
  destruct (f i) as [a d], (quick_sum f l) as [b e]. simpl.
  destruct (Pos.eqb_spec d e) as [->|]; [symmetry; apply Qinv_plus_distr|easy].
Qed.

Section Checker.
Variables (c : certificate) (lambda Lambda : Q).
Notation k := (k c).
Notation M := (M c).
Notation y := (y c).
Notation beta := (beta c).

Definition g v := fst (fst (look_up v (values c))) # scale c.
Definition h v := snd (fst (look_up v (values c))) # scale c.
Definition q v := snd (look_up v (values c)) # scale c.

(** m_t falls until this step. *)
Definition turn : nat :=
  let rises t := Qle_bool (margin k M y beta t) (margin k M y beta (S t)) in
  match find rises (seq 0 2000) with Some t => t | None => O end.
Definition mu := Qred (margin k M y beta turn).

Definition check_parameters :=
  negb (Qle_bool y 1) && negb (Qle_bool beta 1) &&
  Qle_bool (margin k M y beta turn) (margin k M y beta (S turn)) &&
  forallb (fun t => Qle_bool mu (margin k M y beta t)) (seq 0 turn).

Definition quick_D f v := quick_sum (fun i => f (T k i v)) (seq 0 (S M)) - to_Q (S M) * f v.
Definition quick_B v := quick_sum (fun i => discount y (pushed k i v) * q (T k i v)) (seq 0 (S M)).

Definition check_window (mu : Q) (v : word) :=
  let Bq := quick_B v in
  Qle_bool 0 (q v) &&
  Qle_bool (q (take_life v)) (y * q v) &&
  Qle_bool (Qmax (delta h v) 0 + beta * Bq) (mu * q v) &&
  Qle_bool (r M v + quick_D h v + Bq) Lambda &&
  Qle_bool lambda (r M v + quick_D g v).

Definition first_failure (mu : Q) := find (fun v => negb (check_window mu v)) (windows k M).
Definition check := check_parameters && if first_failure mu then false else true.

Lemma quick_D_correct f v : quick_D f v == D k M f v.
Proof. unfold quick_D, D. now rewrite quick_sum_correct, sum_sub, sum_const_upto. Qed.

Lemma check_parameters_sound : check_parameters = true ->
  1 < y /\ 1 < beta /\ forall t, mu <= margin k M y beta t.
Proof.
  unfold check_parameters.
  rewrite !andb_true_iff, !negb_true_iff, <- !not_true_iff_false, !Qle_bool_iff, forallb_forall.
  intros (((Hy%Qnot_le_lt & Hbeta%Qnot_le_lt) & Hrises) & Hbefore).
  split; [assumption|]. split; [assumption|]. intros t. destruct (Nat.le_gt_cases turn t).
  - unfold mu. rewrite Qred_correct. apply margin_keeps_rising; assumption.
  - apply Qle_bool_iff, Hbefore, in_seq. lia.
Qed.

Lemma check_window_sound v : check_window mu v = true ->
  0 <= q v /\ q (take_life v) <= y * q v /\
  Qmax (delta h v) 0 + beta * B k M y q v <= mu * q v /\
  r M v + D k M h v + B k M y q v <= Lambda /\ lambda <= r M v + D k M g v.
Proof.
  unfold check_window, quick_B.
  rewrite !andb_true_iff, !Qle_bool_iff, !quick_D_correct, quick_sum_correct. tauto.
Qed.

Theorem check_sound : check = true -> heaps_at_least k lambda /\ heaps_at_most k Lambda.
Proof.
  intros [(Hy & Hbeta & Hmu)%check_parameters_sound Hall]%andb_true_iff.
  destruct (first_failure mu) eqn:Hnone; [discriminate|].
  pose proof (fun v Hv => check_window_sound v (proj1 (negb_false_iff _)
    (find_none _ _ Hnone v (windows_complete k M v Hv)))) as Hwindows.
  split.
  - apply (lower_bound k M lambda g). intros v Hv. apply (Hwindows v Hv).
  - apply (upper_bound k M y beta mu Lambda h q).
    split; [exact Hy|exact Hbeta|exact Hmu|..]; intros v Hv; apply (Hwindows v Hv).
Qed.
End Checker.
