"""A record is a folder with a file for each part, and in it a line of JSON for each case."""

import difflib
import gzip
import json
from itertools import islice, takewhile

_SUFFIX = ".jsonl.gz"
_PLACES_SHOWN, _LINES_SHOWN, _WIDTH = 3, 8, 160
_ABSENT = "(absent)"


def write(folder, part, cases):
    """`cases` yields each name with its output. A part that fails halfway leaves no file."""
    folder.mkdir(parents=True, exist_ok=True)
    path, unfinished, count = folder / f"{part}{_SUFFIX}", folder / f"{part}.unfinished", 0
    path.unlink(missing_ok=True)
    with gzip.open(unfinished, "wt", encoding="utf-8", compresslevel=1) as file:
        for name, output in cases:
            file.write(f"{json.dumps(name)}\t{json.dumps(output, sort_keys=True)}\n")
            count += 1
    unfinished.rename(path)
    return count


def read(path):
    """Each case's output, still as JSON text, which is quick to compare."""
    with gzip.open(path, "rt", encoding="utf-8") as file:
        return {json.loads(name): output for name, output in (line.split("\t") for line in file)}


def compare(before, after):
    """Print the cases that differ, and give the exit status."""
    shared = [path.name for path in sorted(before.glob(f"*{_SUFFIX}")) if (after / path.name).exists()]
    if not shared:
        print("The two folders have no part in common.")
        return 2
    counts = [
        _compare(name.removesuffix(_SUFFIX), read(before / name), read(after / name)) for name in shared
    ]
    return int(any(counts))


def _compare(part, before, after):
    names, count = before | after, 0
    for name in names:
        old, new = (cases.get(name, json.dumps(_ABSENT)) for cases in (before, after))
        if old != new and (
            found := list(islice(differences(json.loads(old), json.loads(new)), _PLACES_SHOWN))
        ):
            count += 1
            print(f"{part}: {name}")
            for place, lines in found:
                print(f"  at {place or '.'}", *(f"    {line}" for line in lines), sep="\n")
    print(f"{part}: {count} of {len(names)} cases differ")
    return count


def differences(old, new, place=""):
    """Each place where two JSON values differ, with the lines of a short diff."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            yield from differences(old.get(key, _ABSENT), new.get(key, _ABSENT), f"{place}.{key}")
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from differences(*pair, f"{place}[{index}]")
    elif type(old) is not type(new):
        yield place, _excerpts([f"- {json.dumps(old)}", f"+ {json.dumps(new)}"])
    elif repr(old) != repr(new):
        changed = islice(difflib.unified_diff(_lines(old), _lines(new), n=0), 2, None)
        lines = [f"{line[0]} {line[1:]}" for line in changed if not line.startswith("@@")]
        yield place, _excerpts(lines[:_LINES_SHOWN])


def _lines(value):
    if isinstance(value, str):
        return value.replace("\r", "\\r").split("\n")
    items = value if isinstance(value, list) else [value]
    return [json.dumps(item, ensure_ascii=False, sort_keys=True) for item in items]


def _excerpts(lines):
    """Long lines are cut around the first character in which they differ."""
    columns = zip(*(line[2:] for line in lines), strict=False)
    common = len(list(takewhile(lambda column: len(set(column)) == 1, columns))) if lines[1:] else 0
    start = max(common - _WIDTH // 3, 0)
    return [f"{line[:2]}{'…' if start else ''}{line[2 + start :][:_WIDTH]}" for line in lines]
