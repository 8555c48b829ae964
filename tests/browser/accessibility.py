"""axe-core, run on our own markup."""

from axe_playwright_python.sync_playwright import Axe

OURS = "body :is([class^=nm-], [class*=' nm-'])"
_RUN = """async (selector) => {
  const all = [...document.querySelectorAll(selector)];
  const outermost = all.filter((element) => !element.parentElement?.closest(selector));
  const { violations } = await axe.run(outermost, { resultTypes: ["violations"] });
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html.slice(0, 200)}\\n${node.failureSummary}`));
}"""
_HAS_THEME = """(scheme) =>
  [...document.querySelectorAll(".nm-player[data-theme]")].every((root) => root.dataset.theme === scheme)"""


def faults(page, selector=OURS):
    """The serious and critical faults in what `selector` matches, which must be something."""
    if not page.evaluate("Boolean(window.axe)"):
        page.evaluate(Axe().axe_script)
    return page.evaluate(_RUN, selector)


def expect_accessible(page):
    """Check the page as it stands, light and dark. A page's own test can call this to spare a load."""
    # Playwright cannot give Firefox a dark theme.
    is_firefox = page.context.browser.browser_type.name == "firefox"
    for scheme in ("light",) if is_firefox else ("dark", "light"):
        page.emulate_media(color_scheme=scheme)
        page.wait_for_function(_HAS_THEME, arg=scheme)
        found = faults(page)
        assert not found, "\n".join([scheme, *found])
