(** Words compared letter by letter. An arrival in the same gap of both keeps their order. *)
From Coq Require Import ZArith QArith List Lqa Lia.
From Hammersley Require Import Statement Sums Words.
Open Scope Q_scope.

Definition below : word -> word -> Prop := Forall2 le.

Lemma below_refl u : below u u.
Proof. induction u; now constructor. Qed.

Lemma below_length u v : below u v -> length u = length v.
Proof. induction 1; simpl; congruence. Qed.

Lemma losing_a_life_keeps_order u v : below u v -> below (take_life u) v.
Proof. induction 1 as [|[|a]]; constructor; auto; lia. Qed.

Lemma both_losing_a_life_keeps_order u v : below u v -> below (take_life u) (take_life v).
Proof.
  induction 1 as [|[|a] [|b] u v Hab Hrest IH]; constructor; auto; try lia.
  now apply losing_a_life_keeps_order.
Qed.

Lemma arrival_keeps_order k i : forall u v, below u v -> below (arrive k i u) (arrive k i v).
Proof.
  induction i as [|i IH]; intros u v H.
  - constructor; [easy|now apply both_losing_a_life_keeps_order].
  - destruct H; [apply below_refl|]. constructor; [easy|now apply IH].
Qed.

Lemma lower_word_starts_more_heaps u v : below u v ->
  forall i, indicator (starts_heap i v) <= indicator (starts_heap i u).
Proof.
  induction 1 as [|a b u v Hab _ IH]; [intros; lra|]. intros [|i]; [|apply IH].
  destruct b; [replace a with O by lia; apply (IH O)|].
  now destruct (starts_heap 0 (a :: u)).
Qed.
