"""Driving the picker of conventions."""


def picker(page):
    return page.locator(".st-key-convention-list").get_by_role("button")


def pick_convention(page, name):
    """`name` is part of a convention's name, as the list shows it."""
    picker(page).click()
    page.locator(".st-key-convention-choices button strong", has_text=name).first.click()
