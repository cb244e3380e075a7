"""The open model's job for a worker, with the whole encoding given to the master at once."""

from unittest.mock import patch

from uplanar.formulations.open.search import benders, entry


def solve(job, settings):
    create = benders.Benders.__init__

    def impatient(self, *arguments):
        create(self, *arguments)
        self._master.patience, self._master.most_triples = 0, 1000 * (settings.seed % 2)
        self._try = lambda drawn: None

    with patch.object(benders.Benders, "__init__", impatient):
        return entry.solve(job, settings)
