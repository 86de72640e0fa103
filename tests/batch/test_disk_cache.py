"""Numba's cache saves time. Whatever happens to it, the answer comes."""

import errno

import numba
import pytest
from numba.core.caching import IndexDataCacheFile

from statute.batch.machine.disk_cache import _compiled, disk_cached


def tripled(number):
    return 3 * number


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    return tmp_path


def as_a_new_process():
    """The answer, and whether the code came from the cache."""
    dispatcher = _compiled.__wrapped__(tripled, (numba.int64,))
    return dispatcher(14), bool(dispatcher.stats.cache_hits)


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("share", [0, 0.5])
def test_a_truncated_cache_is_made_again(folder, suffix, share):
    assert as_a_new_process() == (42, False)
    (file,) = folder.rglob(f"*.{suffix}")
    file.write_bytes(file.read_bytes()[: int(file.stat().st_size * share)])
    assert [as_a_new_process(), as_a_new_process()] == [(42, False), (42, True)]


@pytest.mark.parametrize("step", ["_save_index", "_save_data"])
def test_a_cache_that_cannot_be_written_costs_only_time(monkeypatch, step):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(IndexDataCacheFile, step, full)
    assert as_a_new_process() == (42, False)


def test_a_fault_of_the_function_is_not_hidden():
    with pytest.raises(numba.TypingError):
        disk_cached(tripled)(None)
