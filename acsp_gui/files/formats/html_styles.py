"""What a page's CSS says of an element: whether it is hidden, struck through, raised or on a line of its own."""

import re
from collections import defaultdict
from collections.abc import Mapping

Css = Mapping[str, str]
Names = frozenset[str]
"""What a selector can call an element, such as td, .total and #row1."""

_DECLARATION = re.compile(r"""([\w-]{1,40})\s*:\s*((?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\\.|[^;"'\\])*)""")
_STYLE_SHEET = re.compile(r"<style\b([^>]*)>(.*?)(?:</style|\Z)", re.IGNORECASE | re.DOTALL)
_NOT_RULES = re.compile(r"/\*.*?(?:\*/|\Z)|<!--|-->|@(?:import|charset)[^;{}]*;", re.DOTALL)
_ON_SCREEN = re.compile(r"\s*@media[^(]*\b(?:screen|all)\b[^(]*")
_NAME = re.compile(r"[.#]?[\w-]+")
_ZERO = re.compile(r"0(?:\.0*)?(?:[a-z]+|%)?")
_BLOCKS = "address article blockquote br center dd div dl dt h1 h2 h3 h4 h5 h6 hr li ol option p pre section table ul"
_BY_TAG: dict[str, Css] = {
    **{tag: {"display": "block"} for tag in _BLOCKS.split()},
    **{tag: {"display": "none"} for tag in ("script", "style", "template", "noscript", "title", "rt", "rp")},
    **{tag: {"text-decoration": "line-through"} for tag in ("s", "strike", "del")},
    "sup": {"vertical-align": "super"},
    "sub": {"vertical-align": "sub"},
}


class StyleSheets:
    """Selectors of tags, classes and ids. Ancestors are matched in any order, and rules for printing are left out."""

    def __init__(self, page: str) -> None:
        self._rules: defaultdict[str, list[tuple[tuple[int, ...], Names, Names, Css]]] = defaultdict(list)
        self._count = 0
        for about, sheet in _STYLE_SHEET.findall(page):
            if "print" not in about.lower() or "screen" in about.lower():
                self._add_sheet(_NOT_RULES.sub(" ", sheet))

    def css(self, tag: str, given: Mapping[str, str], names: Names, ancestors: Names) -> Css:
        css = dict(_BY_TAG.get(tag, ()))
        rules = [rule for name in names for rule in self._rules.get(name, ())]
        for _, own, above, declared in sorted(rules, key=lambda rule: rule[0]):
            if own <= names and above <= ancestors:
                css |= declared
        return css | _declared(given.get("style", "")) | ({"display": "none"} if "hidden" in given else {})

    def _add_sheet(self, sheet: str) -> None:
        heads: list[str] = []
        for text, brace in re.findall(r"([^{}]*)([{}]|\Z)", sheet):
            if brace == "{":
                heads.append(text.lower())
            elif heads:
                selectors = heads.pop()
                for selector in selectors.split(",") if all(map(_ON_SCREEN.fullmatch, heads)) else ():
                    self._add_rule(selector, _declared(text))

    def _add_rule(self, selector: str, declared: Css) -> None:
        parts = selector.replace(">", " ").split()
        if parts and re.fullmatch(r"[\w\s.#>*-]+", selector) and (own := _NAME.findall(parts[-1])):
            self._count += 1
            rank = selector.count("#"), selector.count("."), len(parts), self._count
            above = frozenset(_NAME.findall(" ".join(parts[:-1])))
            self._rules[own[-1]].append((rank, frozenset(own), above, declared))


def names_of(tag: str, given: Mapping[str, str]) -> Names:
    classes, ids = (given.get(key, "").lower().split() for key in ("class", "id"))
    return frozenset((tag, *(f".{name}" for name in classes), *(f"#{name}" for name in ids)))


def number_format(css: Css) -> str:
    """Excel writes a quotation mark as \\0022."""
    text = css.get("mso-number-format", "")
    bare = text[1:-1] if text.startswith(("'", '"')) else text
    return re.sub(r"\\([0-9A-Fa-f]{4})|\\(.)", lambda escape: escape[2] or chr(int(escape[1], 16)), bare)


def strikes(css: Css) -> bool:
    lines = css.get("text-decoration", "") + css.get("text-decoration-line", "")
    return "line-through" in lines or css.get("text-line-through", "none") != "none"


def hides(css: Css) -> bool:
    return (
        css.get("display") == "none"
        or css.get("visibility") in ("hidden", "collapse")
        or css.get("mso-hide") == "all"
        or bool(_ZERO.fullmatch(css.get("opacity", "")))
        # Text for screen readers is clipped away, or put far off the page.
        or (css.get("position") == "absolute" and ("clip" in css or bool(re.match(r"-\d{3}", css.get("left", "")))))
    )


def has_no_size(css: Css, otherwise: bool) -> bool:
    """Unlike hiding, an inner element can undo this."""
    return bool(_ZERO.fullmatch(css["font-size"])) if "font-size" in css else otherwise


def raises(css: Css) -> bool:
    return css.get("vertical-align") in ("super", "sub")


def stands_apart(css: Css) -> bool:
    return css.get("display", "inline") not in ("inline", "none") or css.get("float", "none") != "none"


def _declared(text: str) -> dict[str, str]:
    declared = {
        name.lower(): re.sub(r"(?i)! ?important", "", said).strip() for name, said in _DECLARATION.findall(text)
    }
    return {name: said if name == "mso-number-format" else said.lower() for name, said in declared.items()}
