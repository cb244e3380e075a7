"""The constants of the kernel. ``../tuning.py`` says how they were chosen."""

from typing import Final

# A trial move:
CARRY_PERCENT: Final[int] = 12  # take neighbours along; dear, but nothing else moves a subtree
MOST_CARRIED: Final[int] = 12
MIRROR_PERCENT: Final[int] = 30  # of those, which changes the embedding
NEIGHBOUR_PERCENT: Final[int] = 25  # jump to near a neighbour, and not near the old place
MODEST_PERCENT: Final[int] = 60  # of the jumps stop short of pushing a neighbour up or down
MOST_MOVED: Final[int] = 24  # vertices in all; larger moves cost much and are seldom kept
TRIAL_WORK: Final[int] = 20  # what any trial costs, however small

# Repairing. The unit of heat is a conflict between two segments at their first price.
FIRST_PRICE: Final[int] = 16  # so that prices can change by small steps
PULL = 0.03  # for an edge of the mean length; more makes room, but holds vertices in their places
FOCUS_PERCENT: Final[int] = 50  # of the trials start at a conflict, or some edges away from one
# After so many trials for each segment in conflict, its price rises, and as many random ones fall.
PRICE_PERIOD: Final[int] = 12
PRICE_RISE: Final[int] = 4
