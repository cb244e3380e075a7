"""The open model: the encodings in a user's own ``CpModel``, ``LpProblem`` or ``WCNF``.

``encodings`` writes into a ``Recording``, and defines the terms. ``libraries`` copies the recording
into the user's model, and takes a snapshot of what the user has added. Both run in the caller's
process. ``search`` solves the recording together with the snapshot, in a worker, so a solve can be
stopped at any moment and leaves the user's model as it was.
"""
