"""What would stop pdfLaTeX, found without it: most machines that run the tests have no TeX."""

import re

_TOKEN = re.compile(r"\\(?:begin|end|multicolumn)\{\w+\}|\\[A-Za-z]+|\\.|%\n|.", re.DOTALL)
_DEFINED = re.compile(r"\\new(?:command|length)\{(\\\w+)\}")
_COLUMNS = {"half": 3, "longtable": 4}
# Of LaTeX itself and of the packages that the preamble loads.
_TEXT_COMMANDS = """
    Large allowbreak bfseries bigskip clearpage endhead ensuremath footnotesize hfill hline hrule hrulefill
    hspace large medskip nopagebreak par parbox parskip put quad raggedleft raggedright
    renewcommand scriptsize setlength small smallskip textasciitilde textbackslash textbf textgreater
    textless texttt unitlength
"""
_MATH_COMMANDS = "bar cdot chi frac gamma ge le left lvert mathrm prime rho right rvert sigma text to"


def latex_faults(document):
    preamble, begin, body = document.partition(r"\begin{document}")
    known = {f"\\{name}" for name in f"{_TEXT_COMMANDS} {_MATH_COMMANDS}".split()}
    known |= set(_DEFINED.findall(preamble))
    letters = re.compile("[\n -~¡-ÿ" + ("ЁёА-я]" if "T2A" in preamble else "]"))
    faults, groups, column = [], [], 1
    for token in _TOKEN.findall(begin + body):
        inside = groups[-1] if groups else None
        if token == "{" or token.startswith(r"\begin") or (token == "$" and inside != "$"):
            groups.append(token.removeprefix(r"\begin{").removesuffix("}"))
        elif token in ("}", "$") or token.startswith(r"\end{"):
            opener = {"}": "{", "$": "$"}.get(token) or token[len(r"\end{") : -1]
            if opener != inside:
                return [*faults, f"{token} closes {inside}"]
            groups.pop()
        elif token == "&" or token.startswith(r"\multicolumn"):
            column += 1 if token == "&" else int(token[-2]) - 1
            if column > _COLUMNS.get(inside, 0):
                faults.append(f"column {column} in {inside}")
        elif token == r"\\":
            column = 1 if inside in _COLUMNS else column
        elif re.fullmatch(r"\\[A-Za-z]+", token):
            faults += [] if token in known else [f"unknown {token}"]
        elif token in ("%", "#") or (token in ("_", "^") and "$" not in groups):
            faults.append(f"bare {token}")
        elif not letters.match(token):
            faults.append(f"no glyph for {token}")
    return faults + [f"{group} is left open" for group in groups]
