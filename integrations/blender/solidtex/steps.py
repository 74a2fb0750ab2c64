"""Turns terms into nodes, in a chain of small groups.

Blender goes through a whole tree after each change to it, so a thousand nodes in one tree take half a minute to make.
"""

from typing import Any

import bpy

from .nodes import Builder, Socket
from .terms import Lane, Term

NODES_IN_A_STEP = 60


def kind_of(socket: Socket) -> str:
    return "NodeSocketFloat" if socket.type == "VALUE" else "NodeSocketVector"


class Step:
    """One group. `taken` are the sockets of earlier steps that it reads, and `given` those that later steps read."""

    def __init__(self, name: str) -> None:
        self.build = Builder(bpy.data.node_groups.new(name, "ShaderNodeTree"))
        self.taken: dict[Socket, Socket] = {}
        self.given: list[Socket] = []
        self._inputs = self.build.node("NodeGroupInput")

    def take(self, socket: Socket) -> Socket:
        if socket not in self.taken:
            self.build.add_group_input(f"In {len(self.taken)}", kind_of(socket))
            self.taken[socket] = self._inputs.outputs[len(self.taken)]
        return self.taken[socket]

    def give(self, socket: Socket) -> None:
        if socket not in self.given:
            self.build.add_group_output(f"Out {len(self.given)}", kind_of(socket))
            self.given.append(socket)


def make_node(build: Builder, term: Term, inputs: list[Any]) -> Any:
    """Returns a socket, or a list of them for a node that has several."""
    operation = term.operation
    if operation == "SPLIT":
        return build.split(*inputs)
    if operation == "JOIN":
        return build.join(*inputs)
    if operation == "CALL":
        return inputs[0](build, *inputs[1:])
    if operation == "SMOOTHSTEP":
        return build.node("ShaderNodeMapRange", *inputs, interpolation_type="SMOOTHSTEP").outputs[0]
    if term.is_vector or operation in ("DOT_PRODUCT", "LENGTH"):
        return build.vector("FRACTION" if operation == "FRACT" else operation, *inputs)
    return build.math(operation, *inputs)


def terms_behind(results: list[Lane]) -> list[Term]:
    """All the terms that the results need, in the program's own order.

    Cycles mostly works in the order in which nodes were made, and keeps each value on a small stack until its last
    use. The program's order keeps few values at a time.
    """
    needed = [lane for lane in results if isinstance(lane, Term)]
    seen = set(needed)
    for term in needed:
        for source in term.inputs:
            if isinstance(source, Term) and source not in seen:
                seen.add(source)
                needed.append(source)
    return sorted(seen, key=lambda term: term.serial)


def make_nodes(build: Builder, results: list[Lane]) -> list[Any]:
    """Returns a socket of the builder's tree, or a constant, for each result."""
    steps: list[Step] = []
    made: dict[Term, tuple[Any, Step]] = {}

    def inside(step: Step, value: Any) -> Any:
        if not isinstance(value, Term):
            return value
        socket, home = made[value]
        if home is step:
            return socket
        home.give(socket)
        return step.take(socket)

    for term in terms_behind(results):
        if term.operation == "PART":
            sockets, home = made[term.inputs[0]]
            made[term] = sockets[term.inputs[1]], home
            continue
        # Blender's lists hide names that start with a full stop.
        if not steps or len(steps[-1].build.tree.nodes) >= NODES_IN_A_STEP:
            steps.append(Step(f".{build.tree.name} step {len(steps) + 1}"))
        step = steps[-1]
        made[term] = make_node(step.build, term, [inside(step, value) for value in term.inputs]), step
    for socket, home in (made[lane] for lane in results if isinstance(lane, Term)):
        home.give(socket)

    outside: dict[Socket, Socket] = {}
    for step in steps:
        step.build.node("NodeGroupOutput", *step.given)
        group = build.node("ShaderNodeGroup", *(outside[socket] for socket in step.taken), node_tree=step.build.tree)
        outside.update(zip(step.given, group.outputs))
    return [outside[made[lane][0]] if isinstance(lane, Term) else lane for lane in results]
