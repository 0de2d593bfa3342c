(** Every list of intervals has a forest with the fewest roots: list all forests, and take one. *)
From Coq Require Import List Arith Lia Bool.
From Hammersley Require Import Statement IntervalStatement Greedy Counting.
Import ListNotations.

Section Search.
Variables (k : nat) (s : list interval).

(** A forest on the first few intervals of s. *)
Definition is_partial_forest (f : forest) :=
  (forall i j, nth i f None = Some j -> j < i /\ high (at_position s i) < low (at_position s j)) /\
  (forall j, children f j <= k).

Definition may_be_next_parent (f : forest) (j : nat) :=
  (high (at_position s (length f)) <? low (at_position s j)) && (children f j <? k).
Definition next_parents (f : forest) :=
  None :: map Some (filter (may_be_next_parent f) (seq 0 (length f))).

Lemma in_next_parents f j : In (Some j) (next_parents f) <->
  j < length f /\ high (at_position s (length f)) < low (at_position s j) /\ children f j < k.
Proof.
  transitivity (In j (filter (may_be_next_parent f) (seq 0 (length f)))).
  - split; [now intros [|(i & [= ->] & H)%in_map_iff]|right; now apply in_map].
  - unfold may_be_next_parent. rewrite filter_In, in_seq, andb_true_iff, !Nat.ltb_lt. lia.
Qed.

Lemma grow_partial_forest f o :
  is_partial_forest f -> In o (next_parents f) -> is_partial_forest (f ++ [o]).
Proof.
  intros [Hparents Hslots] Ho. split.
  - intros i j E. pose proof (parent_in_range _ _ _ E) as Hi. rewrite app_length in Hi. simpl in Hi.
    destruct (Nat.eq_dec i (length f)) as [->|Hold]; [|rewrite app_nth1 in E by lia; auto].
    rewrite nth_middle in E. subst o. now apply in_next_parents in Ho.
  - intros j. rewrite children_snoc. specialize (Hslots j). destruct o as [i|]; [|lia].
    apply in_next_parents in Ho. destruct (Nat.eqb_spec i j); subst; simpl; lia.
Qed.

Lemma shrink_partial_forest f o :
  is_partial_forest (f ++ [o]) -> is_partial_forest f /\ In o (next_parents f).
Proof.
  intros [Hparents Hslots]. split; [split|].
  - intros i j E. apply Hparents. now rewrite app_nth1 by now apply parent_in_range in E.
  - intros j. specialize (Hslots j). rewrite children_app in Hslots. lia.
  - destruct o as [j|]; [|now left]. apply in_next_parents.
    specialize (Hparents (length f) j (nth_middle _ _ _ _)). specialize (Hslots j).
    rewrite children_snoc, Nat.eqb_refl in Hslots. simpl in Hslots. lia.
Qed.

Fixpoint partial_forests (n : nat) : list forest :=
  match n with
  | 0 => [[]]
  | S m => flat_map (fun f => map (fun o => f ++ [o]) (next_parents f)) (partial_forests m)
  end.

Lemma in_partial_forests n :
  forall f, In f (partial_forests n) <-> length f = n /\ is_partial_forest f.
Proof.
  induction n as [|n IH]; intros whole; split.
  - intros [<-|[]]. split; [easy|]. split; [now intros [|]|]. intros j. apply Nat.le_0_l.
  - intros [->%length_zero_iff_nil _]. now left.
  - intros (f & [<- Hf]%IH & (o & <- & Ho)%in_map_iff)%in_flat_map.
    split; [apply last_length|now apply grow_partial_forest].
  - destruct whole as [|o f _] using rev_ind; [easy|]. rewrite last_length.
    intros [[= Hlength] [Hf Ho]%shrink_partial_forest]. apply in_flat_map. exists f.
    split; [now apply IH|now apply (in_map (fun o => f ++ [o]))].
Qed.

Lemma all_roots_is_listed n : In (repeat None n) (partial_forests n).
Proof.
  induction n as [|n IH]; [now left|]. apply in_flat_map. exists (repeat None n).
  split; [easy|]. left. symmetry. apply repeat_cons.
Qed.

Definition better (f g : forest) := if roots f <=? roots g then f else g.
Definition best_forest := fold_right better (repeat None (length s)) (partial_forests (length s)).
End Search.

Lemma best_of_list default l : let best := fold_right better default l in
  (best = default \/ In best l) /\ forall f, In f l -> roots best <= roots f.
Proof.
  induction l as [|g l [Hin Hbest]]; simpl; [tauto|]. set (best := fold_right _ _ l) in *.
  unfold better. destruct (Nat.leb_spec (roots g) (roots best)).
  all: split; [tauto|]; intros f [<-|Hf%Hbest]; lia.
Qed.

Theorem best_forest_is_fewest k : fewest_for_intervals k (best_forest k).
Proof.
  intros s. unfold best_forest.
  destruct (best_of_list (repeat None (length s)) (partial_forests k s (length s))) as [Hin Hbest].
  split; [|intros f Hf; now apply Hbest, in_partial_forests].
  apply (in_partial_forests k s). destruct Hin as [->|Hin]; [apply all_roots_is_listed|easy].
Qed.

Lemma fewest_roots_agree k F G s :
  fewest_for_intervals k F -> fewest_for_intervals k G -> roots (F s) = roots (G s).
Proof. intros HF HG. destruct (HF s), (HG s). apply Nat.le_antisymm; auto. Qed.
