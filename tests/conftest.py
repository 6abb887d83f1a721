from tests import shared_data


def pytest_runtest_setup(item):
    if item.get_closest_marker("shared"):
        shared_data.require(shared_data.SHARED)
