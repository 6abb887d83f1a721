"""Lose nothing between the browser and the page when messages cross.

Streamlit expects a browser to be silent until it is answered, but a player speaks at any time.
"""

import time
from contextlib import suppress
from typing import Any

import streamlit as st

from vlpa_ui.app.patching import or_else, overwrite

# Under disconnectedSessionTTL in config.toml, so that a visitor's downloads go with their session.
FETCH_SECONDS = 30.0
_UNDONE = "a report from the player may undo a change"


def prepare() -> None:
    with or_else("an upload or a download may be ignored while the page changes"):
        _keep_replies()
    with or_else("a change may not be drawn if the player reports just after it"):
        _keep_ended_runs()
    with or_else(_UNDONE):
        _ignore_old_values()
    with or_else("a download may fail on a busy server"):
        _keep_downloads()
    with or_else("a download that is clicked while the page changes may fail"):
        _keep_old_buttons()


def may_be_back_or_forward() -> bool:
    """A browser that has not had the newest address yet sends an older one, just as after Back."""
    with or_else("a very quick change may be undone as if by Back"):
        from streamlit.runtime.scriptrunner import get_script_run_ctx

        if st.context.url and (context := get_script_run_ctx()):  # only a browser tells either
            return context.is_history_navigation
    return True


def swallowed_a_change(key: str) -> bool:
    """Whether this run of a fragment, for the control `key`, also brought a change to another control.

    The browser sends all that changes in one instant as one message, and that reruns only the fragment.
    """
    with or_else("a change that is made just as the player reports may be ignored"):
        from streamlit.runtime.scriptrunner import get_script_run_ctx

        if (context := get_script_run_ctx()) and context.fragment_ids_this_run:
            state = context.session_state._state
            others = [each for each in list(state._new_widget_state) if not each.endswith(f"-{key}")]
            return any(map(state._widget_changed, others))
    return False


def _keep_replies() -> None:
    """A run that starts drops all that waits to be sent, even the answer to "where do I upload this file?".

    The browser then waits for that answer for ever, and shows nothing.
    """
    from streamlit.runtime.forward_msg_queue import ForwardMsgQueue

    clear = ForwardMsgQueue.clear
    list(ForwardMsgQueue()._queue)  # fail now, and not in the midst of every run

    def clear_but_for_replies(queue: Any, retain_lifecycle_msgs: bool = False, **others: Any) -> None:
        replies = [each for each in queue._queue if str(each.WhichOneof("type")).endswith("_response")]
        clear(queue, retain_lifecycle_msgs, **others)
        if retain_lifecycle_msgs:
            queue._queue += [each for each in replies if each not in queue._queue]

    overwrite(ForwardMsgQueue, "clear", clear_but_for_replies)


def _keep_ended_runs() -> None:
    """A fragment that starts just after a run makes Streamlit discard what that run has yet to send."""
    from streamlit.runtime.app_session import AppSession

    start, handle = AppSession._create_scriptrunner, AppSession._handle_scriptrunner_event_on_event_loop

    def start_after(session: Any, *given: Any, **named: Any) -> None:
        # A run that was cut short has been forgotten by now.
        if ended := getattr(session, "_scriptrunner", None):
            ended.still_heard = True
        start(session, *given, **named)

    def handle_as_current(session: Any, sender: Any, event: Any, *given: Any, **named: Any) -> None:
        if hasattr(sender, "still_heard") and event.name != "SHUTDOWN":
            sender = session._scriptrunner
        handle(session, sender, event, *given, **named)

    overwrite(AppSession, "_create_scriptrunner", start_after)
    overwrite(AppSession, "_handle_scriptrunner_event_on_event_loop", handle_as_current)


def _ignore_old_values() -> None:
    """A fragment's message repeats every control's value, which would undo one that the page has just set."""
    from streamlit.runtime.state import SessionState

    take = SessionState.on_script_will_rerun

    def take_news(state: Any, sent: Any, *given: Any, **named: Any) -> None:
        with or_else(_UNDONE):
            sent = sent and _without_old_values(state, sent)
        take(state, sent, *given, **named)

    overwrite(SessionState, "on_script_will_rerun", take_news)


def _without_old_values(state: Any, sent: Any) -> Any:
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    values = {each.id: hash(each.SerializeToString()) for each in sent.widgets}
    before = {}
    with suppress(KeyError):
        before = state["last_values"]
    state["last_values"] = values
    context = get_script_run_ctx()
    if not (running := context.fragment_ids_this_run if context else None):
        return sent
    controls = state._new_widget_state.widget_metadata

    def is_old(each: Any) -> bool:
        elsewhere = each.id in controls and controls[each.id].fragment_id not in running
        if not elsewhere or "trigger" in str(each.WhichOneof("value")):
            return False
        if each.id not in before:  # the browser was still loading this control
            return bool(state.was_set_by_callback(each.id.split("-", 2)[-1]))
        return bool(values[each.id] == before[each.id])

    return type(sent)(widgets=[each for each in sent.widgets if not is_old(each)])


def _keep_downloads() -> None:
    """A file that is made on request is deleted after two runs, anybody's, fetched or not."""
    from streamlit.runtime import media_file_manager

    class KeptAWhile(media_file_manager.MediaFileMetadata):
        def __init__(self, *given: Any, **named: Any) -> None:
            super().__init__(*given, **named)
            self.made_at = time.monotonic()

        @property
        def is_marked_for_delete(self) -> bool:
            return time.monotonic() > self.made_at + FETCH_SECONDS

    overwrite(media_file_manager, "MediaFileMetadata", KeptAWhile)


def _keep_old_buttons() -> None:
    """Each run replaces a download's button and forgets the old one, though a click may be on its way."""
    from streamlit.runtime.media_file_manager import MediaFileManager

    forget = MediaFileManager._drop_deferred_id

    def forget_later(manager: Any, file_id: str) -> None:
        button, now = manager._deferred_callables.get(file_id, {}), time.monotonic()
        present = st.runtime.exists() and st.runtime.get_instance().is_active_session(
            button.get("session_id")
        )
        if not present or now > button.setdefault("replaced_at", now) + FETCH_SECONDS:
            forget(manager, file_id)

    overwrite(MediaFileManager, "_drop_deferred_id", forget_later)
