"""What an .ods file's styles say: what they strike through, raise or hide, and their formats in Excel's codes."""

from xml.etree.ElementTree import Element

TABLE, OFFICE, TEXT, STYLE, _NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("table", "office", "text", "style", "datastyle")
)
STYLE_LISTS = (f"{OFFICE}styles", f"{OFFICE}automatic-styles")
_NUMBER_STYLES = tuple(f"{_NUMBER}{kind}-style" for kind in ("number", "percentage", "currency"))


class OdsStyles:
    def __init__(self) -> None:
        self.hidden_sheets: set[str | None] = set()
        self.hidden_text: set[str | None] = set()
        self.raised_text: set[str | None] = set()
        self._struck: dict[str | None, bool] = {}
        self._formats: dict[str | None, str | None] = {}
        self._codes: dict[str | None, str] = {}

    def add(self, styles: Element) -> None:
        for style in styles:
            name, parent = style.get(f"{STYLE}name"), style.get(f"{STYLE}parent-style-name")
            if style.tag in _NUMBER_STYLES:
                # With several sections, this is the last one, and it names the one for positive numbers first.
                first = style.find(f"{STYLE}map")
                code = "".join(map(_code, style))
                self._codes[name] = (
                    code if first is None else self._codes.get(first.get(f"{STYLE}apply-style-name"), code)
                )
            elif style.tag == f"{STYLE}style":
                said = {key: value for part in style for key, value in part.attrib.items()}
                if said.get(f"{TABLE}display") == "false":
                    self.hidden_sheets.add(name)
                if said.get(f"{TEXT}display") == "none":
                    self.hidden_text.add(name)
                if not said.get(f"{STYLE}text-position", "0%").startswith("0%"):
                    self.raised_text.add(name)
                if lines := {said.get(f"{STYLE}text-line-through-{way}") for way in ("style", "type")} - {None}:
                    self._struck[name] = "none" not in lines
                elif parent in self._struck:
                    self._struck[name] = self._struck[parent]
                self._formats[name] = style.get(f"{STYLE}data-style-name", self._formats.get(parent))

    def code(self, style: str | None) -> str:
        code = self._codes.get(self._formats.get(style), "")
        return "" if code == "General" else code

    def strikes(self, style: str | None, otherwise: bool = False) -> bool:
        return self._struck.get(style, otherwise)


def _code(part: Element) -> str:
    text = "".join(part.itertext())
    match part.tag.removeprefix(_NUMBER):
        case "number" if (places := part.get(f"{_NUMBER}decimal-places")) is not None:
            whole = "#,##0" if part.get(f"{_NUMBER}grouping") == "true" else "0"
            return f"{whole}.{'0' * min(int(places), 30)}".rstrip(".")
        case "number" | "scientific-number" | "fraction":
            return "General"
        case "currency-symbol":
            return f"[${text}]"
        case "text" if text.strip():
            return text if text.strip() == "%" else f'"{text}"'
    return ""
