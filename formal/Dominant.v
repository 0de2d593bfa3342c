(** The paper's main theorem: the reachable words are the dominant ones, for every k >= 1.
    The way back is the construction under "Witnesses" in docs/mathematics.md. *)
From Coq Require Import List Arith Lia.
From Hammersley Require Import Statement.
Import ListNotations.

Section Dominant.
Variable k : nat.
Hypothesis k_positive : 1 <= k.

(** Start the structural difference at d. A letter a adds a + 1 - k, and it stays positive. *)
Fixpoint stays_positive (d : nat) (w : list nat) : Prop :=
  match w with
  | [] => True
  | a :: rest => a <= k /\ k <= d + a /\ stays_positive (d + a + 1 - k) rest
  end.

Lemma same_prefix w w' :
  (forall d, stays_positive d w -> stays_positive d w') ->
  forall u d, stays_positive d (u ++ w) -> stays_positive d (u ++ w').
Proof. intros H u. induction u; simpl; intuition. Qed.

Lemma spare_pays_for_a_life w d : stays_positive d w -> stays_positive (S d) (take_life w).
Proof.
  revert d. induction w as [|[|a] w IH]; cbn [stays_positive take_life]; [easy| |];
    intros d (Hletter & Hd & Hrest); repeat split; try lia.
  - replace (S d + 0 + 1 - k) with (S (d + 0 + 1 - k)) by lia. auto.
  - now replace (S d + a) with (d + S a) by lia.
Qed.

Lemma reachable_stays_positive w : reachable k w -> stays_positive 0 w.
Proof.
  induction 1 as [|u w _ IH]; [easy|]. revert IH. apply same_prefix. intros d H.
  repeat split; try lia. replace (d + k + 1 - k) with (S d) by lia.
  now apply spare_pays_for_a_life.
Qed.

Lemma rightmost_k w : In k w -> exists u rest, w = u ++ k :: rest /\ ~ In k rest.
Proof.
  induction w as [|a w IH]; [easy|]. intros H. destruct (in_dec Nat.eq_dec k w) as [Hin|Hout].
  - destruct (IH Hin) as (u & rest & -> & Hrest). now exists (a :: u), rest.
  - destruct H as [->|H]; [now exists [], w | easy].
Qed.

(** Delete the rightmost k, and add 1 to the letter after it. *)
Lemma undo_an_arrival w : w <> [] -> stays_positive 0 w ->
  exists u v, w = u ++ k :: take_life v /\ length w = S (length (u ++ v)) /\
              stays_positive 0 (u ++ v).
Proof.
  intros Hw H. destruct (rightmost_k w) as (u & [|a rest] & -> & Hrest).
  - destruct w; [easy|]. simpl in *. lia.
  - exists u, []. rewrite !app_length. repeat split; [simpl; lia|].
    revert H. now apply same_prefix.
  - exists u, (S a :: rest). rewrite !app_length. repeat split; [simpl; lia|].
    revert H. apply same_prefix. simpl in *. intros d (_ & _ & Ha & Hd & H).
    repeat split; try lia. now replace (d + S a) with (d + k + 1 - k + a) by lia.
Qed.

Lemma stays_positive_reachable n : forall w, length w = n -> stays_positive 0 w -> reachable k w.
Proof.
  induction n as [|n IH]; intros w Hn H.
  - destruct w; [constructor | easy].
  - destruct (undo_an_arrival w) as (u & v & -> & Hlength & Hbefore); [now intros ->|easy|].
    constructor. apply IH; [lia|easy].
Qed.

(** What remains is to see that the counter is the paper's structural difference. *)
Definition debt (z : list nat) (n : nat) :=
  list_sum (map (fun i => (k - i - 1) * copies z i) (seq 0 n)).

Lemma debt_S z n : debt z (S n) = debt z n + (k - n - 1) * copies z n.
Proof. unfold debt. rewrite seq_S, map_app, list_sum_app. simpl. lia. Qed.

Lemma debt_nil n : debt [] n = 0.
Proof. induction n as [|n IH]; [easy|]. rewrite debt_S, IH. simpl. lia. Qed.

Lemma debt_cons a z n : debt (a :: z) n = debt z n + if a <? n then k - a - 1 else 0.
Proof.
  induction n as [|n IH]; [easy|]. rewrite !debt_S, IH. simpl copies.
  destruct (Nat.eq_dec a n), (Nat.ltb_spec a n), (Nat.ltb_spec a (S n)); subst; lia.
Qed.

Lemma letter_changes_difference a z : a <= k ->
  copies (a :: z) k + debt z (k - 1) + k = copies z k + debt (a :: z) (k - 1) + a + 1.
Proof.
  intros Ha. rewrite debt_cons. simpl copies.
  destruct (Nat.eq_dec a k), (Nat.ltb_spec a (k - 1)); lia.
Qed.

Lemma stays_positive_iff_prefixes w d :
  stays_positive d w <->
  Forall (fun a => a <= k) w /\
  forall z rest, w = z ++ rest -> z <> [] -> d + copies z k > debt z (k - 1).
Proof.
  revert d. induction w as [|a w IH]; intros d.
  { split; [|easy]. split; [easy|]. now intros [|]. }
  cbn [stays_positive]. rewrite IH, Forall_cons_iff.
  pose proof (letter_changes_difference a []) as Hfirst.
  rewrite debt_nil in Hfirst. change (copies [] k) with 0 in Hfirst. split.
  - intros (Ha & Hd & Hletters & Hprefixes). split; [easy|].
    intros [|b z] rest E Hz; [easy|]. injection E as <- E. destruct z as [|b z]; [lia|].
    specialize (Hprefixes _ _ E ltac:(easy)).
    pose proof (letter_changes_difference a (b :: z) Ha). lia.
  - intros ((Ha & Hletters) & Hprefixes). pose proof (Hprefixes [a] w eq_refl ltac:(easy)).
    repeat split; [easy|lia|easy|]. intros z rest -> Hz.
    specialize (Hprefixes (a :: z) rest eq_refl ltac:(easy)).
    pose proof (letter_changes_difference a z Ha). lia.
Qed.

Theorem reachable_iff_dominant w : reachable k w <-> dominant k w.
Proof.
  transitivity (stays_positive 0 w); [|apply (stays_positive_iff_prefixes w 0)].
  split; [apply reachable_stays_positive | now apply (stays_positive_reachable (length w))].
Qed.
End Dominant.
