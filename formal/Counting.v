(** Counting the members of a list that pass a test, and the roots and children of a forest. *)
From Coq Require Import List Arith Lia.
From Hammersley Require Import Statement IntervalStatement.
Import ListNotations.

Definition count {A} (test : A -> bool) (l : list A) := length (filter test l).

Section Count.
Context {A : Type}.
Implicit Types (test : A -> bool) (l : list A).

Lemma count_cons test a l : count test (a :: l) = Nat.b2n (test a) + count test l.
Proof. unfold count. simpl. now destruct (test a). Qed.

Lemma count_app test l l' : count test (l ++ l') = count test l + count test l'.
Proof. unfold count. now rewrite filter_app, app_length. Qed.

Lemma count_map {B} test (f : B -> A) bs : count test (map f bs) = count (fun b => test (f b)) bs.
Proof. unfold count. induction bs as [|b bs IH]; simpl; [|destruct (test (f b))]; simpl; auto. Qed.

Lemma count_le test test' l :
  (forall a, In a l -> test a = true -> test' a = true) -> count test l <= count test' l.
Proof.
  induction l as [|a l IH]; intros H; [easy|]. rewrite !count_cons.
  apply Nat.add_le_mono; [|auto using in_cons]. specialize (H a (in_eq _ _)).
  destruct (test a); [now rewrite H|simpl; lia].
Qed.

Lemma count_none test l : (forall a, In a l -> test a = false) -> count test l = 0.
Proof.
  induction l as [|a l IH]; intros H; [easy|]. rewrite count_cons, H, IH; auto using in_eq, in_cons.
Qed.

Lemma count_at_most_length test l : count test l <= length l.
Proof. induction l as [|a l IH]; [easy|]. rewrite count_cons. destruct (test a); simpl; lia. Qed.
End Count.

Lemma roots_app f g : roots (f ++ g) = roots f + roots g.
Proof. apply count_app. Qed.

Lemma children_app f g j : children (f ++ g) j = children f j + children g j.
Proof. apply count_app. Qed.

Lemma children_cons i f j : children (Some i :: f) j = Nat.b2n (i =? j) + children f j.
Proof. unfold children. simpl. now destruct (i =? j). Qed.

(** The intervals whose right ends, or left ends, are at least x. *)
Definition ends_from (x : nat) (a : interval) := x <=? high a.
Definition starts_from (x : nat) (a : interval) := x <=? low a.

Lemma ends_from_falls x y s : x <= y -> count (ends_from y) s <= count (ends_from x) s.
Proof. intros H. apply count_le. unfold ends_from. intros a _. rewrite !Nat.leb_le. lia. Qed.

Lemma starts_from_falls x y s : x <= y -> count (starts_from y) s <= count (starts_from x) s.
Proof. intros H. apply count_le. unfold starts_from. intros a _. rewrite !Nat.leb_le. lia. Qed.

Lemma count_by_position test s : forall before,
  count (fun j => test (at_position (before ++ s) j)) (seq (length before) (length s)) =
  count test s.
Proof.
  induction s as [|a s IH]; intros before; [easy|]. cbn [length seq]. rewrite !count_cons. f_equal.
  - unfold at_position. now rewrite nth_middle.
  - rewrite <- (IH (before ++ [a])), <- app_assoc, app_length, Nat.add_1_r. easy.
Qed.
