"""Moving between pages as a reader does."""

from urllib.parse import urlsplit

TITLES = {
    "step_through": ("Step through", None),
    "start_here": ("Start here", None),
    "check": ("Check my work", None),
    "practice": ("Practice", None),
    "compare": ("Compare conventions", "Go deeper"),
    "failures": ("When it fails", "Go deeper"),
    "experiments": ("Experiments", "Go deeper"),
    "exercises": ("Exercise sheets", "Teach"),
    "marking": ("Marking", "Teach"),
    "course": ("Your course", "Teach"),
    "one_variable": ("One variable", "Other methods"),
    "gradients": ("With gradients", "Other methods"),
    "many_starts": ("Many starts", "Other methods"),
    "race": ("Race", "Other methods"),
}
_LANDMARKS = {
    "step_through": ".st-key-player [data-step]",
    "start_here": "[data-tour][data-step]",
    "check": "[data-nm=ways] button",
    "practice": "[data-nm=practice]",
    "compare": ".st-key-rival-coefficients",
    "failures": ".st-key-lesson-row",
    "experiments": "[data-nm=experiment][aria-busy=false]",
    "exercises": ".st-key-exercises-downloads",
    "marking": ".st-key-marking-work button",
    "course": "[data-nm=editor]",
    "one_variable": "[aria-label='Function of x']",
    "gradients": ".st-key-method",
    "many_starts": ".st-key-map-run [data-step]",
    "race": ".st-key-example-preset0",
}


def current(page):
    address = urlsplit(page.url)
    path = urlsplit(address.fragment).path or address.path
    name = path.rpartition("/")[2].removesuffix(".html")
    return "step_through" if name in ("", "index") else name


def menu_link(page, name):
    title, section = TITLES[name]
    if section:
        page.get_by_test_id("stTopNav").get_by_role("button", name=section).click()
        return page.get_by_role("menuitem", name=title)
    return page.get_by_test_id("stTopNav").get_by_role("link", name=title)


def go_to(page, name):
    menu_link(page, name).click()
    page.wait_for_url(lambda _url: current(page) == name)
    wait_for_page(page)


def wait_for_page(page):
    """Until the page that the address names is drawn."""
    page.wait_for_selector(_LANDMARKS[current(page)])
    page.wait_for_selector("[data-test-script-state=notRunning]")
