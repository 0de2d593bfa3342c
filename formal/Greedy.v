(** The greedy gives each element the smallest earlier and larger one that has a free slot.
    Its free slots, in order of value, are the word of the process. *)
From Coq Require Import List Arith Lia Permutation.
From Hammersley Require Import Statement Permutations Words.
Import ListNotations.

Lemma children_snoc f o j :
  children (f ++ [o]) j = children f j + match o with Some i => Nat.b2n (i =? j) | None => 0 end.
Proof.
  unfold children. rewrite filter_app, app_length. destruct o as [i|]; simpl; [|easy].
  now destruct (i =? j).
Qed.

Lemma roots_snoc f o : roots (f ++ [o]) = roots f + if o then 0 else 1.
Proof. unfold roots. rewrite filter_app, app_length. now destruct o. Qed.

Lemma parent_in_range (f : forest) i j : nth i f None = Some j -> i < length f.
Proof. intros H. destruct (le_lt_dec (length f) i); [now rewrite nth_overflow in H|easy]. Qed.

Section Greedy.
Variable k : nat.

Lemma parents_are_earlier p f j : is_forest k p f -> In (Some j) f -> j < length p.
Proof. intros (Hf & Hparents & _) (i & Hi & E%Hparents)%(In_nth _ _ None). lia. Qed.

Lemma newcomer_has_no_children p f : is_forest k p f -> children f (length p) = 0.
Proof.
  intros H. unfold children. destruct (filter _ f) as [|o l] eqn:E; [easy|].
  pose proof (in_eq o l) as Hin. rewrite <- E, filter_In in Hin. destruct o as [j|]; [|easy].
  destruct Hin as [Hj%(parents_are_earlier p f j H) Heq%Nat.eqb_eq]. lia.
Qed.

(** What the parent of a new last element of rank r may be. *)
Definition may_adopt (p : list nat) (f : forest) (r : nat) (o : option nat) :=
  forall j, o = Some j -> j < length p /\ r <= nth j p 0 /\ children f j < k.

Lemma grow_forest p f r o :
  is_forest k p f -> may_adopt p f r o -> is_forest k (extend p r) (f ++ [o]).
Proof.
  intros (Hf & Hparents & Hslots) Ho. split; [|split].
  - rewrite length_extend, app_length. simpl. lia.
  - intros i j E. pose proof (parent_in_range _ _ _ E) as Hi. rewrite app_length in Hi.
    simpl in Hi. destruct (Nat.eq_dec i (length f)) as [->|Hold].
    + rewrite nth_middle in E. apply Ho in E.
      now rewrite Hf, nth_extend_new, nth_extend_old, lift_above.
    + rewrite app_nth1 in E by lia. apply Hparents in E.
      now rewrite !nth_extend_old, lift_keeps_order by lia.
  - intros j. rewrite children_snoc. specialize (Hslots j). destruct o as [i|]; [|lia].
    specialize (Ho i eq_refl). destruct (Nat.eqb_spec i j); subst; simpl; lia.
Qed.

Lemma shrink_forest p r whole : is_forest k (extend p r) whole ->
  exists f o, whole = f ++ [o] /\ is_forest k p f /\ may_adopt p f r o.
Proof.
  intros (Hf & Hparents & Hslots). rewrite length_extend in Hf.
  destruct whole as [|o f _] using rev_ind; [easy|]. rewrite app_length in Hf. simpl in Hf.
  exists f, o. split; [easy|]. split; [split; [lia|split]|].
  - intros i j E. pose proof (parent_in_range _ _ _ E). specialize (Hparents i j).
    rewrite app_nth1 in Hparents by easy. apply Hparents in E. destruct E as [Hj E].
    now rewrite !nth_extend_old, lift_keeps_order in E by lia.
  - intros j. specialize (Hslots j). rewrite children_snoc in Hslots. lia.
  - intros j ->. destruct (Hparents (length f) j) as [Hj E]; [apply nth_middle|].
    replace (length f) with (length p) in * by lia.
    rewrite nth_extend_new, nth_extend_old, lift_above in E by easy.
    specialize (Hslots j). rewrite children_snoc, Nat.eqb_refl in Hslots. simpl in Hslots. lia.
Qed.

(** The positions of a permutation of n elements, from its least value to its greatest. *)
Fixpoint by_value (n : nat) (p : list nat) : list nat :=
  match n with
  | 0 => []
  | S m => let old := by_value m (shorten p) in firstn (last p 0) old ++ m :: skipn (last p 0) old
  end.

Lemma by_value_extend n p r :
  by_value (S n) (extend p r) = firstn r (by_value n p) ++ n :: skipn r (by_value n p).
Proof. cbn [by_value]. now rewrite shorten_extend, last_extend. Qed.

Lemma by_value_positions :
  forall n p, In p (permutations n) -> Permutation (by_value n p) (seq 0 n).
Proof.
  apply permutations_induction; [easy|]. intros n p r _ _ IH.
  rewrite by_value_extend, <- Permutation_middle, firstn_skipn, IH, seq_S.
  apply Permutation_cons_append.
Qed.

(** The positions whose values are below r, and those whose values are not. *)
Record cut (n r : nat) (p low high : list nat) : Prop := {
  cut_earlier : forall j, In j (low ++ high) <-> j < n;
  cut_low : map (fun j => nth j p 0) low = seq 0 r;
  cut_high : map (fun j => nth j p 0) high = seq r (n - r) }.

Lemma cut_if_sorted n p r : In p (permutations n) -> r <= n ->
  map (fun j => nth j p 0) (by_value n p) = seq 0 n ->
  cut n r p (firstn r (by_value n p)) (skipn r (by_value n p)).
Proof.
  intros Hp%by_value_positions Hr Hsorted. rewrite (seq_cut r) in Hsorted by easy. split.
  - intros j. rewrite firstn_skipn, Hp, in_seq. lia.
  - rewrite <- firstn_map, Hsorted, firstn_app, seq_length, Nat.sub_diag, app_nil_r.
    apply firstn_all2. now rewrite seq_length.
  - now rewrite <- skipn_map, Hsorted, skipn_app, seq_length, Nat.sub_diag, skipn_all2
      by now rewrite seq_length.
Qed.

Lemma by_value_sorted :
  forall n p, In p (permutations n) -> map (fun j => nth j p 0) (by_value n p) = seq 0 n.
Proof.
  apply permutations_induction; [easy|]. intros n p r Hp Hr IH.
  destruct (cut_if_sorted n p r Hp Hr IH) as [Hearlier Hlow Hhigh].
  rewrite by_value_extend, (seq_around r), <- lift_low, <- lift_high, <- Hlow, <- Hhigh by easy.
  rewrite map_app, !map_map. apply permutation_length in Hp as <-. simpl. rewrite nth_extend_new.
  f_equal; [|f_equal]; apply map_ext_in; intros j Hj; apply nth_extend_old, Hearlier, in_or_app;
    auto.
Qed.

Lemma cut_by_value n p r : In p (permutations n) -> r <= n ->
  cut n r p (firstn r (by_value n p)) (skipn r (by_value n p)).
Proof. auto using cut_if_sorted, by_value_sorted. Qed.

Definition lives (f : forest) (j : nat) := k - children f j.
Definition first_alive (f : forest) := find (fun j => 0 <? lives f j).

Fixpoint greedy_upto (n : nat) (p : list nat) : forest :=
  match n with
  | 0 => []
  | S m => let f := greedy_upto m (shorten p) in
           f ++ [first_alive f (skipn (last p 0) (by_value m (shorten p)))]
  end.
Definition greedy (p : list nat) := greedy_upto (length p) p.
Definition word_of (p : list nat) (f : forest) : word := map (lives f) (by_value (length p) p).

Lemma greedy_extend p r :
  greedy (extend p r) = greedy p ++ [first_alive (greedy p) (skipn r (by_value (length p) p))].
Proof. unfold greedy. rewrite length_extend. simpl. now rewrite shorten_extend, last_extend. Qed.

Lemma greedy_may_adopt n p r f : In p (permutations n) -> r <= n ->
  may_adopt p f r (first_alive f (skipn r (by_value (length p) p))).
Proof.
  intros Hp Hr j [Hin Halive%Nat.ltb_lt]%find_some. rewrite (permutation_length n p Hp) in *.
  destruct (cut_by_value n p r Hp Hr) as [Hearlier _ Hhigh]. repeat split.
  - apply Hearlier, in_or_app. auto.
  - apply (in_map (fun j => nth j p 0)) in Hin. rewrite Hhigh in Hin. now apply in_seq in Hin.
  - unfold lives in Halive. lia.
Qed.

Theorem greedy_is_forest : forall n p, In p (permutations n) -> is_forest k p (greedy p).
Proof.
  apply permutations_induction.
  - split; [easy|]. split; [now intros [|]|]. intros j. apply Nat.le_0_l.
  - intros n p r Hp Hr IH. rewrite greedy_extend. eauto using grow_forest, greedy_may_adopt.
Qed.

Lemma others_keep_their_lives f o l :
  (forall j, o = Some j -> ~ In j l) -> map (lives (f ++ [o])) l = map (lives f) l.
Proof.
  intros H. apply map_ext_in. intros j Hj. unfold lives. rewrite children_snoc.
  destruct o as [i|]; [|lia]. destruct (Nat.eqb_spec i j); simpl; [|lia].
  subst. now destruct (H j).
Qed.

Lemma parent_loses_a_life f j : lives (f ++ [Some j]) j = pred (lives f j).
Proof. unfold lives. rewrite children_snoc, Nat.eqb_refl. simpl. lia. Qed.

Lemma first_alive_loses_a_life f l : NoDup l ->
  map (lives (f ++ [first_alive f l])) l = take_life (map (lives f) l).
Proof.
  induction 1 as [|j l Hnew _ IH]; [easy|]. simpl. destruct (lives f j) eqn:E; simpl.
  - rewrite IH. f_equal. unfold lives in *. rewrite children_snoc. lia.
  - rewrite parent_loses_a_life, E, others_keep_their_lives; [easy|congruence].
Qed.

(** In any forest, a new element changes the word only to its right. *)
Lemma word_of_extend n p r f o :
  In p (permutations n) -> r <= n -> is_forest k p f -> may_adopt p f r o ->
  word_of (extend p r) (f ++ [o]) =
  firstn r (word_of p f) ++ k :: map (lives (f ++ [o])) (skipn r (by_value n p)).
Proof.
  intros Hp Hr Hf Ho. destruct (cut_by_value n p r Hp Hr) as [_ Hlow _].
  apply permutation_length in Hp as <-. unfold word_of.
  rewrite length_extend, by_value_extend, map_app, firstn_map. simpl. f_equal; [|f_equal].
  - apply others_keep_their_lives. intros j Hj%Ho Hin%(in_map (fun j => nth j p 0)).
    rewrite Hlow in Hin. apply in_seq in Hin. lia.
  - unfold lives. rewrite children_snoc, (newcomer_has_no_children p f Hf).
    destruct o as [j|]; [|lia]. specialize (Ho j eq_refl).
    destruct (Nat.eqb_spec j (length p)); simpl; lia.
Qed.

Lemma distinct_above n p r : In p (permutations n) -> r <= n -> NoDup (skipn r (by_value n p)).
Proof.
  intros Hp Hr. apply (NoDup_map_inv (fun j => nth j p 0)).
  rewrite (cut_high _ _ _ _ _ (cut_by_value n p r Hp Hr)). apply seq_NoDup.
Qed.

Definition greedy_word (p : list nat) := word_of p (greedy p).

Lemma length_word_of n p f : In p (permutations n) -> length (word_of p f) = n.
Proof.
  intros Hp. unfold word_of.
  now rewrite map_length, (permutation_length n p Hp), (by_value_positions n p Hp), seq_length.
Qed.

Theorem rank_is_gap n p r : In p (permutations n) -> r <= n ->
  greedy_word (extend p r) = arrive k r (greedy_word p).
Proof.
  intros Hp Hr. unfold greedy_word, arrive. rewrite greedy_extend.
  rewrite (word_of_extend n) by eauto using greedy_is_forest, greedy_may_adopt.
  unfold word_of. rewrite skipn_map, (permutation_length n p Hp), first_alive_loses_a_life;
    auto using distinct_above.
Qed.

Theorem root_iff_starts_heap p r :
  roots (greedy (extend p r)) = roots (greedy p) + Nat.b2n (starts_heap r (greedy_word p)).
Proof.
  unfold starts_heap, greedy_word, word_of. rewrite greedy_extend, roots_snoc, skipn_map. f_equal.
  induction (skipn r _) as [|j l IH]; [easy|]. simpl. now destruct (lives (greedy p) j).
Qed.
End Greedy.
