"""What the bridge promises every view, shown with one that only notes what happens to it."""

import pytest

from tests.browser.offline import open_blank

PREPARE = """async () => {
  const bridge = await import("/assets/hosts/streamlit/bridge.js");
  const view = {
    identity: ({ kind }) => kind,
    render({ el, model }) {
      notes.push(`render ${model.lang}`);
      el.append("the view");
      model.onUpdate(() => notes.push(`${model.data.name} ${model.data.count}`));
      return () => notes.push("clean up");
    },
  };
  window.notes = [];
  window.show = async ({ arrival, parent = "body", lang = "en", isPatch, ...data }) => {
    const component = { parentElement: document.querySelector(parent) };
    const host = { key: "sample", lang, strings: {}, isPatch };
    window.unmount = await bridge.show(component, view, { host, ...data }, arrival);
  };
  document.body.innerHTML = "<header></header><main></main>";
}"""


@pytest.fixture
def show(page):
    page.clock.install()
    open_blank(page)
    page.evaluate(PREPARE)

    def send(**message):
        """What the view noted in answer."""
        return page.evaluate("(message) => show(message).then(() => notes.splice(0))", message)

    return send


def test_a_view_is_rendered_again_only_for_a_new_language_or_identity(show):
    assert show(arrival=1, name="a", count=1) == ["render en", "a 1"]
    assert show(arrival=2, name="a", count=2) == ["a 2"]
    assert show(arrival=3, name="a", count=2, lang="ru") == ["clean up", "render ru", "a 2"]
    assert show(arrival=4, name="a", count=2, lang="ru", kind="other") == ["clean up", "render ru", "a 2"]


def test_a_patch_keeps_the_rest_of_the_data_and_a_message_that_was_overtaken_is_dropped(show):
    show(arrival=2, name="a", count=2)
    assert show(arrival=4, count=4, isPatch=True) == ["a 4"]
    assert show(arrival=1, name="stale", count=1) == []
    assert show(arrival=3, count=3, isPatch=True) == []


def test_a_view_survives_a_remount_and_is_cleaned_up_once_it_has_left_the_page(page, show):
    show(arrival=1, name="a", count=1, parent="header")
    page.evaluate("document.querySelector('header').remove(), unmount()")
    assert show(arrival=2, name="a", count=1, parent="main") == ["a 1"]
    page.clock.run_for(10_000)
    assert page.locator("main").inner_text() == "the view"
    page.evaluate("document.querySelector('main').remove(), unmount()")
    page.clock.run_for(10_000)
    assert page.evaluate("notes") == ["clean up"]
