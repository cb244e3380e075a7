"""Draw graphs so that the edges run one way and cross as little as possible.

``draw`` makes a diagram of any graph. ``solve`` decides exactly whether every edge can point up
with no crossing, keeping what is fixed. After a no, ``explain`` and ``repair`` say what to change.
``formulate`` puts the question into your own solver's model, for constraints and objectives.
``grid_layout`` makes a compact figure with straight edges and integer coordinates.

The names in ``__all__`` are the public interface. Every submodule but ``transforms`` is internal.
"""

import importlib as _importlib
import sys as _sys
import typing as _typing

from .errors import DrawingError, InputError, InternalError, ProofError, UndecidedError
from .runtime import importing as _importing
from .runtime.version import __version__ as __version__

__all__ = [
    "Agreement",
    "BookEmbedding",
    "Diagram",
    "Disagreement",
    "Drawing",
    "DrawingError",
    "Formulation",
    "GridLayout",
    "InputError",
    "Instance",
    "InternalError",
    "ModelResult",
    "Proof",
    "ProofError",
    "Reason",
    "Repair",
    "Report",
    "Result",
    "UPTree",
    "UndecidedError",
    "batch",
    "book_embedding",
    "count_embeddings",
    "crosscheck",
    "decode",
    "draw",
    "embeddings",
    "explain",
    "export",
    "formulate",
    "generate",
    "generate_all",
    "grid_layout",
    "is_upward_planar",
    "layout",
    "methods",
    "prove",
    "read",
    "register_method",
    "repair",
    "report",
    "solve",
    "transforms",
    "verify",
    "write",
]

# The modules that an earlier release's pickle of a public object or function can name, and where
# each now is. A package on the way to one has no new name.
_MOVED = {
    ".book": "",
    ".book.model": ".workbench.book.model",
    ".book.spine": ".workbench.book.spine",
    ".drawing": "",
    ".drawing.model": ".model.drawing",
    ".drawing.straight": ".layouts",
    ".enumeration": ".workbench.enumeration",
    ".exact.testing": "",
    ".exact.testing.uptree": "",
    ".exact.testing.uptree.nodes": ".exact.upward.uptree.nodes",
    ".exact.testing.uptree.public": ".workbench.up_tree",
    ".exchange": "",
    ".exchange.decoding": ".workbench.exchange.decoding",
    ".exchange.exporting": ".workbench.exchange.exporting",
    ".experiments": "",
    ".experiments.batches": ".workbench.experiments.batches",
    ".experiments.crosschecks": ".workbench.experiments.crosschecks",
    ".experiments.reports": ".workbench.experiments.reports",
    ".generators": "",
    ".generators.census": ".workbench.generators.listing",
    ".generators.sampling": ".workbench.generators.sampling",
    ".instance": ".model.instance",
    ".problem": ".model.problem",
    ".proofs": "",
    ".proofs.proving": ".prover.proving",
    ".result": ".results.result",
    ".solution": ".results.solution",
    ".witness": ".model.witness",
    ".workbench.diagnosis": "",
    ".workbench.diagnosis.conflicts": ".diagnosis.conflicts",
    ".workbench.diagnosis.model": ".diagnosis.model",
    ".workbench.diagnosis.repair": ".diagnosis.repair",
    ".workbench.straight": ".layouts",
}
_sys.meta_path.insert(0, _importing.FormerNameFinder(_MOVED))
if _importing.CheckoutFinder.needed():
    _sys.meta_path.insert(0, _importing.CheckoutFinder())  # ahead of any other installed copy

# These load on first use, so that neither solving nor drawing pays for the other.
_LAZY = {
    "Agreement": ".workbench.experiments.crosschecks",
    "BookEmbedding": ".workbench.book.model",
    "Diagram": ".diagram.result",
    "Disagreement": ".workbench.experiments.crosschecks",
    "Drawing": ".model.drawing",
    "Formulation": ".modelling.formulation",
    "GridLayout": ".grid.result",
    "Instance": ".model.instance",
    "ModelResult": ".modelling.result",
    "Proof": ".results.proof",
    "Reason": ".model.reason",
    "Repair": ".diagnosis.model",
    "Report": ".workbench.experiments.reports",
    "Result": ".results.result",
    "UPTree": ".workbench.up_tree",
    "batch": ".workbench.experiments.batches",
    "book_embedding": ".workbench.book.spine",
    "count_embeddings": ".workbench.enumeration",
    "crosscheck": ".workbench.experiments.crosschecks",
    "decode": ".workbench.exchange.decoding",
    "draw": ".diagram.drawing",
    "embeddings": ".workbench.enumeration",
    "explain": ".diagnosis.conflicts",
    "export": ".workbench.exchange.exporting",
    "formulate": ".modelling.writing",
    "generate": ".workbench.generators.sampling",
    "generate_all": ".workbench.generators.listing",
    "grid_layout": ".grid.layout",
    "is_upward_planar": ".api",
    "layout": ".layouts",
    "methods": ".api",
    "prove": ".prover.proving",
    "read": ".formats.reading",
    "register_method": ".registry",
    "repair": ".diagnosis.repair",
    "report": ".workbench.experiments.reports",
    "solve": ".api",
    "transforms": ".transforms",
    "verify": ".api",
    "write": ".formats.converting",
}

if _typing.TYPE_CHECKING:
    from . import transforms
    from .api import is_upward_planar, methods, solve, verify
    from .diagnosis.conflicts import explain
    from .diagnosis.model import Repair
    from .diagnosis.repair import repair
    from .diagram.drawing import draw
    from .diagram.result import Diagram
    from .formats.converting import write
    from .formats.reading import read
    from .grid.layout import grid_layout
    from .grid.result import GridLayout
    from .layouts import layout
    from .model.drawing import Drawing
    from .model.instance import Instance
    from .model.reason import Reason
    from .modelling.formulation import Formulation
    from .modelling.result import ModelResult
    from .modelling.writing import formulate
    from .prover.proving import prove
    from .registry import register_method
    from .results.proof import Proof
    from .results.result import Result
    from .workbench.book.model import BookEmbedding
    from .workbench.book.spine import book_embedding
    from .workbench.enumeration import count_embeddings, embeddings
    from .workbench.exchange.decoding import decode
    from .workbench.exchange.exporting import export
    from .workbench.experiments.batches import batch
    from .workbench.experiments.crosschecks import Agreement, Disagreement, crosscheck
    from .workbench.experiments.reports import Report, report
    from .workbench.generators.listing import generate_all
    from .workbench.generators.sampling import generate
    from .workbench.up_tree import UPTree
else:

    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module 'uplanar' has no attribute {name!r}")
        module = _importlib.import_module(_LAZY[name], __name__)
        globals()[name] = value = module if name == "transforms" else getattr(module, name)
        return value

    def __dir__() -> list[str]:
        return sorted({*globals(), *_LAZY})
