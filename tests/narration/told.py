"""What `nm-lab run` prints, split into chapters and steps. The only way in for the tests of narration."""

import io
import shlex
from contextlib import redirect_stdout
from dataclasses import dataclass, field
from functools import cache

from nm_core.cli import main


@dataclass
class Step:
    title: str
    lines: list[str] = field(default_factory=list)

    @property
    def text(self):
        return "\n".join(self.lines)


@dataclass
class Chapter:
    title: str
    steps: list[Step] = field(default_factory=list)

    @property
    def titles(self):
        return [step.title for step in self.steps]

    @property
    def lines(self):
        return [line for step in self.steps for line in step.lines]

    @property
    def text(self):
        return "\n".join(self.lines)

    def __getitem__(self, title):
        """The last step whose title begins so."""
        found = [step for step in self.steps if step.title.startswith(title)]
        assert found, self.titles
        return found[-1]


@dataclass
class Told:
    """`chapters[k]` is the k-th iteration, and `chapters[0]` the start."""

    text: str
    heading: list[str]
    chapters: list[Chapter]
    result: Step
    table: list[str]

    def __getitem__(self, count):
        return self.chapters[count]

    @property
    def steps(self):
        return [*(step for chapter in self.chapters for step in chapter.steps), self.result]


@cache
def told(flags):
    with redirect_stdout(io.StringIO()) as output:
        assert main(["run", *shlex.split(flags)]) == 0, flags
    text = output.getvalue()
    heading, *chapters, (title, *result), table = (block.splitlines() for block in text.split("\n\n"))
    return Told(
        text, heading, list(map(_chapter, chapters)), Step(title, list(map(str.strip, result))), table
    )


def _chapter(lines):
    chapter = Chapter(lines[0])
    for line in lines[1:]:
        if line.startswith("    "):
            chapter.steps[-1].lines.append(line.strip())
        else:
            chapter.steps.append(Step(line.strip()))
    return chapter
