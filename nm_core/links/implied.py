"""Whether a link settles its convention, or leaves it to the one that the reader last chose."""

from nm_core.conventions import DEFAULT
from nm_core.links.query import VERSUS
from nm_core.problem import EXAMPLES, Parameters
from nm_core.problem.display import DISPLAY_NAMES

# Under another rule or start shape, these would not fail as their titles promise.
_FOR_THE_STANDARD_RULE = ("mckinnon", "false-stop", "saddle")
# These pages have no convention, or a lesson's own.
PAGES_WITHOUT_CHOICE = ("gradients", "one_variable", "failures")
# Each belongs to the run of one rule, which is the standard one unless the link names another.
_OF_ONE_RULE = ("set", "ties", "at", "progress", VERSUS)


def convention_of_example(name: str) -> str:
    """Blank if the example runs under any."""
    if name in _FOR_THE_STANDARD_RULE:
        return DEFAULT
    return EXAMPLES[name].parameters.get("convention", "") if name in EXAMPLES else ""


def lacks_convention(page: str, parameters: Parameters) -> bool:
    """Whether `page` needs one, and neither the link nor its example or code names it."""
    return not (
        page in PAGES_WITHOUT_CHOICE
        or any(parameters.get(name, "").strip() for name in ("convention", "code"))
        or convention_of_example(parameters.get("example", ""))
    )


def leaves_convention_open(page: str, parameters: Parameters) -> bool:
    # A request for sheets must give the same sheets again.
    binding = parameters.keys() - set(DISPLAY_NAMES) if page == "exercises" else _OF_ONE_RULE
    return lacks_convention(page, parameters) and not any(parameters.get(name) for name in binding)
