"""The searches that the worker runs, other than the methods in ``dispatch/table.py``.

They are named rather than imported, so that no solver is ever loaded into the caller's process.
"""

BEARINGS = "uplanar.formulations.bearings:solve"
COUNT_EMBEDDINGS = "uplanar.formulations.ordering.search:count"
FIRST_EMBEDDINGS = "uplanar.formulations.ordering.search:first_embeddings"
EXPORT = "uplanar.formulations.export:build"
FEWEST_CROSSINGS = "uplanar.formulations.ordering.fewest:solve"
GRID = "uplanar.formulations.grid.segments:solve"
HITTING_SET = "uplanar.formulations.maxsat:hitting_set"
INSTALLED_ILP_SOLVER = "uplanar.formulations.backends.ilp_solvers:installed"
LAZY_ATTEMPT = "uplanar.formulations.lazy.search:attempt"
LEVELS = "uplanar.formulations.levels.search:solve"
LOCAL_SEARCH = "uplanar.dispatch.hybrid:look"
OBSTRUCTION = "uplanar.dispatch.obstructions.search:find"
OPEN_MODEL = "uplanar.formulations.open.search.entry:solve"
ORDERING_ATTEMPT = "uplanar.formulations.ordering.search:attempt"
ORIENTATION = "uplanar.formulations.orientation:solve"
REFUTATION = "uplanar.formulations.refutation:refute"
SKEWNESS = "uplanar.formulations.skewness:solve"
SPACING = "uplanar.formulations.spacing:solve"
STRIPS = "uplanar.formulations.strips.search:attempt"
