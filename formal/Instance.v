(** Run the checker on the certificate that `hammersley bound --window 9` finds. *)
From Coq Require Import ZArith QArith.
From Hammersley Require Import Checker Certificate.

(** The tactic leaves the computation to the kernel, which does it at Qed. *)
Lemma certificate_is_valid : check found 1.5531 1.5723 = true.
Proof. vm_cast_no_check (eq_refl true). Qed.
