"""A LibreOffice formula (MathML) as linear text."""

from xml.etree.ElementTree import Element

from nm_core.activities.check.documents.linear_math import fraction, matrix, plain, root, script


def mathml_text(element: Element, in_brackets: bool = False) -> str:
    if element.tag in ("annotation", "annotation-xml", "mphantom"):
        return ""
    if element.tag == "mspace":
        return " "
    if element.tag == "mtable":
        rows = [[mathml_text(cell) for cell in row] for row in element]
        # Outside brackets, a table holds the lines of the formula.
        return matrix(rows) if in_brackets else "\n".join(" ".join(row) for row in rows)
    if len(element) == 0:
        text = plain(element.text or "")
        return f"{text} " if element.tag == "mo" and text in (",", ";") else text
    if len(element) == 3 and element[0].text in ("(", "[") and (table := _only_table(element[1])) is not None:
        return mathml_text(table, in_brackets=True)
    parts = [mathml_text(child) for child in element]
    match element.tag, parts:
        case "mfrac", [numerator, denominator]:
            return fraction(numerator, denominator)
        case "msub" | "munder", [base, lower]:
            return base + script("_", lower)
        case "msup", [base, upper]:
            return base + script("^", upper)
        case "msubsup" | "munderover", [base, lower, upper]:
            return base + script("_", lower) + script("^", upper)
        case "mroot", [radicand, degree]:
            return root(radicand, degree)
        case "msqrt", _:
            return root("".join(parts))
        case "mfenced", _:
            return element.get("open", "(") + ", ".join(parts) + element.get("close", ")")
    return "".join(parts)


def _only_table(element: Element) -> Element | None:
    while element.tag != "mtable" and len(element) == 1:
        element = element[0]
    return element if element.tag == "mtable" else None
