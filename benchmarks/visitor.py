"""A visitor without a browser: it speaks Streamlit's own protocol, so that thirty fit on a small machine."""

import asyncio
import time
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect

_PATIENCE_SECONDS = 120


class Visitor:
    def __init__(self, socket: ClientConnection, page: str, query: str) -> None:
        self._socket, self._page, self._query = socket, page, query
        self._ids: dict[str, str] = {}
        self._values: dict[str, WidgetState] = {}
        self.errors: list[str] = []
        self.kinds: set[str] = set()  # of the elements in the last answer

    @classmethod
    async def arrive(cls, url: str, page: str = "", query: str = "") -> "Visitor":
        address = url.replace("http", "ws", 1) + "/_stcore/stream"
        visitor = cls(await connect(address, max_size=None, proxy=None), page, query)
        await visitor.rerun()
        return visitor

    async def leave(self) -> None:
        await self._socket.close()

    async def change(self, label: str, **value: Any) -> float:
        """Set the control whose label starts so, and return the seconds until the page is whole again."""
        widget = next(widget for known, widget in self._ids.items() if known.startswith(label))
        self._values[widget] = WidgetState(id=widget, **value)
        return await self.rerun()

    async def rerun(self) -> float:
        request = BackMsg()
        request.rerun_script.page_name = self._page
        request.rerun_script.query_string = self._query
        request.rerun_script.widget_states.widgets.extend(self._values.values())
        self._values = {key: state for key, state in self._values.items() if not state.trigger_value}
        begun = time.perf_counter()
        await self._socket.send(request.SerializeToString())
        self.kinds = set()
        async with asyncio.timeout(_PATIENCE_SECONDS):
            while not self._note(ForwardMsg.FromString(await self._socket.recv(decode=False))):
                pass
        return time.perf_counter() - begun

    def _note(self, message: ForwardMsg) -> bool:
        """Returns whether the page is finished."""
        if message.HasField("page_info_changed"):
            self._query = message.page_info_changed.query_string
        if kind := message.delta.new_element.WhichOneof("type"):
            element = getattr(message.delta.new_element, kind)
            self.kinds.add(kind)
            if kind == "exception" or (kind == "alert" and element.format == element.ERROR):
                self.errors.append(str(element))
            if getattr(element, "id", "") and getattr(element, "label", ""):
                self._ids[element.label] = element.id
        return (
            message.HasField("script_finished")
            and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
        )
