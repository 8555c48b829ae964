"""Compress each static file once. Streamlit would compress Plotly's 5 MB anew for every student."""

import asyncio
import gzip
import re

import streamlit as st
from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MOST_BYTES = 32 * 2**20
MOST_FILES = 2_000
# Every name under these two routes changes with its content.
_FOR_EVER = "public, max-age=31536000, immutable"


class StaticCache:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        base = f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")
        self._static = re.compile(rf"{re.escape(base)}/(static|component)/.+\.(js|css|ttf|woff2)")
        self._files: dict[str, tuple[str, bytes]] = {}
        self._bytes = 0
        self._filling = asyncio.Lock()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if self._is_wanted(scope) and scope["path"] not in self._files:
            async with self._filling:
                await self._fill(scope, receive)
        if not (self._is_wanted(scope) and scope["path"] in self._files):
            return await self._app(scope, receive, send)
        kind, body = self._files[scope["path"]]
        headers = {
            "content-type": kind,
            "content-encoding": "gzip",
            "vary": "Accept-Encoding",
            "cache-control": _FOR_EVER,
        }
        return await Response(body, headers=headers)(scope, receive, send)

    def _is_wanted(self, scope: Scope) -> bool:
        return (
            scope.get("method") == "GET"
            and self._static.fullmatch(scope["path"]) is not None
            and "gzip" in Headers(scope=scope).get("accept-encoding", "")
        )

    async def _fill(self, scope: Scope, receive: Receive) -> None:
        if scope["path"] in self._files or self._bytes > MOST_BYTES or len(self._files) >= MOST_FILES:
            return
        messages: list[Message] = []

        async def collect(message: Message) -> None:
            messages.append(message)

        # Without the browser's other headers, the answer is whole and not compressed.
        host = [header for header in scope["headers"] if header[0] == b"host"]
        await self._app({**scope, "headers": host}, receive, collect)
        start, *parts = messages
        kind = Headers(raw=start["headers"]).get("content-type", "")
        if start["status"] == 200 and "html" not in kind:
            body = await asyncio.to_thread(gzip.compress, b"".join(p.get("body", b"") for p in parts), 6)
            self._files[scope["path"]] = kind, body
            self._bytes += len(body)
