"""Solving a recording together with a snapshot of the user's part. It runs in the worker.

``lazy`` has the encodings in CaDiCaL, with transitivity on demand. A ``WCNF`` joins them there, and
``maxsat`` optimises it. The other two go to their own solvers, ``cpsat`` and ``ilp``, which take
turns with CaDiCaL in ``benders``.
"""
