"""CP-SAT on a graph too large for all its triples."""

import uplanar


def test_cp_sat_answers_after_cadical_has_found_the_cuts():
    statuses = set()
    for instance in uplanar.generate("upe-general", 80, 2, boundary=True):
        result = uplanar.solve(instance, "ordering", "cp-sat")
        assert result.status == uplanar.solve(instance).status
        statuses.add(result.status)
        if result:
            assert result.statistics["solver"] == "cadical+cp-sat"
    assert statuses == {"yes", "no"}
