"""SymPy's expressions as scene text. This module is imported only when one is given."""

from __future__ import annotations

from typing import Any

import sympy
from sympy.printing.str import StrPrinter

from ._host import exact


class _Printer(StrPrinter):  # type: ignore[misc]
    def _print_Rational(self, number: Any) -> str:
        return f"({exact(number.p, number.q)})"

    _print_Integer = _print_Rational

    def _print_Float(self, number: Any) -> str:
        return self._print_Rational(sympy.Rational(number))

    def _print_Relational(self, relation: Any) -> str:
        return f"{self._print(relation.lhs)} {relation.rel_op} {self._print(relation.rhs)}"

    def _print_And(self, conjunction: Any) -> str:
        return " and ".join(map(self._print, conjunction.args))

    def _print_Or(self, disjunction: Any) -> str:
        return "\n".join(map(self._print, disjunction.args))

    def _print_Poly(self, polynomial: Any) -> str:
        return str(self._print(polynomial.as_expr()))


def text_of(expression: Any) -> object:
    if isinstance(expression, sympy.Rational | sympy.Float):
        number = sympy.Rational(expression)
        return exact(number.p, number.q)
    if isinstance(expression, sympy.Point | sympy.Tuple):
        return expression.args
    if isinstance(expression, sympy.Or | sympy.And):
        expression = sympy.to_dnf(expression)
    return _Printer().doprint(expression)
