"""Gaussian elimination modulo 2. A sum is a number with a bit for each of its terms."""


class Echelon:
    def __init__(self) -> None:
        self.pivots: dict[int, int] = {}  # each sum by its highest bit

    def reduced(self, total: int) -> int:
        """It is 0 if the sums so far add up to it. Otherwise its highest bit is no pivot."""
        while (top := total.bit_length() - 1) in self.pivots:
            total ^= self.pivots[top]
        return total

    def add(self, total: int) -> bool:
        """False if it follows from the others."""
        if total := self.reduced(total):
            self.pivots[total.bit_length() - 1] = total
        return bool(total)

    def solved(self, width: int) -> list[int]:
        """Each bit as a sum of those that are free."""
        sums = [1 << bit for bit in range(width)]
        for top in sorted(self.pivots):
            rest, sums[top] = self.pivots[top] ^ 1 << top, 0
            while rest:
                bit = rest.bit_length() - 1
                sums[top] ^= sums[bit]
                rest ^= 1 << bit
        return sums
