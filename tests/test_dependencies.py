"""What we take from other packages: all of it declared, and each private name noticed when it goes."""

import inspect
import re
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions
from importlib.resources import files
from pkgutil import resolve_name
from types import SimpleNamespace

import numba
import numpy as np
import pytest
from pyvis.network import Network
from streamlit import runtime
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.runtime import media_file_manager
from streamlit.runtime.forward_msg_queue import ForwardMsgQueue
from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage

import vlpa_core as vc
import vlpa_ui
from tests.shared_data import ROOT
from tests.test_architecture import imports_of
from vlpa_core.methods.kernel import compiler
from vlpa_ui.app import delivery
from vlpa_ui.cli import main

# After "+", an attribute that the class gives to its instances.
PRIVATE_NAMES = """
starlette.formparsers:MultiPartParser.spool_max_size
starlette.formparsers:MultiPartParser.parse
starlette.formparsers:MultiPartParser.on_part_data
starlette.formparsers:MultiPartParser+headers
streamlit:config.on_config_parsed
streamlit:config.set_option
streamlit:delta_generator._use_warning_has_been_displayed
streamlit.runtime:Runtime._get_async_objs
streamlit.runtime:Runtime+_session_mgr
streamlit.runtime:RuntimeState.INITIAL
streamlit.runtime.runtime:AsyncObjects.eventloop
streamlit.runtime.app_session:AppSession.shutdown
streamlit.runtime.app_session:AppSession+_session_state
streamlit.runtime.app_session:AppSession+_fragment_storage
streamlit.runtime.app_session:AppSession+_client_state
streamlit.runtime.app_session:AppSession+_scriptrunner
streamlit.runtime.app_session:AppSession._create_scriptrunner
streamlit.runtime.app_session:AppSession._handle_scriptrunner_event_on_event_loop
streamlit.runtime.forward_msg_queue:ForwardMsgQueue.clear
streamlit.runtime.forward_msg_queue:ForwardMsgQueue+_queue
streamlit.runtime.media_file_manager:MediaFileManager._drop_deferred_id
streamlit.runtime.media_file_manager:MediaFileManager+_deferred_callables
streamlit.runtime.media_file_manager:MediaFileMetadata.is_marked_for_delete
streamlit.runtime.memory_session_storage:MemorySessionStorage+_cache
streamlit.runtime.memory_uploaded_file_manager:MemoryUploadedFileManager.remove_file
streamlit.runtime.scriptrunner:get_script_run_ctx
streamlit.runtime.scriptrunner:ScriptRunContext.is_history_navigation
streamlit.runtime.scriptrunner:ScriptRunContext.fragment_ids_this_run
streamlit.runtime.scriptrunner:ScriptRunnerEvent.SHUTDOWN
streamlit.runtime.state:SafeSessionState+_state
streamlit.runtime.state:SessionState+_new_widget_state
streamlit.runtime.state:SessionState._widget_changed
streamlit.runtime.state:SessionState.on_script_will_rerun
streamlit.runtime.state:SessionState.was_set_by_callback
streamlit.runtime.state.common:WidgetMetadata+fragment_id
streamlit.runtime.state.session_state:WStates+widget_metadata
streamlit.runtime.websocket_session_manager:WebsocketSessionManager.list_sessions
streamlit.runtime.websocket_session_manager:WebsocketSessionManager+_session_storage
streamlit.web.cli:main
streamlit.web.server.starlette.starlette_websocket:is_host_allowed
numba.core.cpu:CPUTargetOptions._nrt
numba.core.cpu:CPUTargetOptions.forceinline
numba.core.cpu:CPUTargetOptions.no_cfunc_wrapper
numba.core.cpu:CPUTargetOptions.no_cpython_wrapper
"""


def test_every_package_that_we_import_is_declared():
    def normal(name):
        return re.match(r"[\w.-]+", name)[0].lower().replace("_", "-")

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    declared = set(map(normal, project["dependencies"] + project["optional-dependencies"]["dask"]))
    sources = [path for folder in ("vlpa_core", "vlpa_ui", "pages") for path in (ROOT / folder).rglob("*.py")]
    imported = {module.parts[0] for path in sources for module in imports_of(path)}
    imported -= {*sys.stdlib_module_names, "vlpa_core", "vlpa_ui"}
    providers = packages_distributions()
    assert "starlette" in imported
    assert {
        name for name in imported if not declared & set(map(normal, providers.get(name, [name])))
    } == set()


def test_the_version_is_one_and_the_same(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"vlpa {vc.__version__}\n" == f"vlpa {vlpa_ui.__version__}\n"


@pytest.mark.parametrize("name", PRIVATE_NAMES.split())
def test_a_private_name_is_still_there(name):
    path, _, attribute = name.partition("+")
    found = resolve_name(path)
    if attribute:
        code = found.__init__.__code__
        assert attribute in (*code.co_names, *code.co_consts)


def test_pyvis_still_has_its_insides():
    assert {"templateEnv", "path", "nodes", "edges"} <= vars(Network(cdn_resources="in_line")).keys()
    assert (files("pyvis") / "templates/lib/vis-9.1.2/vis-network.min.js").is_file()


def test_numba_still_lets_us_prefetch():
    probe = numba.njit(lambda array: compiler.prefetch(array))
    probe(np.zeros(1))
    assert "llvm.prefetch" in probe.inspect_llvm(probe.signatures[0])


def test_a_kernel_compiles_when_numba_drops_its_private_options():
    program = f"""
import runpy, numba.core.cpu as cpu
del cpu._options_mixin._nrt, cpu._options_mixin.forceinline
compiler = runpy.run_path({inspect.getfile(compiler)!r})
double = compiler["inlined"](lambda x: 2 * x)
assert compiler["compiled"](cpu.types.int64)(lambda x: double(x) + 1)(3) == 7
"""
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.parametrize("reply", ["file_urls_response", "backend_operation_response"])
def test_a_reply_outlives_the_start_of_a_run(reply, monkeypatch):
    monkeypatch.setattr(ForwardMsgQueue, "clear", ForwardMsgQueue.clear)  # to have it put back
    delivery._keep_replies()
    queue, answer, drawing = ForwardMsgQueue(), ForwardMsg(**{reply: {}}), ForwardMsg(logo={})
    queue.enqueue(answer)
    queue.clear(retain_lifecycle_msgs=True, fragment_ids_this_run=["a fragment"])
    queue.enqueue(drawing)
    queue.clear(retain_lifecycle_msgs=True, fragment_ids_this_run=None)
    assert (queue.flush(), queue.flush()) == ([answer], [])


def test_a_download_outlasts_other_runs_but_only_for_a_while(monkeypatch):
    monkeypatch.setattr(media_file_manager, "MediaFileMetadata", media_file_manager.MediaFileMetadata)
    delivery._keep_downloads()
    storage = MemoryMediaFileStorage("/media")
    manager = media_file_manager.MediaFileManager(storage)
    name = manager.execute_deferred(manager.add_deferred(lambda: b"a,b", "text/csv", "1")).split("/")[-1]
    for _ in range(5):
        manager.remove_orphaned_files()  # as at the end of each run
    assert storage.get_file(name).content == b"a,b"
    monkeypatch.setattr(delivery, "FETCH_SECONDS", -1)
    manager.remove_orphaned_files()
    with pytest.raises(media_file_manager.MediaFileStorageError):
        storage.get_file(name)


@pytest.mark.parametrize("end", ["time is up", "the visitor leaves"])
def test_a_replaced_download_button_works_for_a_while(end, monkeypatch):
    files, present = media_file_manager.MediaFileManager, {"ann"}
    monkeypatch.setattr(files, "_drop_deferred_id", files._drop_deferred_id)
    monkeypatch.setattr(media_file_manager, "_get_session_id", lambda: "ann")
    monkeypatch.setattr(runtime.Runtime, "_instance", SimpleNamespace(is_active_session=present.__contains__))
    delivery._keep_old_buttons()
    manager = files(MemoryMediaFileStorage("/media"))
    old, new = (manager.add_deferred(lambda: b"a,b", "text/csv", "one place") for _ in range(2))
    manager.remove_orphaned_files()
    assert manager.execute_deferred(old)
    if end == "time is up":
        monkeypatch.setattr(delivery, "FETCH_SECONDS", -1)
    else:
        present.clear()
    manager.remove_orphaned_files()
    assert manager.execute_deferred(new)
    with pytest.raises(media_file_manager.MediaFileStorageError):
        manager.execute_deferred(old)
