"""Random numbers that are the same in Python and in C."""


class RandomNumbers:
    """Marsaglia's 32-bit xorshift generator."""

    _state: int

    def __init__(self, seed: int) -> None:
        self._state = (seed % 2_000_000_011 * 2_654_435_761 + 88_675_123) & 0xFFFFFFFF or 1

    def below(self, bound: int) -> int:
        """A number from 0 to ``bound - 1``, for a bound under 2**31."""
        mask: int = 0xFFFFFFFF
        state = self._state
        state ^= (state << 13) & mask
        state ^= state >> 17
        state ^= (state << 5) & mask
        self._state = state
        return (state * bound) >> 32

    def fraction(self) -> float:
        """A number strictly between 0 and 1."""
        return (self.below(1 << 30) + 0.5) / (1 << 30)
