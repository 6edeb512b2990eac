"""The default method: Lagrangian prices, turned into plans and proofs by a beam search."""
