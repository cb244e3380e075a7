"""The face-sink forest; ``../face_sink.py`` explains it."""

from collections.abc import Iterable, Sequence

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE, counting, indices, listed, sort_by


class FaceSinkForest:
    """``sinks`` has, for each sink, the face of each angle that could be its large one."""

    memory: Memory
    faces: int
    sinks: int
    first: Ints  # of each sink's options
    face: Ints  # of each option
    sink: Ints
    options: Ints  # by their faces
    start: Ints
    settled: Ints
    count: int  # of the settled faces
    queue: Ints
    large: Ints  # which of its options each sink takes

    def __init__(self, faces: int, sinks: Sequence[Sequence[int]]) -> None:
        self.memory = memory = Memory()
        self.faces, self.sinks, self.count = faces, len(sinks), 0
        every: list[int] = []
        self.first = memory.ints(self.sinks + 1, 0)
        for sink in range(self.sinks):
            every += sinks[sink]
            self.first[sink + 1] = len(every)
        size: int = len(every)
        self.face, self.sink = indices(memory, every, faces, 0), memory.ints(size, 0)
        for sink in range(self.sinks):
            for option in range(self.first[sink], self.first[sink + 1]):
                self.sink[option] = sink
        self.options = memory.ints(size, 0)
        self.start = sort_by(memory, counting(memory, size), size, self.face, faces, self.options)
        self.settled, self.queue = memory.ints(faces, 0), memory.ints(faces, 0)
        self.large = memory.ints(self.sinks, NONE)

    def settle(self, faces: Iterable[int]) -> bool:
        """These faces have their top, or are outer. False if some face gets two."""
        done = self.count
        face: int
        for face in faces:
            if self.is_settled(face):
                return False
            self._enter(face)
        while done < self.count:
            face = self.queue[done]
            done += 1
            for i in range(self.start[face], self.start[face + 1]):
                option, sink = self.options[i], self.sink[self.options[i]]
                if self.large[sink] == NONE:
                    self.large[sink] = option - self.first[sink]
                    for other in range(self.first[sink], self.first[sink + 1]):
                        if other != option:
                            if self.settled[self.face[other]]:
                                return False
                            self._enter(self.face[other])
        return True

    def _enter(self, face: int) -> None:
        self.settled[face], self.queue[self.count] = 1, face
        self.count += 1

    def is_settled(self, face: int) -> bool:
        if not 0 <= face < self.faces:
            raise IndexError(face)
        return self.settled[face] == 1

    def complete(self) -> bool:
        return self.count == self.faces

    def choices(self) -> list[int]:
        """Which of its options each sink takes."""
        return listed(self.large, 0, self.sinks)
