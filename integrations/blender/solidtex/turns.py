"""Keeps a shader within the stack of Cycles, which holds 255 numbers. A material that needs more is drawn black.

Left alone, Cycles starts on every read of a texture and on every knot of a wood before it finishes any of them.
"""

from collections.abc import Callable

from .glsl import Value
from .terms import Lane, Term, Terms

# A result times this factor is too small to change a picture. With zero, Cycles would drop the result altogether.
TINY = 1e-12


class Turns:
    """Makes each call wait for the one before, by adding a tiny part of that one's result to its arguments.

    Calls in a row with the same arguments share a turn, so that the arithmetic which they have in common is done once.
    """

    def __init__(self, terms: Terms) -> None:
        self._terms = terms
        self._arguments: tuple[Value, ...] = ()
        self._awaited: list[Lane] = []
        self._results: list[Lane] = []

    def taken_by(self, function: Callable[..., Value]) -> Callable[..., Value]:
        def in_turn(*arguments: Value) -> Value:
            if arguments != self._arguments:
                self._arguments, self._awaited, self._results = arguments, self._results, []
            result = function(*map(self._delayed, arguments))
            self._results.append(result.lanes[0])
            return result

        return in_turn

    def _delayed(self, value: Value) -> Value:
        lane = value.lanes[0]
        if not isinstance(lane, Term):
            return value
        for result in self._awaited:
            tiny = self._terms.each("MULTIPLY", result, TINY)
            lane = self._terms.each("ADD", lane, tiny if value.size > 1 else self._terms.part(tiny, 0))
        return Value(value.size, (lane, *value.lanes[1:]))
