"""Record the pages: after each action of a journey, the URL's query, the elements and the views' data."""

import json
import re
import sys
from contextlib import closing
from urllib.request import ProxyHandler, build_opener

from google.protobuf.json_format import MessageToDict
from streamlit.components.v2.bidi_component.main import _make_trigger_id
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState

from tests.browser.server import Server
from tests.browser.session import PATIENCE_SECONDS, Session
from tests.public_output import page_cases
from tests.public_output.payloads import name_ids, resolve, unwrap

_LAUNCH = """
import os, sys, nm_core.cli
assert nm_core.__file__.startswith(os.getcwd() + os.sep), nm_core.__file__
sys.exit(nm_core.cli.main())
"""
_UNSEEN = re.compile(r"<(style|script)\b.*?</\1>", re.DOTALL)
_PLUMBING = ("id", "deferred_file_id", "page_script_hash", "set_value")


def record_pages(checkout):
    settings = ["env", f"PYTHONPATH={checkout}", "PYTHONDONTWRITEBYTECODE=1"]
    server = Server(command=[*settings, sys.executable, "-c", _LAUNCH, "--no-browser"], folder=checkout)
    first_seen = {}
    try:
        for link, *actions in page_cases.journeys():
            name = link
            with closing(Visit(server.url)) as visit:
                for number, (action, *arguments) in enumerate([("follow", link), *actions]):
                    if number:
                        name = f"{link} → {number}. {action} {json.dumps(arguments, ensure_ascii=False)[:80]}"
                    try:
                        seen = {"result": getattr(visit, action)(*arguments), **visit.seen()}
                    except (AssertionError, LookupError, ValueError) as fault:
                        seen = {"fault": repr(fault)}
                    name_ids(seen, name, first_seen)
                    yield name, seen
    finally:
        server.stop()


class Visit(Session):
    """A session that also knows its popovers, and the order of things on the page."""

    def __init__(self, url):
        super().__init__(url)
        self._url, self._placed, self._session_id = url, {}, ""

    def follow(self, link):
        page, _, query = link.removeprefix("/").partition("?")
        self.open(query, page)

    def unfold(self, key):
        self._set(self._widget(key), bool_value=True)

    def enter(self, key, value):
        """Type a text, choose by label, tick a box, or pick several labels."""
        field = {str: "string_value", bool: "bool_value", list: "string_array_value"}[type(value)]
        self._set(self._widget(key), **{field: {"data": value} if isinstance(value, list) else value})

    def click(self, key):
        self._rerun(WidgetState(id=self._widget(key).id, trigger_value=True))

    def send(self, key, event, value):
        trigger = _make_trigger_id(self._widget(key).id, "events")
        self._rerun(
            WidgetState(id=trigger, json_trigger_value=json.dumps([{"event": event, "value": value}]))
        )

    def practise(self, action, text=""):
        [tutor] = self.component("practice")["extensions"]
        request = {"action": action, "text": text, "turn": unwrap(tutor)["turn"]}
        self.send("practice", "question", {"id": "1", "to": tutor["module"], "value": request})

    def open_finding(self):
        self.fill_view("check-findings", unwrap(self.component("check-findings"))["groups"][0]["id"])

    def download(self):
        return {button.label: self._file(button) for button in self._all("download_button")}

    def seen(self):
        elements, views = [], []
        for _path, (kind, element) in sorted(self._placed.items()):
            if kind == "bidi_component":
                views.append(resolve(_data(element)))
            elif kind == "html":
                elements.append(_UNSEEN.sub("", element.body).strip())
            elif kind != "empty":
                fields = MessageToDict(element, preserving_proto_field_name=True)
                elements.append({kind: {name: fields[name] for name in fields.keys() - _PLUMBING}})
        return {"query": self._query, "elements": [*filter(None, elements)], "views": [*filter(None, views)]}

    def _widget(self, key):
        widgets = [each for _kind, each in self._placed.values() if getattr(each, "id", "")]
        [widget] = [each for each in widgets if each.id.split("-", 2)[-1] == key]
        return widget

    def _set(self, widget, **value):
        """A field's value is sent once: sent again, it would undo what the page has since put there."""
        super()._set(widget, **value)
        if "json_value" not in value:
            del self._states[widget.id]

    def _file(self, button):
        url = button.url
        if button.deferred_file_id:
            message = BackMsg()
            request = message.backend_operation_request
            request.request_id, request.session_id = "1", self._session_id
            request.deferred_file.file_id = button.deferred_file_id
            self._socket.send(message.SerializeToString())
            reply = ForwardMsg()
            while not reply.HasField("backend_operation_response"):
                reply = ForwardMsg.FromString(self._socket.recv(PATIENCE_SECONDS))
            url = reply.backend_operation_response.deferred_file.url
        with build_opener(ProxyHandler({})).open(self._url + url, timeout=PATIENCE_SECONDS) as file:
            return [file.headers["Content-Disposition"], file.read().decode(errors="replace")]

    def _hear(self, message):
        delta, path = message.delta, tuple(message.metadata.delta_path)
        if message.HasField("new_session"):
            self._placed = {}
            self._session_id = message.new_session.initialize.session_id
        elif delta.HasField("new_element"):
            kind = delta.new_element.WhichOneof("type")
            self._placed[path] = kind, getattr(delta.new_element, kind)
        elif (kind := delta.add_block.WhichOneof("type")) in ("popover", "expandable"):
            self._placed[path] = kind, getattr(delta.add_block, kind)
        return super()._hear(message)


def _data(view):
    text = view.bytes.decode() or view.json
    # A redirect may be given the bare name of its page.
    return unwrap(json.loads(text)) if text.startswith("{") else {"page": text}
