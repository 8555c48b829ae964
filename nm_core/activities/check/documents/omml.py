"""A Word equation (Office Math Markup Language) as linear text."""

from xml.etree.ElementTree import Element

from nm_core.activities.check.documents.archive import attribute
from nm_core.activities.check.documents.linear_math import (
    fraction,
    from_symbol_font,
    matrix,
    plain,
    root,
    script,
)


def omml_text(element: Element) -> str:
    def part(name: str) -> str:
        found = element.find(name)
        return "" if found is None else omml_text(found)

    def parts(name: str) -> list[str]:
        return [omml_text(found) for found in element.iterfind(name)]

    def scripts() -> str:
        return script("_", part("sub")) + script("^", part("sup"))

    match element.tag:
        case "t":
            # An ampersand only says where the lines of an array are aligned.
            return plain(from_symbol_font(element.text or "")).replace("&", "")
        case "br":
            return "\n"
        case "del" | "moveFrom":
            return ""
        case "oMathPara":
            return "\n".join(line.strip("\n") for line in parts("oMath"))
        case "eqArr":
            return "\n".join(parts("e"))
        case "f" if _is_stack(element):
            return matrix([[part("num")], [part("den")]])
        case "f":
            return fraction(part("num"), part("den"))
        case "m":
            return matrix(map(omml_text, row.iterfind("e")) for row in element.iterfind("mr"))
        case "d":
            return _bracketed(element)
        case "sSub" | "sSup" | "sSubSup":
            return part("e") + scripts()
        case "sPre":
            return scripts() + part("e")
        case "limLow" | "limUpp":
            return part("e") + script("_" if element.tag == "limLow" else "^", part("lim"))
        case "nary":
            return f"{attribute(element, 'naryPr/chr') or '∫'}{scripts()} {part('e')}"
        case "rad":
            return root(part("e"), part("deg"))
        case "func":
            argument = part("e")
            return part("fName") + ("" if argument.startswith("(") else " ") + argument
        case "acc":
            return part("e") + (attribute(element, "accPr/chr") or "\u0302")
        case "bar":
            return part("e") + "\u0304"
        case "phant" if attribute(element, "phantPr/show") in ("0", "off", "false"):
            return ""
    return "".join(map(omml_text, element))


def _is_stack(element: Element) -> bool:
    return element.tag == "m" or attribute(element, "fPr/type") == "noBar"


def _bracketed(element: Element) -> str:
    opening, separator, closing = (
        default if (given := attribute(element, f"dPr/{name}")) is None else given
        for name, default in (("begChr", "("), ("sepChr", "|"), ("endChr", ")"))
    )
    text = separator.join(map(omml_text, element.iterfind("e")))
    inside = [child for child in element.iterfind("e/*") if not child.tag.endswith("Pr")]
    if len(inside) == 1 and opening in ("(", "["):
        if _is_stack(inside[0]):
            return text
        if inside[0].tag == "eqArr":
            return matrix([line] for line in text.split("\n"))
    return opening + text + closing
