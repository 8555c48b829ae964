"""Every word of the grammar, in the spellings of several languages and programs."""

import unicodedata

_SPELLINGS = {
    "sin": "sen sine seno",
    "cos": "cosine coseno cosseno",
    "tan": "tg",
    "cot": "ctg cotg cotan",
    "sec": "",
    "csc": "cosec cossec",
    "asin": "arcsin arcsen asen",
    "acos": "arccos",
    "atan": "arctan arctg",
    "acot": "arccot arcctg arccotg",
    "sinh": "sh senh",
    "cosh": "ch",
    "tanh": "th tgh",
    "coth": "cth cotgh",
    "sech": "",
    "csch": "cosech",
    "asinh": "arcsinh arsinh arsh arcsenh asenh",
    "acosh": "arccosh arcosh arch",
    "atanh": "arctanh artanh arth arctgh",
    "exp": "",
    "ln": "loge",
    "log": "",
    "log10": "lg",
    "log2": "",
    "sqrt": "raiz raíz",
    "square": "",
    "cbrt": "cuberoot",
    "root": "nthroot nroot surd",
    "abs": "fabs absolute",
    "sign": "sgn sinal signo",
    "floor": "",
    "ceil": "ceiling",
    "min": "mín minimum fmin mínimo",
    "max": "máx maximum fmax máximo",
    "hypot": "",
    "atan2": "arctan2",
    "pow": "power potencia potência",
    "where": "ifelse",
}
FUNCTIONS = {word: name for name, others in _SPELLINGS.items() for word in (name, *others.split())}

# How many arguments, where that is not one; None is two or more.
ARGUMENTS = {"min": None, "max": None, "hypot": None, "atan2": 2, "pow": 2, "root": 2, "where": 3}
INVERSES = {name: "a" + name for name in ("sin", "cos", "tan", "cot", "sinh", "cosh", "tanh")}

# Words that stand for a token, as its kind and text.
KEYWORDS = {
    **dict.fromkeys(("if", "se", "si"), ("if", "if")),
    **dict.fromkeys(("else", "otherwise", "senão", "sino"), ("else", "else")),
    **dict.fromkeys(("and", "land", "wedge"), ("and", "and")),
    **dict.fromkeys(("or", "lor", "vee"), ("or", "or")),
    **dict.fromkeys(("not", "neg", "lnot"), ("not", "not")),
}
COMMANDS = {
    **dict.fromkeys(("cdot", "times", "ast"), ("*", "*")),
    **dict.fromkeys(("frac", "dfrac", "tfrac", "cfrac"), ("frac", "frac")),
    **dict.fromkeys(("le", "leq", "leqslant"), ("relation", "<=")),
    **dict.fromkeys(("ge", "geq", "geqslant"), ("relation", ">=")),
    **dict.fromkeys(("ne", "neq"), ("relation", "!=")),
    **dict.fromkeys(("vert", "mid"), ("bar", "|")),
    "lt": ("relation", "<"),
    "gt": ("relation", ">"),
    "div": ("/", "/"),
    "lvert": ("open", "|"),
    "rvert": ("close", "|"),
    "lfloor": ("open", "⌊"),
    "rfloor": ("close", "⌋"),
    "lceil": ("open", "⌈"),
    "rceil": ("close", "⌉"),
    "lbrace": ("open", "{"),
    "rbrace": ("close", "}"),
}
SYMBOLS = {
    **{sign: (sign, sign) for sign in "+-*/^_,;"},
    **dict.fromkeys(("**", ".^"), ("^", "^")),
    ".*": ("*", "*"),
    "./": ("/", "/"),
    **{sign: ("relation", sign) for sign in ("<", "<=", ">", ">=", "=", "!=")},
    "==": ("relation", "="),
    **dict.fromkeys(("~=", "<>"), ("relation", "!=")),
    **dict.fromkeys(("&", "&&", "∧"), ("and", "&")),
    "∨": ("or", "or"),
    "¬": ("not", "not"),
    **{sign: ("open", sign) for sign in "([{⌊⌈"},
    **{sign: ("close", sign) for sign in ")]}⌋⌉"},
    "|": ("bar", "|"),
    **dict.fromkeys((r"\left|", r"\left |", r"\left\vert"), ("open", "|")),
    **dict.fromkeys((r"\right|", r"\right |", r"\right\vert"), ("close", "|")),
    r"\begin{cases}": ("open", r"\begin{cases}"),
    r"\end{cases}": ("close", r"\end{cases}"),
    "\\\\": ("row", "\\\\"),
    "√": ("radical", "2"),
    "∛": ("radical", "3"),
    "∜": ("radical", "4"),
}
CLOSERS = {"(": ")", "[": "]", "{": "}", "⌊": "⌋", "⌈": "⌉", "|": "|", r"\begin{cases}": r"\end{cases}"}

GREEK = {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδεζηθικλμνξοπρστυφχψω"
}
GREEK |= {letter.upper(): name.capitalize() for letter, name in GREEK.items()}
