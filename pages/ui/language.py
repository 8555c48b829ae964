"""The reader's language and decimal mark, in the corner of every page."""

from html import escape

import streamlit as st

from nm_core.base import LANGUAGES, _
from nm_core.links import Link
from pages.host.files import style_sheet
from pages.host.stock_words import stock_words_style
from pages.ui.fields import opened_popover, radio_field, switch_field

# Streamlit declares the page to be English, and screen readers choose their voice by that.
_DECLARE = "<script>document.documentElement.lang = {language!r}</script>"
# app.css shows it whenever the page has been working for a while.
_WORKING = '<p class="nm-please-wait" aria-live="polite"><span class="nm-wait-words">{words}</span></p>'


def language_menu(link: Link) -> None:
    locale = link.locale
    st.html(style_sheet("stock_words.css") + stock_words_style())
    with st.container(key="language"):
        working = _WORKING.format(words=escape(_("Working…")))
        st.html(working + _DECLARE.format(language=locale.language), unsafe_allow_javascript=True)
        label = LANGUAGES[locale.language].partition(" ")[0]
        menu = opened_popover(label, "language-menu", icon=":material/language:", type="tertiary")
    if menu:
        with menu:
            radio_field(
                "lang", _("Language"), LANGUAGES, locale.language, lambda name: link.update({"lang": name})
            )
            switch_field(
                "comma-everywhere",
                _("Decimal commas"),
                locale.decimal_comma,
                lambda on: link.update({"comma": "1" if on else ""}),
            )
