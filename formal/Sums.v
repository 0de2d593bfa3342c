(** Finite sums of rationals. *)
From Coq Require Import ZArith QArith List Lqa Lia.
From Hammersley Require Import Statement.
Import ListNotations.
Open Scope Q_scope.

Fixpoint sum {A} (f : A -> Q) (l : list A) : Q :=
  match l with [] => 0 | a :: rest => f a + sum f rest end.
Notation "'Σ' i < n , x" := (sum (fun i => x) (seq 0 n))
  (at level 41, i at level 0, n at level 60, x at level 41).
Definition indicator (b : bool) : Q := if b then 1 else 0.

Lemma to_Q_add a b : to_Q (a + b) == to_Q a + to_Q b.
Proof. unfold to_Q. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma to_Q_mul a b : to_Q (a * b) == to_Q a * to_Q b.
Proof. unfold to_Q. now rewrite Nat2Z.inj_mul, inject_Z_mult. Qed.

Lemma to_Q_S n : to_Q (S n) == 1 + to_Q n.
Proof. apply (to_Q_add 1). Qed.

Lemma to_Q_positive n : (0 < n)%nat -> 0 < to_Q n.
Proof. unfold Qlt. simpl. lia. Qed.

Lemma to_Q_le a b : (a <= b)%nat -> to_Q a <= to_Q b.
Proof. unfold Qle. simpl. lia. Qed.

Lemma scale_le c a b : 0 <= c -> a <= b -> c * a <= c * b.
Proof. nra. Qed.

Section Lists.
Context {A : Type}.
Implicit Types (f g : A -> Q) (l : list A).

Lemma sum_le f g l : (forall a, In a l -> f a <= g a) -> sum f l <= sum g l.
Proof. induction l; simpl; intros H; [lra|apply Qplus_le_compat; auto]. Qed.

Lemma sum_eq f g l : (forall a, In a l -> f a == g a) -> sum f l == sum g l.
Proof. intros H. apply Qle_antisym; apply sum_le; intros a Ha; rewrite (H a Ha); lra. Qed.

Lemma sum_add f g l : sum (fun a => f a + g a) l == sum f l + sum g l.
Proof. induction l; simpl; lra. Qed.

Lemma sum_sub f g l : sum (fun a => f a - g a) l == sum f l - sum g l.
Proof. induction l; simpl; lra. Qed.

Lemma sum_scale c f l : sum (fun a => c * f a) l == c * sum f l.
Proof. induction l as [|a l IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma sum_const c l : sum (fun _ => c) l == to_Q (length l) * c.
Proof. induction l as [|a l IH]; [easy|]. cbn [sum length]. rewrite IH, to_Q_S. ring. Qed.

Lemma sum_app f l l' : sum f (l ++ l') == sum f l + sum f l'.
Proof. induction l; simpl; lra. Qed.

Lemma sum_map {B} f (g : B -> A) (m : list B) : sum f (map g m) = sum (fun b => f (g b)) m.
Proof. induction m; simpl; congruence. Qed.

Lemma sum_flat_map {B} f (g : B -> list A) (m : list B) :
  sum f (flat_map g m) == sum (fun b => sum f (g b)) m.
Proof. induction m as [|b m IH]; simpl; [easy|]. now rewrite sum_app, IH. Qed.

Lemma sum_to_Q (f : A -> nat) l : to_Q (list_sum (map f l)) == sum (fun a => to_Q (f a)) l.
Proof. induction l as [|a l IH]; simpl; [easy|]. now rewrite to_Q_add, IH. Qed.

Lemma bounded_on_list f l : exists C, forall a, In a l -> - C <= f a <= C.
Proof.
  induction l as [|a l [C IH]]; [now exists 0|].
  exists (C * C + f a * f a + 1). intros b [<-|Hb%IH]; split; nra.
Qed.
End Lists.

Lemma sum_first f n : Σ i < S n, f i = f O + Σ i < n, f (S i).
Proof. simpl. now rewrite <- seq_shift, sum_map. Qed.

Lemma sum_cut n m : forall f, Σ i < n + m, f i == Σ i < n, f i + Σ i < m, f (n + i)%nat.
Proof.
  induction n as [|n IH]; intros f; [simpl; lra|].
  cbn [Nat.add]. rewrite !sum_first, IH. lra.
Qed.

Lemma sum_const_upto c n : Σ i < n, c == to_Q n * c.
Proof. now rewrite sum_const, seq_length. Qed.
