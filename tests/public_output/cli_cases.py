"""Command lines. They run in order, in a folder that holds the files of `inputs`."""

from itertools import combinations, product
from shlex import quote

from tests.public_output.inputs import (
    CODES,
    CONVENTIONS,
    CURVE_EXAMPLES,
    EXAMPLES,
    FAULTS,
    GRADIENT_EXAMPLES,
    HANDED_IN,
    LANGUAGES,
    PACKED,
    STOP_TESTS,
)

_FORMATS = ("text", "json", "csv", "markdown", "latex")
_READERS = (
    *(f"--lang {language}" for language in LANGUAGES),
    *("--comma", "--fractions", "--decimals 1", "--lang pt-BR --comma --fractions"),
)
_METHODS = {
    "nelder-mead": "--f x^2+2y^2 --start 3,1",
    "golden": "--method golden --f x^2-2x --interval 0,3",
    "parabolic": "--method parabolic --f x^4-2x --start 0,1,2",
    "newton-1": "--method newton --f x^4-2x --start 2",
    "newton-2": "--method newton --f x^4+xy+y^2 --start 2,1",
    "steepest-descent": "--method steepest-descent --f x^2+3y^2 --start 2,1",
    "conjugate-gradient": "--method conjugate-gradient --f x^4+3y^2 --start 2,1",
}
# Tried on every method: each is right for some, and refused or unused by the others.
_ODD_FLAGS = (
    *("--maximize", "--minimize", "--arithmetic double", "--max-iter 0", "--max-iter 20001", "--eps 0"),
    *("--eps 100", "--eps 1/8", "--eps ''", "--convention rocha", "--convention own.toml", "--size 2"),
    *("--convention missing.toml", "--convention broken.toml", "--shape regular", "--seed 3", "--stop range"),
    *("--ties 0:132", "--restart oneill", "--restart none", "--max-restarts 1", "--restart-delta 0.1"),
    *("--simplex '(0,0) (1,0) (0,1)'", "--simplex '(0,0) (1,0)'", "--simplex ''", "--start ''", "--start 1"),
    *("--start 1,2", "--start 1,5 --comma", "--start '(0,5; 1)'", "--start 1,2,3", "--start 1,1,2"),
    *("--start 1e400", "--start 1e200,1e200", "--start pi,sqrt(2)", "--interval 3,0", "--interval 1"),
    *("--interval 0,1,2", "--interval -1,1", "--interval ''", "--line-search 0", "--line-search 1"),
    *("--line-search x", "--line-search ''", "--f ''", "--f 3", "--f x", "--f y", "--f t^2", "--f x+y+z"),
    *("--f x1^2+x2^2", "--f 'sin x^2'", "--f 1/2x", "--f 'sqr(x)'", "--f '(x'", "--f 'ln(-1-x^2)'"),
    *("--f 1/x", "--f 'abs(x)'", "--f 'floor(x)'", "--f 'exp(x^3)'", "--f 'f(u,v)=u^2+v^2'"),
    *("--set beta=3", "--set chi=0.5", "--set gamma=2", "--set h=0.01", "--set h=0", "--set h", "--set ''"),
    *("--set derivatives=differences", "--set derivatives=guess", "--set replace=worst"),
    *("--set search=golden", "--set reset=periodic", "--set H=1 --set derivatives=symbolic"),
    *(f"--code {CODES[1]}", "--example rocha", "--example golden-dip", "--example newton-bowl"),
    *("--method ''", "--method NEWTON", "--method newtn", "--method nelder-mead", "--format pdf", "--bogus"),
)
_SPECIAL_RUNS = (
    "--example rocha --ties 0:132",
    "--f x^2+y^2 --start 0,0 --ties 0:132,2:213 --max-iter 4",
    "--f -x^2-2y^2 --maximize --start -1.2,1 --convention paviani --set beta=3 --max-iter 6",
    "--example paviani --set keep_good_reflection=true --set gamma=0.9 --max-iter 6",
    "--example bowl --set adaptive=true --arithmetic double --max-iter 6",
    "--f sqrt(x)+y^2 --start 0.5,1 --max-iter 8",
    "--f ln(x)+y^2 --start 1,0 --max-iter 8",
    "--f x+y --start 0,0 --max-iter 40",
    "--f -exp(x^2+y^2) --start 1,1",
    "--f x^2+y^2 --start 1,1 --restart oneill --max-restarts 1 --eps 0.01",
    "--f x^2+y^2 --start 1,1 --restart oneill --max-restarts 0",
    "--f -x^2-y^2 --maximize --start 1,1 --restart oneill --restart-delta 0.1 --eps 0.01",
    "--example mckinnon --restart kelley --max-iter 25",
    "--example false-stop --restart kelley --max-restarts 1 --max-iter 12",
    "--f 1 --start 1e15,1e15 --stop none --arithmetic double",
    "--example bowl --convention own.toml --max-iter 4",
    f"--example bowl --convention {PACKED} --max-iter 4",
)
_LINE_SEARCHES = (
    *(f"--example {name} --max-iter 4 --line-search 2" for name in ("descent-zigzag", "descent-maximum")),
    "--example conjugate-rosenbrock --max-iter 3 --line-search 3",
    "--example conjugate-valley --set search=golden --line-search 1",
    "--example descent-kink --line-search 1",
    "--example descent-no-minimum --line-search 1",
)
_BOWL = "--f (x-4)^2+3(y+1)^2+xy --simplex '(0,3) (1,3) (0,4)'"
_BY_HAND = "--convention rocha --f x^2+2y^2-4x+xy --simplex '(0,0) (1,0) (0,1)'"
_CENTRED = "--f (x-4)^2+3(y+1)^2+(x-4)(y+1) --start 3,-2"
# The problem of each handed-in file that is not `_BOWL`, by the start of its name.
_HANDED_IN = {
    ("d-exponent", "long-log", "wrong-label"): _CENTRED,
    ("mixed", "cut", "own", "kept", "contracted"): _BY_HAND,
    (
        "stopped",
    ): "--convention mathews-fink --f x^2-4x+y^2-y-xy --simplex '(0,0) (1.2,0) (0,0.8)' --eps 1e-3",
    ("stops",): "--f 12(x-2)^2+25(y+1)^2+40 --simplex '(8,3) (9,3) (8,4)'",
    ("log-with",): "--f x^2+y^2 --start 1,1",
    ("r-optim",): "--f (x-4)^2+3(y+1)^2+xy --simplex '(0,3) (0.3,3) (0,3.3)'",
    **{(name,): f"--example {name}" for name in ("rocha", "paviani", "quadratic")},
}


def cases():
    for command, language in product(("", "run", "check", "compare", "exercise", "cluster"), ("en", "ru")):
        yield f"{command} --help --lang {language}"
    yield from ("rnu", "run", "check", "compare", "run --f", "run extra", "run --lang es --bogus")
    yield from (f"run {flags}" for runs in (_nelder_mead, _other_methods, _bad_runs) for flags in runs())
    yield from (f"compare {flags}" for flags in _comparisons())
    yield from (f"exercise {flags}" for flags in _exercises())
    yield from _checks()


def _in_formats(problems, formats=_FORMATS):
    return (f"{flags} --format {name}" for flags, name in product(problems, formats))


def _faults(names=FAULTS):
    return [f"--{name} {quote(FAULTS[name])}" for name in names]


def _pairs(flags):
    return map(" ".join, combinations(flags, 2))


def _nelder_mead():
    for convention, example in product(CONVENTIONS, ("rocha", "himmelblau")):
        yield from _in_formats([f"--example {example} --convention {convention} --max-iter 10"])
    yield from (f"--f x^2+3y^2 --start 2,1 --convention {convention} --eps 0.1" for convention in CONVENTIONS)
    yield from _in_formats(f"--example {name} --max-iter 6" for name in EXAMPLES)
    yield from _in_formats((f"--example {name}" for name in EXAMPLES), ("text", "json"))
    yield from _in_formats(f"--example bowl --stop {stop} --eps 0.5 --max-iter 9" for stop in STOP_TESTS)
    for shape, size in product(("axes", "regular", "relative", "random"), ("2", "1,-1/2")):
        yield from _in_formats([f"--example bowl --start 2,0 --shape {shape} --size {size} --max-iter 2"])
    yield from _in_formats(_SPECIAL_RUNS)
    yield from (f"{flags} --lang ru --comma" for flags in _SPECIAL_RUNS)
    yield from _in_formats(f"--example rocha {reader}" for reader in _READERS)
    yield from _in_formats(f"--code {code}" for code in CODES)


def _other_methods():
    for name in (*CURVE_EXAMPLES, *GRADIENT_EXAMPLES):
        yield from _in_formats([f"--example {name} --max-iter 8"])
        yield from _in_formats([f"--example {name}"], ("text", "json"))
        for flags in ("--lang es --comma", "--fractions", "--maximize", "--set derivatives=differences"):
            yield f"--example {name} --max-iter 4 {flags}"
    yield from _in_formats(_LINE_SEARCHES)
    yield from (f"{flags} --lang pt-PT --comma" for flags in _LINE_SEARCHES)
    for flags, reader in product(_METHODS.values(), _READERS):
        yield from _in_formats([f"{flags} --max-iter 2 {reader}"], ("text", "csv", "latex"))


def _bad_runs():
    for flags in _METHODS.values():
        yield from (f"{flags} --max-iter 2 {odd}" for odd in (*_ODD_FLAGS, *_faults()))
        yield from (f"{flags} --max-iter 2 --lang pt-PT {fault}" for fault in _faults())
        yield from (f"{flags} --max-iter 1 {pair}" for pair in _pairs(_faults()))
        yield f"{flags} --max-iter 20000 --f {'+'.join(f'sin({k}x)' for k in range(1, 60))}"
    for method in ("golden", "parabolic", "newton", "steepest-descent", "conjugate-gradient", "simplex"):
        for flags in ("", "--f x^2", "--f x^2+y^2", "--example rocha", "--example golden-dip", "--start 1"):
            yield f"--method {method} --max-iter 2 {flags}"
        yield from (f"--method {method} --max-iter 2 {flags}" for flags in (f"--code {CODES[0]}", *_faults()))
    yield "--f x^2 --interval -1,2 --max-iter 2"


def _comparisons():
    pair = "--convention lagarias --convention rocha"
    yield from _in_formats(
        f"--example {name} --max-iter 8" for name in ("rocha", "bowl", "paviani", "plateau")
    )
    yield from _in_formats(f"--example rocha {pair} {reader}" for reader in _READERS)
    for rival in (*CONVENTIONS, "paviani:beta=3,gamma=0.6", "own.toml", PACKED, "rocha:zeta=1", "rocah"):
        yield f"--example himmelblau --max-iter 12 --convention celes --convention {rival}"
    yield "--example rocha --convention rocha"
    yield from (f"--example bowl --max-iter 2 {pair} {odd}" for odd in (*_ODD_FLAGS, *_faults()))
    yield from (
        f"--example bowl --max-iter 1 {pair} {faults}" for faults in _pairs(_faults(list(FAULTS)[:12]))
    )
    yield from (f"{flags} --max-iter 2" for flags in _METHODS.values())


def _exercises():
    small, formats = "--count 2 --iterations 2 --seed 5", (*_FORMATS, "html")
    yield from _in_formats((f"{small} {flags}" for flags in ("", "--key", "--output written")), formats)
    yield from _in_formats((f"--code {code} --key" for code in CODES), formats)
    yield from (f"--count 1 --seed 1 --convention {name} --key" for name in (*CONVENTIONS, "own.toml"))
    yield from (f"--code {CODES[1]} --key {reader}" for reader in _READERS)
    yield from _in_formats([f"{small} --title 'Quiz & 1' --address http://127.0.0.1:8501 --lang es"], formats)
    wishes = ("--needs shrink", "--needs expand --needs reflect", "--maximize", "--functions non-smooth")
    faults = ("--count 0", "--iterations 13", "--needs jump", "--goal up", "--functions odd", "--address x")
    faults += ("--output empty.txt", f"--code {CODES[0]}", *_faults(("code", "convention", "set", "seed")))
    yield from (f"{small} {flags}" for flags in (*wishes, "--set chi=3", *faults, *_pairs(faults)))
    yield f"{small} --convention no-expansion --needs expand"
    yield from (f"--code {code}" for code in (FAULTS["code"], "x", CODES[2].lower()))


def _checks():
    for path in sorted(HANDED_IN.iterdir()):
        flags = next((flags for starts, flags in _HANDED_IN.items() if path.name.startswith(starts)), _BOWL)
        yield from _in_formats([f"check {path.name} {flags}"], _FORMATS[:3])
    for convention, form in product(("lagarias", "rocha", "paviani"), _FORMATS):
        problem = f"--example himmelblau --convention {convention} --max-iter 4"
        yield f"run {problem} --format {form} > {convention}.{form}"
        yield f"check - {problem} < {convention}.{form}"
        yield f"check {convention}.{form} --example himmelblau --convention celes"
    mistaken = "check one-mistake.csv --f x^2+2y^2"
    yield from _in_formats((f"{mistaken} --lang {language} --comma" for language in LANGUAGES), _FORMATS[:3])
    yield from _in_formats([f"{mistaken} empty.txt missing.csv worksheet.csv rocha.csv"], _FORMATS[:3])
    yield from (f"check {name} --f x^2+2y^2" for name in ("empty.txt", "missing.csv", "worksheet.csv", "-"))
    yield from (f"{mistaken} {odd}" for odd in (*_ODD_FLAGS, *_faults(), "--columns k,x", "--decimals 2"))
    yield from (f"{mistaken} {faults}" for faults in _pairs(_faults(list(FAULTS)[:12])))
    yield from (f"check one-mistake.csv {flags}" for flags in ("", *_METHODS.values()))
