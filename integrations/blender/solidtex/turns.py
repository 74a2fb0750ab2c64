"""Keeps a shader within the stack of Cycles, which holds 255 numbers. A material that needs more is drawn black.

Left alone, Cycles starts on every read of a texture and on every knot before it finishes any of them.
"""

from collections.abc import Callable

from .glsl import Value
from .terms import Lane, Term, Terms

# It is too small to change a picture. Zero would be optimised away.
TRACE = 1e-12


class Turns:
    """Makes each call wait for the one before, by adding a trace of that one's result to its arguments.

    Calls in a row with the same arguments share a turn, and so whatever they work out alike.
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
            trace = self._terms.each("MULTIPLY", result, TRACE)
            lane = self._terms.each("ADD", lane, trace if value.size > 1 else self._terms.part(trace, 0))
        return Value(value.size, (lane, *value.lanes[1:]))
