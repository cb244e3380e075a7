"""The user's model, in each of the three libraries. Only the one in use gets imported."""

import sys

from uplanar.errors import InputError

from .base import UserModel

__all__ = ["UserModel", "adapter_for"]


def adapter_for(model: object) -> type[UserModel]:
    # A library that is not loaded yet cannot have made the model.
    def is_a(module: str, name: str) -> bool:
        return isinstance(model, getattr(sys.modules.get(module), name, ()))

    if is_a("ortools.sat.python.cp_model", "CpModel"):
        from .cpsat import UserCpModel

        return UserCpModel
    if is_a("pulp", "LpProblem"):
        from .ilp import UserLpProblem

        return UserLpProblem
    if is_a("pysat.formula", "WCNF"):
        from .wcnf import UserWcnf

        return UserWcnf
    found = f"not {type(model).__name__}"
    if isinstance(model, type):
        found = f"not the class {model.__name__} itself; call it to make a model"
    elif is_a("pysat.formula", "CNF"):
        found = "not a CNF; a WCNF without soft clauses says the same"
    raise InputError(
        f"the model must be a cp_model.CpModel, a pulp.LpProblem or a pysat.formula.WCNF, {found}"
    )
