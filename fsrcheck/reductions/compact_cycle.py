"""A cycle of an LFSR as one period of its sequence. Its states are windows of that sequence, and cost no gates."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Generic

from fsrcheck.circuit.bits import B, any_of, constants, equal, less, to_word
from fsrcheck.reductions.lfsr import orbit

Order = tuple[B, B]
"""Whether one word is below another, and whether it is below or equal."""


def _order_of_bits(left: B, right: B) -> Order[B]:
    clear = ~left
    return clear & right, clear | right


class LfsrCycle(Generic[B]):
    """The cycle through a state. ``period`` steps must bring back every state of the LFSR."""

    def __init__(self, polynomial: int, state: Sequence[B], period: int) -> None:
        self.polynomial, self.width, self.period = polynomial, len(state), period
        self._bits = [later[0] for later in orbit(polynomial, state, period - 1)] * 2

    def state(self, time: int) -> list[B]:
        """The state after this many steps, which must be fewer than the period."""
        return self._bits[time : time + self.width]

    def states(self) -> Iterator[list[B]]:
        return map(self.state, range(self.period))

    def returns_after(self, steps: int) -> B:
        return equal(self.state(0), self.state(steps))

    def is_least(self, time: int) -> B:
        state = self.state(time)
        return ~any_of(less(self.state(other), state) for other in range(self.period) if other != time)

    def conjugates_are_least(self, strictly_at: int) -> list[B]:
        """Whether each state's conjugate is the least on its own cycle, and is not back after ``strictly_at`` steps.

        By linearity the conjugate's sequence is this one plus the impulse response, which has only a few ones. So a
        comparison on the conjugate's cycle is a few flipped bits, with stretches of this sequence between them. The
        stretches are shared among all the states, which takes O(period² · log period) gates in place of a cube.
        """
        impulse = LfsrCycle(self.polynomial, to_word(1, self.width), self.period)
        zero, one = constants(self._bits[0])
        is_least = [one] * self.period
        for shift in range(1, self.period):
            ahead = self._bits[shift : shift + self.period] * 2
            stretch = self._stretches(ahead)
            pairs = enumerate(zip(impulse.state(0), impulse.state(shift), strict=True))
            flips = {place: pair for place, pair in pairs if any(pair)}
            for time in range(self.period):
                orders, done = [], time
                for place, (flip_own, flip_ahead) in flips.items():
                    at = time + place
                    if done < at:
                        orders.append(stretch(done, at))
                    own, other = self._bits[at], ahead[at]
                    orders.append(_order_of_bits(~own if flip_own else own, ~other if flip_ahead else other))
                    done = at + 1
                if done < time + self.width:
                    orders.append(stretch(done, time + self.width))
                in_order = zero if shift == strictly_at else one
                for below, at_most in orders:
                    in_order = below | (at_most & in_order)
                is_least[time] &= in_order
        return is_least

    def _stretches(self, ahead: Sequence[B]) -> Callable[[int, int], Order[B]]:
        """Compares the sequence with a shifted copy, from one position up to another."""

        @cache
        def stretch(start: int, stop: int) -> Order[B]:
            if start >= self.period:
                return stretch(start - self.period, stop - self.period)
            if stop - start == 1:
                return _order_of_bits(self._bits[start], ahead[start])
            # Splitting at the roundest position makes overlapping stretches ask for the same halves.
            level = (start ^ (stop - 1)).bit_length() - 1
            middle = (stop - 1) >> level << level
            (low_below, low_at_most), (below, at_most) = stretch(start, middle), stretch(middle, stop)
            return below | (at_most & low_below), below | (at_most & low_at_most)

        return stretch
