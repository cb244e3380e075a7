"""Linear programs that grow by cutting planes, on HiGHS, with bounds in exact arithmetic.

HiGHS can clash with the copy inside OR-Tools, so jobs that import this package run in the workers
that ``runtime/workers/worker.py`` keeps for PuLP.
"""
