"""The ordering encoding, written only where a guessed drawing breaks it.

``sequence`` restates a problem so that no two vertices share a height, and ``search`` runs the
rounds. The rest is in ``kernel/``. ``sweep`` draws the solver's current values, at the heights
of ``tiers``. ``sides`` and ``heights`` make the variables and clauses that this drawing shows to
be missing. ``solver``, with its ``trail`` and ``clauses``, changes the values until they satisfy
those too. ``guess`` has the first drawing.
"""
