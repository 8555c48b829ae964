"""`python -m tests.browser.without_hook HOOK LOG --port N` serves the app as if Streamlit had lost a hook.

Streamlit itself still needs the hook, so it is hidden only from pages/. LOG gets a line for each refusal.
"""

import sys
from types import ModuleType

from streamlit.runtime import Runtime, scriptrunner
from streamlit.web.cli import main

from pages.server import housekeeping
from tests.browser.server import HOST


class Module(ModuleType):
    """Unlike its base, it can be patched."""


OWNERS = {
    "get_script_run_ctx": Module,
    "is_history_navigation": scriptrunner.ScriptRunContext,
    "query_string": scriptrunner.ScriptRunContext,
    "_session_mgr": Runtime,
}


def hide(hook, log):
    owner = OWNERS[hook]
    look_up = owner.__getattribute__

    def refuse(self, name):
        if name == hook and sys._getframe(1).f_globals["__name__"].startswith("pages."):
            with open(log, "a") as refusals:
                refusals.write(f"{hook}\n")
            raise AttributeError(hook)
        return look_up(self, name)

    owner.__getattribute__ = refuse


if __name__ == "__main__":
    _, hook, log, _flag, port = sys.argv
    scriptrunner.__class__ = Module
    housekeeping.SWEEP_SECONDS = 0.05
    hide(hook, log)
    flags = [f"--server.port={port}", f"--server.address={HOST}", "--server.headless=true"]
    main(["run", "pages/server/asgi.py", *flags])
