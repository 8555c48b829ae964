"""The dimension lesson in words, and as a recording whose steps are its checkpoints."""

from collections.abc import Iterator

from nm_core.activities.failures.claim import Claim, claim
from nm_core.activities.failures.dimension import CHECKPOINT, SIZES, Experiment, Sample, coefficients
from nm_core.base import _, msg
from nm_core.base.numbers import coordinate_separator
from nm_core.base.symbols import Symbol
from nm_core.narration.lines import Line, cell, maths, prose
from nm_core.narration.render import escape_html
from nm_core.narration.story import Chapter, Step, Story
from nm_core.narration.typeset import mathml, whole
from nm_core.output.packer import Json, Packer
from nm_core.output.recording import Recording, make_header, make_recording

_NAMES = {False: msg("Standard coefficients"), True: msg("Adaptive coefficients")}


def _final(experiment: Experiment, n: int, adaptive: bool) -> Sample:
    return experiment.samples(n, adaptive=adaptive)[-1]


def _listed(sizes: list[int]) -> Symbol:
    text = f"{coordinate_separator()} ".join(map(str, sizes))
    return Symbol(text, f"<mtext>{text}</mtext>", text, text)


def dimension_claims(experiment: Experiment) -> Iterator[Claim]:
    n, at = experiment.n, f"{experiment.budget}.checkpoint"
    left = {
        size: [_final(experiment, size, adaptive).share for adaptive in _NAMES] for size in experiment.sizes
    }
    standard, adaptive = left[n]
    if coefficients(n, adaptive=True).coefficients == coefficients(n, adaptive=False).coefficients:
        same = msg(
            "With n = {n} the two sets of coefficients are the same, and so are their runs.", n=whole(n)
        )
        yield claim("same", same, at=at)
    else:
        shares = msg(
            "With n = {n}, the standard coefficients leave {standard} of the start value, and the adaptive "
            "ones {adaptive}.",
            n=whole(n),
            standard=standard,
            adaptive=adaptive,
        )
        yield claim("shares", shares, at=at)
    few, many = SIZES[0], SIZES[-1]
    if left[many][0] > left[few][0]:
        worse = msg(
            "For the same effort on each variable, the standard rule leaves {low} with n = {few}, but {high} "
            "with n = {many}.",
            low=left[few][0],
            few=whole(few),
            high=left[many][0],
            many=whole(many),
        )
        yield claim("worsens", worse, tone="failure")
    if ahead := [size for size, (usual, adapted) in left.items() if adapted < usual]:
        yield claim(
            "adaptive-ahead", msg("The adaptive ones end lower for n = {sizes}.", sizes=_listed(ahead))
        )
    if behind := [size for size, (usual, adapted) in left.items() if adapted > usual]:
        yield claim(
            "adaptive-behind", msg("The standard ones end lower for n = {sizes}.", sizes=_listed(behind))
        )


def _standing(n: int, adaptive: bool, sample: Sample) -> list[Line]:
    values = coefficients(n, adaptive=adaptive).coefficients
    counts = msg(
        "Iterations: {iterations}. Plain reflections among them: {reflections}.",
        iterations=whole(sample.iterations),
        reflections=whole(sample.reflections),
    )
    return [
        prose("outcome", _NAMES[adaptive]),
        maths(
            r"\chi = #0 \sep \quad & \gamma = #1 \sep \quad & \sigma = #2",
            *(values[name] for name in ("chi", "gamma", "sigma")),
        ),
        prose("text", msg("Best value ÷ start value: {share}", share=sample.share)),
        prose("note", counts),
    ]


def _chapters(experiment: Experiment) -> Iterator[Chapter]:
    n = experiment.n
    for done, pair in enumerate(zip(*(experiment.samples(n, adaptive=each) for each in _NAMES), strict=True)):
        budget = done * CHECKPOINT
        spent = msg("Evaluations: {count}", count=whole(budget * n)) if done else msg("The start simplex")
        lines = [prose("title", spent)]
        for adaptive, sample in zip(_NAMES, pair, strict=True):
            lines += _standing(n, adaptive, sample)
        title = msg("Evaluations for each variable: {count}", count=whole(budget)) if done else msg("Start")
        cells = [cell(whole(budget * n)) if done else None, *(cell(sample.share) for sample in pair)]
        yield Chapter(prose("title", title), [Step(f"{budget}.checkpoint", done, lines, [], [])], cells)


def dimension_charts(experiment: Experiment) -> list[Json]:
    """Progress with the chosen n, and the end for every n."""
    n, sizes = experiment.n, experiment.sizes
    budgets = [budget * n for budget in range(0, experiment.budget + 1, CHECKPOINT)]
    progress = [
        {"name": str(name), "x": [budgets], "y": [s.share for s in experiment.samples(n, adaptive=adaptive)]}
        for adaptive, name in _NAMES.items()
    ]
    ends = [
        {"name": str(name), "x": [sizes], "y": [_final(experiment, size, adaptive).share for size in sizes]}
        for adaptive, name in _NAMES.items()
    ]
    return [
        {
            "title": _("Best value ÷ start value, n = {n}", n=n),
            "across": [_("Evaluations")],
            "series": progress,
        },
        {
            "title": _("The same at the end, for each n"),
            "across": [_("Number of variables, n")],
            "series": ends,
        },
    ]


def record_dimension(experiment: Experiment) -> Recording:
    columns = [prose("cell", name) for name in (msg("Evaluations"), *_NAMES.values())]
    formula = mathml(
        rf"f(x) = x_1^2 + \cdots + x_{{{experiment.n}}}^2" if experiment.n > 2 else "f(x) = x_1^2 + x_2^2"
    )
    header = make_header(
        experiment,
        # The plot stays hidden: it has only two dimensions.
        {"tree": ["number", 0], "negate": False, "axes": ["", ""]},
        heading=f"{escape_html(_('Minimise'))} <math>{formula}</math>",
        caption=_("From the point with every coordinate 1, under the standard convention."),
    )
    packer = Packer()
    return make_recording(header, packer.story(Story(columns, list(_chapters(experiment)))), packer)
