"""Short exact numbers near given ones, so that coordinates stay easy to read and quick to check."""

from collections.abc import Collection, Sequence
from fractions import Fraction

from ..model.rational import Number, tidy

GRID = 8  # steps to the unit: one is 5.5 pixels, which is fine enough for the eye


def power_of_two(value: Number) -> Number:
    """The largest power of two that is at most ``value``."""
    power: Fraction = Fraction(2) ** (value.numerator.bit_length() - value.denominator.bit_length())
    return tidy(power if power <= value else power / 2)


def round_near(value: Number, slack: Number) -> Number:
    """A number with a short binary expansion, at most ``slack`` from ``value``."""
    step = power_of_two(2 * slack)
    return tidy(round(Fraction(value) / step) * step)


def unit_for(values: Collection[Number], steps: int) -> Number:
    """A spacing that suits a picture about ``steps`` across in which ``values`` occur."""
    extent = max(values, default=0) - min(values, default=0)
    return power_of_two(Fraction(3 * extent, 2 * max(steps, 1))) if extent else 1


def exact_run(
    guess: Sequence[float], origin: Number, unit: Number, low: Number | None, high: Number | None
) -> list[Number]:
    """Short exact numbers near the guesses, strictly increasing from ``low`` to ``high``."""
    grid = Fraction(unit, GRID)
    if low is not None and high is not None and guess:
        room = Fraction(high - low, len(guess) + 1)
        grid = min(grid, Fraction(power_of_two(room / 4)))
        if room < Fraction(unit, 1024):  # too tight to trust floats
            return [round_near(low + i * room, room / 4) for i in range(1, len(guess) + 1)]
    scale = float(unit / grid)
    return [tidy(origin + round(value * scale) * grid) for value in guess]
