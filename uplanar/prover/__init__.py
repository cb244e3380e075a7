"""Making proofs that an instance has no drawing. None of this is trusted: ``checker`` tests it."""
