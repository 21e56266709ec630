"""What an integral gives."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Integral:
    """A value and its absolute error, which is a bound if it is proved and else an estimate.

    For one integral these are plain numbers. For a family they are arrays of its shape, but for
    the evaluations, which count those of all members.
    """

    value: Any
    error: Any
    converged: Any
    proved: Any
    evaluations: int
