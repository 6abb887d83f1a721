from tests import shared_data


def pytest_configure(config):
    config.addinivalue_line("markers", "shared: reads the reference graphs that VLPA_SHARED names")


def pytest_runtest_setup(item):
    if item.get_closest_marker("shared"):
        shared_data.require(shared_data.SHARED)
