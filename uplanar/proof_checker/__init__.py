"""The checker of proofs that an instance has no drawing. ``docs/proofs.md`` argues each rule.

Start at ``proof.check``. Besides this folder, a reader has to trust only ``Instance`` and the
helpers that test a value's type. Nothing here searches for a drawing or calls a solver.
"""
