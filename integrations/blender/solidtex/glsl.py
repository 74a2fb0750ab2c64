"""Runs the live shader's text on terms, and so turns it into nodes. Its expressions are also Python's."""

import ast
import keyword
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Optional

from .terms import Lane, Terms


@dataclass(frozen=True)
class Value:
    """A float or a vector of up to three is one lane, and a vec4 is two. A matrix or an array is a list of these."""

    size: int
    lanes: tuple[Lane, ...]


def number(lane: Lane) -> Value:
    return Value(1, (lane,))


def vector(lane: Lane) -> Value:
    return Value(3, (lane,))


OPERATORS = {ast.Add: "ADD", ast.Sub: "SUBTRACT", ast.Mult: "MULTIPLY", ast.Div: "DIVIDE"}
BY_COMPONENT = {"abs": "ABSOLUTE", "floor": "FLOOR", "fract": "FRACT", "sqrt": "SQRT", "sign": "SIGN", "sin": "SINE"}
BY_COMPONENT |= {"cos": "COSINE", "min": "MINIMUM", "max": "MAXIMUM"}

# A shader may have a name such as `from`, which Python keeps for itself. GLSL has no names with two underscores.
KEYWORD = re.compile(rf"\b(?=(?:{'|'.join(keyword.kwlist)})\b)")
ESCAPE = "__"

# A statement is its text, with those of its block if it has one.
Block = list[tuple[str, Optional["Block"]]]
Scope = dict[str, Any]


def block_of(pieces: Iterator[str]) -> Block:
    block: Block = []
    for piece in pieces:
        if piece == "}":
            break
        block.append((" ".join(piece[:-1].split()), block_of(pieces) if piece.endswith("{") else None))
    return block


class Program:
    """`host` has the functions that the text uses and does not define."""

    def __init__(self, text: str, terms: Terms, host: dict[str, Callable[..., Any]]) -> None:
        self._terms = terms
        self._constants: Scope = {}
        self._functions = self._built_in() | host
        code = re.sub(r"//.*", "", text)
        code = re.sub(r"for \(int i = (\w+); i < (\w+); i\+\+\)", r"for \1, \2", code)
        code = re.sub(r"\[\d+\] = \w+\[\d+\]\(", " = array(", code)
        self._run(block_of(piece.strip() for piece in re.findall(r"[^;{}]*[;{}]", code)), self._constants)

    def call(self, name: str, *arguments: Any) -> Any:
        return self._functions[name](*arguments)

    def wrap(self, name: str, wrapper: Callable[[Callable[..., Any]], Callable[..., Any]]) -> None:
        """Puts the wrapper round a function of the text, if it has one of that name."""
        if name in self._functions:
            self._functions[name] = wrapper(self._functions[name])

    def parts(self, value: Value) -> list[Lane]:
        return [self._terms.part(value.lanes[0], axis) for axis in range(min(value.size, 3))] + list(value.lanes[1:])

    def _run(self, block: Block, scope: Scope) -> Any:
        for text, body in block:
            if body is not None and text.startswith("for "):
                first, end = (int(self._evaluate(bound, scope).lanes[0]) for bound in text[4:].split(","))
                for i in range(first, end):
                    scope["i"] = number(float(i))
                    self._run(body, scope)
            elif body is not None:
                self._define(text, body)
            elif text.startswith("return "):
                return self._evaluate(text[7:], scope)
            else:
                target, expression = text.split("= ", 1)
                name, sign = re.findall(r"(\w+) ([-+*]?)$", target)[0]
                scope[name] = self._evaluate(f"{name} {sign} ({expression})" if sign else expression, scope)
        return None

    def _define(self, head: str, body: Block) -> None:
        name, *parameters = re.findall(r"(\w+)[(,)]", head)
        self._functions.setdefault(name, lambda *arguments: self._run(body, dict(zip(parameters, arguments))))

    def _evaluate(self, expression: str, scope: Scope) -> Any:
        def visit(node: ast.AST) -> Any:
            if isinstance(node, ast.Constant) and isinstance(node.value, (int, float)):
                return number(float(node.value))
            if isinstance(node, ast.Name):
                name = node.id.removeprefix(ESCAPE)
                return scope[name] if name in scope else self._constants[name]
            if isinstance(node, ast.Attribute):
                return number(self.parts(visit(node.value))["xyzw".index(node.attr)])
            if isinstance(node, ast.Subscript):
                return visit(node.value)[int(visit(node.slice).lanes[0])]
            if isinstance(node, ast.UnaryOp):
                return self._each("MULTIPLY", visit(node.operand), number(-1.0))
            if isinstance(node, ast.BinOp):
                return self._each(OPERATORS[type(node.op)], visit(node.left), visit(node.right))
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
                return self.call(node.func.id.removeprefix(ESCAPE), *map(visit, node.args))
            raise ValueError(f"the shader has an expression that is not understood: {expression}")

        return visit(ast.parse(KEYWORD.sub(ESCAPE, expression.strip()), mode="eval").body)

    def _each(self, operation: str, *values: Any) -> Any:
        if isinstance(values[0], list):
            return [self._each(operation, *(v[i] if isinstance(v, list) else v for v in values)) for i in range(4)]
        size = max(value.size for value in values)
        lanes = ([value.lanes[min(i, len(value.lanes) - 1)] for value in values] for i in range(1 + size // 4))
        return Value(size, tuple(self._terms.each(operation, *inputs) for inputs in lanes))

    def _joined(self, *values: Value) -> Value:
        parts = [part for value in values for part in self.parts(value)]
        return Value(len(parts), (self._terms.join(*parts[:3]), *parts[3:]))

    def _dot(self, a: Value, b: Value) -> Value:
        # The third component of a vec2 may hold anything.
        product = self._terms.dot(self._joined(a).lanes[0], b.lanes[0])
        if a.size == 4:
            product = self._terms.each("ADD", product, self._terms.each("MULTIPLY", a.lanes[1], b.lanes[1]))
        return number(product)

    def _built_in(self) -> dict[str, Callable[..., Any]]:
        terms, each = self._terms, self._each

        def smoothstep(low: Value, high: Value, x: Value) -> Value:
            lanes = (x.lanes[0], low.lanes[0], high.lanes[0])
            if isinstance(lanes[0], float) and isinstance(lanes[1], float) and lanes[0] <= lanes[1]:
                return number(0.0)
            return number(terms.term("SMOOTHSTEP", *lanes))

        def by_component(operation: str) -> Callable[..., Any]:
            return lambda *values: each(operation, *values)

        return {name: by_component(operation) for name, operation in BY_COMPONENT.items()} | {
            "vec2": self._joined,
            "vec3": self._joined,
            "vec4": self._joined,
            "mat4": lambda *rows: list(rows),
            "array": lambda *values: list(values),
            "dot": self._dot,
            "cross": lambda a, b: vector(terms.term("CROSS_PRODUCT", a.lanes[0], b.lanes[0], vector=True)),
            "length": lambda v: number(terms.term("LENGTH", self._joined(v).lanes[0])),
            "normalize": lambda v: vector(terms.term("NORMALIZE", v.lanes[0], vector=True)),
            "mix": lambda a, b, share: each("ADD", a, each("MULTIPLY", each("SUBTRACT", b, a), share)),
            "clamp": lambda x, low, high: each("MINIMUM", each("MAXIMUM", x, low), high),
            "step": lambda edge, x: each("SUBTRACT", number(1.0), each("LESS_THAN", x, edge)),
            "smoothstep": smoothstep,
        }
