(** A forest with few roots: cut the intervals into blocks, and hang each from the one before. *)
From Coq Require Import List Arith Lia.
From Hammersley Require Import Statement IntervalStatement Greedy Counting.
Import ListNotations.

(** A list of slots names each possible parent once for every child that it may take. *)
Section Hanging.
Variable left_end : nat -> nat.
Definition slots_above (x : nat) := count (fun j => x <? left_end j).

Lemma tightest_slot x slots : slots_above x slots = 0 \/
  exists before j after, slots = before ++ j :: after /\ x < left_end j /\
                         forall i, In i slots -> x < left_end i -> left_end j <= left_end i.
Proof.
  assert (H : (forall i, In i slots -> left_end i <= x) \/ exists j, In j slots /\
    x < left_end j /\ forall i, In i slots -> x < left_end i -> left_end j <= left_end i).
  { induction slots as [|a slots [Hnone|(j & Hin & Hfits & Hleast)]]; [now left| |].
    - destruct (le_lt_dec (left_end a) x); [left; intros i [<-|Hi]; auto|].
      right. exists a. repeat split; [now left|easy|]. intros i [<-|Hi%Hnone]; lia.
    - right. assert (x < left_end a < left_end j \/ ~ x < left_end a < left_end j) as [|] by lia;
        [exists a|exists j].
      all: repeat split; [simpl; auto|lia|]; intros i [<-|Hi]; [|specialize (Hleast i Hi)]; lia. }
  destruct H as [Hnone|(j & (before & after & E)%in_split & H)]; [left|right; eauto].
  apply count_none. intros i Hi. now apply Nat.ltb_ge, Hnone.
Qed.

(** At no right end do the block's intervals outnumber the slots that fit them by more than d. *)
Definition short_by_at_most (d : nat) (block : list interval) (slots : list nat) :=
  forall a, In a block -> count (ends_from (high a)) block <= slots_above (high a) slots + d.

Lemma become_a_root d a block slots : slots_above (high a) slots = 0 ->
  short_by_at_most d (a :: block) slots -> 0 < d /\ short_by_at_most (pred d) block slots.
Proof.
  intros Hnone H. pose proof (H a (in_eq _ _)) as Ha. rewrite count_cons, Hnone in Ha.
  unfold ends_from at 1 in Ha. rewrite Nat.leb_refl in Ha. cbn [Nat.b2n] in Ha. split; [lia|].
  intros b Hb. specialize (H b (in_cons _ _ _ Hb)). rewrite count_cons in H.
  unfold ends_from at 1 in H. pose proof (ends_from_falls (high a) (high b) block).
  destruct (Nat.leb_spec (high b) (high a)); cbn [Nat.b2n] in H; lia.
Qed.

Lemma take_the_tightest d a block before j after : high a < left_end j ->
  (forall i, In i (before ++ j :: after) -> high a < left_end i -> left_end j <= left_end i) ->
  short_by_at_most d (a :: block) (before ++ j :: after) ->
  short_by_at_most d block (before ++ after).
Proof.
  intros Hfits Hleast H b Hb.
  assert (Hbetween : high b < left_end j ->
    slots_above (high a) (before ++ j :: after) <= slots_above (high b) (before ++ j :: after)).
  { intros Hj. apply count_le. intros i Hi. rewrite !Nat.ltb_lt. specialize (Hleast i Hi). lia. }
  generalize (H a (in_eq _ _)) (H b (in_cons _ _ _ Hb)) Hbetween.
  generalize (ends_from_falls (high a) (high b) block). unfold slots_above.
  rewrite !count_app, !count_cons. change (ends_from ?x a) with (x <=? high a).
  rewrite Nat.leb_refl.
  destruct (Nat.leb_spec (high b) (high a)), (Nat.ltb_spec (high b) (left_end j));
    cbn [Nat.b2n]; lia.
Qed.

(** If each interval in turn takes the tightest slot that fits, at most d find none. *)
Lemma hang_block block : forall d slots, short_by_at_most d block slots ->
  exists g, length g = length block /\ roots g <= d /\
    (forall j, children g j <= count (fun i => i =? j) slots) /\
    forall i j, nth i g None = Some j -> In j slots /\ high (at_position block i) < left_end j.
Proof.
  induction block as [|a block IH]; intros d slots H.
  { exists []. split; [easy|]. split; [apply Nat.le_0_l|].
    split; [intros; apply Nat.le_0_l|now intros [|]]. }
  destruct (tightest_slot (high a) slots) as [Hnone|(before & j & after & -> & Hfits & Hleast)].
  - apply become_a_root in H as [Hd (g & Hlength & Hroots & Hslots & Hparents)%IH]; [|easy].
    exists (None :: g). change (roots (None :: g)) with (S (roots g)).
    split; [simpl; lia|]. split; [lia|]. split; [easy|]. intros [|i]; [easy|apply Hparents].
  - apply take_the_tightest, IH in H as (g & Hlength & Hroots & Hslots & Hparents); [|easy..].
    exists (Some j :: g). split; [simpl; lia|]. split; [easy|]. split.
    + intros i. specialize (Hslots i). rewrite children_cons, count_app, count_cons in *. lia.
    + intros [|i] p; [intros [= <-]; auto using in_elt|]. intros [Hin Hp]%Hparents.
      rewrite in_app_iff in *. simpl. tauto.
Qed.
End Hanging.

Section Blocks.
Variable k : nat.

Definition slots_of (parents : list nat) := concat (repeat parents k).

Lemma count_slots test parents : count test (slots_of parents) = k * count test parents.
Proof. unfold slots_of. induction k as [|n IH]; [easy|]. simpl. now rewrite count_app, IH. Qed.

Lemma in_slots j parents : In j (slots_of parents) -> In j parents.
Proof. now intros (l & ->%repeat_spec & H)%in_concat. Qed.

Lemma count_position j n : forall first,
  count (fun i => i =? j) (seq first n) = if (first <=? j) then Nat.b2n (j <? first + n) else 0.
Proof.
  induction n as [|n IH]; intros first; cbn [seq]; [|rewrite count_cons, IH].
  - destruct (Nat.leb_spec first j), (Nat.ltb_spec j (first + 0)); easy || lia.
  - rewrite Nat.add_succ_comm. destruct (Nat.eqb_spec first j), (Nat.leb_spec first j),
      (Nat.leb_spec (S first) j), (Nat.ltb_spec j (first + S n)); simpl; lia.
Qed.

(** The most by which a block's right ends outnumber the slots above them in the block before. *)
Definition shortage (previous block : list interval) := list_max (map (fun a =>
  count (ends_from (high a)) block - k * count (starts_from (S (high a))) previous) block).

Lemma shortage_at_most_length previous block : shortage previous block <= length block.
Proof.
  apply list_max_le, Forall_map, Forall_forall. intros a _.
  pose proof (count_at_most_length (ends_from (high a)) block). lia.
Qed.

Lemma short_by_the_shortage old previous block :
  short_by_at_most (fun j => low (at_position (old ++ previous) j)) (shortage previous block)
                   block (slots_of (seq (length old) (length previous))).
Proof.
  intros a Ha. unfold slots_above. rewrite count_slots.
  replace (count _ (seq _ _)) with (count (starts_from (S (high a))) previous)
    by (symmetry; apply (count_by_position (starts_from (S (high a))))).
  pose proof (le_n (shortage previous block)) as H. unfold shortage at 1 in H.
  rewrite list_max_le, Forall_map, Forall_forall in H. specialize (H a Ha). lia.
Qed.

(** A forest in which the last block has all its slots free. *)
Definition is_ready (old previous : list interval) (f : forest) :=
  is_interval_forest k (old ++ previous) f /\ forall j, length old <= j -> children f j = 0.

Lemma add_block old previous block f : is_ready old previous f ->
  exists f', is_ready (old ++ previous) block f' /\ roots f' <= roots f + shortage previous block.
Proof.
  intros [(Hf & Hparents & Hslots) Hfree].
  destruct (hang_block _ _ _ _ (short_by_the_shortage old previous block))
    as (g & Hg & Hroots & Hused & Hnew).
  assert (Hchildren : forall j,
    children (f ++ g) j <= if j <? length (old ++ previous) then k else 0).
  { intros j. specialize (Hused j). specialize (Hfree j). specialize (Hslots j).
    rewrite count_slots, count_position in Hused. rewrite children_app, app_length.
    destruct (Nat.leb_spec (length old) j), (Nat.ltb_spec j (length old + length previous));
      simpl in Hused; lia. }
  exists (f ++ g). rewrite roots_app. split; [|lia]. split; [split; [|split]|].
  - rewrite (app_length f), app_length. lia.
  - intros i j E. unfold at_position in *. destruct (le_lt_dec (length f) i) as [Hi|Hi].
    + rewrite app_nth2 in E by easy. apply Hnew in E as [Hj%in_slots%in_seq Hfits].
      rewrite <- app_length in Hj. rewrite app_nth2, (app_nth1 _ block), <- Hf by lia. lia.
    + rewrite app_nth1 in E by easy. apply Hparents in E. now rewrite !(app_nth1 _ block) by lia.
  - intros j. specialize (Hchildren j). destruct (j <? _); lia.
  - intros j Hj%Nat.ltb_ge. specialize (Hchildren j). rewrite Hj in Hchildren. lia.
Qed.

(** The shortages of b blocks of the given size, and of what is left after them. *)
Fixpoint shortages (size b : nat) (previous rest : list interval) :=
  match b with
  | 0 => shortage previous rest
  | S b => let block := firstn size rest in
           shortage previous block + shortages size b block (skipn size rest)
  end.

Lemma add_blocks size b : forall old previous rest f, is_ready old previous f ->
  exists f', is_interval_forest k ((old ++ previous) ++ rest) f' /\
             roots f' <= roots f + shortages size b previous rest.
Proof.
  induction b as [|b IH]; intros old previous rest f H.
  - destruct (add_block _ _ rest _ H) as (f' & [Hf' _] & Hroots). now exists f'.
  - destruct (add_block _ _ (firstn size rest) _ H) as (f' & Hready & Hroots').
    destruct (IH _ _ (skipn size rest) _ Hready) as (whole & Hwhole & Hroots).
    rewrite <- app_assoc, firstn_skipn in Hwhole. exists whole. split; [easy|simpl; lia].
Qed.

(** The fewest heaps are at most the blocks' shortages, added up. *)
Theorem roots_at_most_shortages F size b s :
  fewest_for_intervals k F -> roots (F s) <= shortages size b [] s.
Proof.
  intros HF. destruct (add_blocks size b [] [] s []) as (f & Hf%HF & Hroots); [|cbn in *; lia].
  split; [|easy]. split; [easy|]. split; [now intros [|]|]. intros j. apply Nat.le_0_l.
Qed.
End Blocks.
