"""Whether a formula's stored 0 is its result, or the filler of a program that writes formulas but cannot calculate."""

import ast
import operator
import re
from collections.abc import Callable

from acsp_gui.files.formats.grid import Grid, cell_position

_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_LONGEST_FORMULA = 200
_MOST_SUMMED_CELLS = 1_000


def gives_zero(formula: str, grid: Grid) -> bool | None:
    """None for anything beyond arithmetic and sums of the sheet's own numbers."""
    if len(formula) > _LONGEST_FORMULA or not re.fullmatch(r"[A-Z0-9$:.,+\-*/() ]+", formula):
        return None
    text = re.sub(r"([A-Z]+\d+):([A-Z]+\d+)", r"SPAN(\1,\2)", formula.replace("$", "").strip())
    try:
        return abs(_value(ast.parse(text, mode="eval").body, grid)) < 1e-9
    except (SyntaxError, ValueError, ArithmeticError):
        return None


def _value(node: ast.expr, grid: Grid) -> float:
    match node:
        case ast.Constant(int() | float() as number):
            return number
        case ast.Name(name):
            return _number(grid, *cell_position(name))
        case ast.UnaryOp(sign, operand):
            return _value(operand, grid) * (-1 if isinstance(sign, ast.USub) else 1)
        case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](_value(left, grid), _value(right, grid))
        case ast.Call(ast.Name("SUM"), terms):
            return sum(_value(term, grid) for term in terms)
        case ast.Call(ast.Name("SPAN"), [ast.Name(first), ast.Name(last)]):
            (top, left_column), (bottom, right_column) = cell_position(first), cell_position(last)
            rows, columns = range(top, bottom + 1), range(left_column, right_column + 1)
            if 0 < len(rows) * len(columns) <= _MOST_SUMMED_CELLS:
                return sum(_number(grid, row, column) for row in rows for column in columns)
    raise ValueError


def _number(grid: Grid, row: int, column: int) -> float:
    if isinstance(cell := grid.rows.get(row, {}).get(column, 0.0), float):
        return cell
    raise ValueError
