(** [permutations n] lists each of the n! permutations of 0..n-1 once, and nothing else. *)
From Coq Require Import List Arith Lia Permutation.
From Hammersley Require Import Statement.
Import ListNotations.

Definition unlift (r x : nat) := if x <? r then x else pred x.
Definition shorten (p : list nat) := map (unlift (last p 0)) (removelast p).

Ltac compare_all :=
  repeat match goal with |- context [?a <? ?b] => is_var a; destruct (Nat.ltb_spec a b) end.

Lemma unlift_lift r x : unlift r (lift r x) = x.
Proof.
  unfold unlift. destruct (Nat.ltb_spec (lift r x) r) as [H|H]; revert H; unfold lift;
    compare_all; lia.
Qed.

Lemma lift_keeps_order r a b : lift r a < lift r b <-> a < b.
Proof. unfold lift. compare_all; lia. Qed.

Lemma lift_above r a : r < lift r a <-> r <= a.
Proof. unfold lift. compare_all; lia. Qed.

Lemma last_extend p r : last (extend p r) 0 = r.
Proof. apply last_last. Qed.

Lemma shorten_extend p r : shorten (extend p r) = p.
Proof.
  unfold shorten. rewrite last_extend. unfold extend. rewrite removelast_last, map_map.
  rewrite (map_ext _ _ (unlift_lift r)). apply map_id.
Qed.

Lemma length_extend p r : length (extend p r) = S (length p).
Proof. unfold extend. rewrite app_length, map_length. simpl. lia. Qed.

Lemma nth_extend_old p r j : j < length p -> nth j (extend p r) 0 = lift r (nth j p 0).
Proof.
  intros H. unfold extend. rewrite app_nth1, (nth_indep _ 0 (lift r 0)) by now rewrite map_length.
  apply map_nth.
Qed.

Lemma nth_extend_new p r : nth (length p) (extend p r) 0 = r.
Proof. rewrite <- (map_length (lift r)). apply nth_middle. Qed.

Lemma in_permutations_S n q :
  In q (permutations (S n)) <-> exists p r, In p (permutations n) /\ r <= n /\ q = extend p r.
Proof.
  cbn [permutations]. rewrite in_flat_map. setoid_rewrite in_map_iff. setoid_rewrite in_seq. split.
  - intros (p & Hp & r & <- & Hr). exists p, r. repeat split; [easy|lia].
  - intros (p & r & Hp & Hr & ->). exists p. split; [easy|]. exists r. split; [easy|lia].
Qed.

Lemma permutations_induction (P : nat -> list nat -> Prop) :
  P 0 [] ->
  (forall n p r, In p (permutations n) -> r <= n -> P n p -> P (S n) (extend p r)) ->
  forall n p, In p (permutations n) -> P n p.
Proof.
  intros Hstart Hstep. induction n as [|n IH]; intros q Hq.
  - now destruct Hq as [<-|[]].
  - apply in_permutations_S in Hq as (p & r & Hp & Hr & ->). auto.
Qed.

Lemma permutation_length : forall n p, In p (permutations n) -> length p = n.
Proof. apply permutations_induction; [easy|]. intros. rewrite length_extend. lia. Qed.

Lemma seq_cut r n : r <= n -> seq 0 n = seq 0 r ++ seq r (n - r).
Proof. intros H. rewrite <- seq_app. f_equal. lia. Qed.

Lemma lift_low r : map (lift r) (seq 0 r) = seq 0 r.
Proof.
  rewrite <- map_id. apply map_ext_in. intros a H%in_seq. unfold lift. compare_all; lia.
Qed.

Lemma lift_high r m : map (lift r) (seq r m) = seq (S r) m.
Proof.
  rewrite <- seq_shift. apply map_ext_in. intros a H%in_seq. unfold lift. compare_all; lia.
Qed.

Lemma seq_around r n : r <= n -> seq 0 (S n) = seq 0 r ++ r :: seq (S r) (n - r).
Proof. intros H. rewrite (seq_cut r), Nat.sub_succ_l by lia. easy. Qed.

Lemma extend_identity r n : r <= n -> Permutation (extend (seq 0 n) r) (seq 0 (S n)).
Proof.
  intros H. unfold extend. rewrite (seq_around r n), (seq_cut r n), map_app by easy.
  rewrite lift_low, lift_high, <- Permutation_cons_append. apply Permutation_middle.
Qed.

Lemma listed_is_permutation : forall n p, In p (permutations n) -> Permutation p (seq 0 n).
Proof.
  apply permutations_induction; [easy|]. intros n p r _ Hr IH.
  rewrite <- (extend_identity r n Hr). unfold extend. now rewrite IH.
Qed.

Lemma permutation_is_listed n : forall p, Permutation p (seq 0 n) -> In p (permutations n).
Proof.
  induction n as [|n IH]; intros q H.
  { left. symmetry. now apply Permutation_nil. }
  destruct q as [|r p _] using rev_ind; [now apply Permutation_nil in H|].
  assert (Hr : r <= n).
  { assert (Hin : In r (seq 0 (S n))) by (rewrite <- H; apply in_elt). apply in_seq in Hin. lia. }
  rewrite <- (extend_identity r n Hr) in H. apply Permutation_app_inv_r in H.
  apply Permutation_map_inv in H as (before & -> & H).
  apply in_permutations_S. exists before, r. now auto using Permutation_sym.
Qed.

Lemma count_permutations n : length (permutations n) = fact n.
Proof.
  induction n as [|n IH]; [easy|]. change (fact (S n)) with (S n * fact n).
  rewrite <- IH. cbn [permutations]. clear IH. induction (permutations n) as [|p l IH].
  - simpl. lia.
  - cbn [flat_map length]. rewrite app_length, map_length, seq_length, IH. lia.
Qed.

Lemma no_repeats_app (l m : list (list nat)) :
  NoDup l -> NoDup m -> (forall p, In p l -> ~ In p m) -> NoDup (l ++ m).
Proof.
  induction 1; simpl; intros Hm Hapart; [easy|]. constructor; [rewrite in_app_iff|]; firstorder.
Qed.

Lemma no_repeats n : NoDup (permutations n).
Proof.
  induction n as [|n IH]; [now repeat constructor|]. cbn [permutations].
  induction IH as [|p l Hnew _ IH]; [constructor|]. apply no_repeats_app; [|easy|].
  - apply (NoDup_map_inv (fun q => last q 0)).
    rewrite map_map, (map_ext _ _ (last_extend p)), map_id. apply seq_NoDup.
  - intros q (r & <- & _)%in_map_iff (p' & Hin & (r' & E & _)%in_map_iff)%in_flat_map.
    apply (f_equal shorten) in E. rewrite !shorten_extend in E. congruence.
Qed.
