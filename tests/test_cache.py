from vlpa_core.cache import BoundedCache


def test_the_least_recently_used_is_forgotten():
    cache = BoundedCache(25)
    for key in "abc":
        cache.put(key, key.upper(), 10)
        cache.get("a")
    assert [cache.get(key) for key in "abc"] == ["A", None, "C"]
    assert cache.nbytes == 20


def test_a_value_over_the_budget_pushes_nothing_out():
    cache = BoundedCache(25)
    cache.put("small", 1, 10)
    cache.put("huge", 2, 26)
    assert (cache.get("small"), cache.get("huge"), cache.nbytes) == (1, None, 10)
