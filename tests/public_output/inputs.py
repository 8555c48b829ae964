"""The names and files that the cases share."""

from tests.browser.server import ROOT

HANDED_IN = next((ROOT / "tests").rglob("handed_in"))
LANGUAGES = ("pt-PT", "pt-BR", "es", "ru")
CONVENTIONS = (
    *("lagarias", "rocha", "celes", "reyes-figueroa", "nelder-mead", "paviani", "inside-only"),
    *("mathews-fink", "no-expansion", "original-1965", "regular-simplex", "rodriguez-castellanos"),
)
EXAMPLES = (
    *("bowl", "pencil", "rocha", "paviani", "quadratic", "valley", "kinked-valley", "sum-of-minima"),
    *("two-bowls", "piecewise", "ellipse", "diamond", "square", "griewank", "rosenbrock", "himmelblau"),
    *("beale", "mckinnon", "false-stop", "plateau", "saddle"),
)
STOP_TESTS = (
    *("std", "relative-size", "range", "sample-std", "variance", "centre-sigma", "volume", "diameter"),
    *("size", "centre-shift", "x-and-f", "none"),
)
CURVE_EXAMPLES = (
    *("golden-dip", "golden-kink", "parabolic-dip", "parabolic-quadratic", "newton-quartic"),
    *("golden-maximum", "golden-two-valleys", "parabolic-line", "parabolic-downwards", "newton-peak"),
    *("newton-cycle", "newton-overshoot"),
)
GRADIENT_EXAMPLES = (
    *("descent-zigzag", "conjugate-valley", "newton-rosenbrock", "newton-bowl", "conjugate-rosenbrock"),
    *("descent-maximum", "descent-rosenbrock", "conjugate-jam", "descent-kink", "descent-no-minimum"),
    *("newton-saddle", "newton-summit", "newton-singular"),
)
CODES = ("T7CK-VDK0-G8J4-9NW0-95JT", "249X-D7Y1-HD83-XW43-Q", "AEXG-78A7-T7PT", "46C0-R38Y-PW6K-N0P2-6")
PACKED = "custom1-ePmvm1ROQ6rPIDUYvKD0L8nMzaxKPLz88OJ8hXOb0GMce5ChBzi6gwFTGCQ4"
# A value that each name refuses, wherever it is read at all.
FAULTS = {
    "f": "x^^2",
    "example": "rosenbrok",
    "code": "AEXG-78A7-T7PA",
    "convention": "rocah",
    "set": "zeta=1",
    "simplex": "(0,0) (1,1) (2,2)",
    "start": "(1,",
    "interval": "4,4",
    "size": "0",
    "shape": "round",
    "seed": "x",
    "stop": "soon",
    "eps": "-1",
    "max-iter": "many",
    "arithmetic": "rough",
    "ties": "0:11",
    "restart": "often",
    "max-restarts": "-1",
    "restart-delta": "0",
    "line-search": "99",
    "decimals": "13",
    "lang": "xx",
}
FILES = {
    "own.toml": 'extends = "rocha"\nname = "Otimização β"\n\n'
    '[flow]\nstart = { if = "r < worst", yes = "keep r", no = "shrink" }\n',
    "broken.toml": 'extends = "rocha"\n[flow]\nstart = { if = "r <", yes = "keep q" }\n',
    "empty.txt": "",
    "one-mistake.csv": "k, x1, y1, f1, x2, y2, f2, x3, y3, f3\n0, 3, 1, 11, 3, 2, 17, 4, 1, 18\n"
    "1, 3, 1, 11, 2, 2, 12, 3, 2, 17\n2, 1.5, 0.5, 2.75, 3, 1, 11, 2, 2, 12\n"
    "3, 1.5, 0.5, 2.75, 0.5, 1.5, 4.75, 2, 2, 12\n4, 0, 0, 0, 1.5, 0.5, 2.75, 0.5, 1.5, 4.75\n",
    "worksheet.csv": "Nelder-Mead Lab worksheet,1\nf,'x^2 + 2y^2\nsimplex,\"'(3,1) (4,1) (3,2)\"\nrounding,\n"
    'iteration,c,r,f_r\n0,,,\n1,"\'(3, 1.5)","\'(2, 2)",\'13\n',
}
