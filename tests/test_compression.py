import bz2
import gzip
import lzma
import random
import tracemalloc

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fsrcheck.compression import read_unpacked
from fsrcheck.errors import UsageError

PACKERS = {"gz": gzip.compress, "xz": lambda content: lzma.compress(content, preset=0), "bz2": bz2.compress}
pytestmark = pytest.mark.parametrize("suffix", PACKERS)


@pytest.fixture
def read(tmp_path, suffix):
    def unpack(packed, limit=2**20, name=f"f.cnf.{suffix}"):
        (tmp_path / name).write_bytes(packed)
        return read_unpacked(tmp_path / name, limit)

    return unpack


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=25)
@given(sizes=st.lists(st.integers(0, 10_000), min_size=1, max_size=3), padding=st.sampled_from([0, 4, 5000]))
def test_streams_are_joined(read, suffix, sizes, padding):
    parts = [random.Random(size).randbytes(size) for size in sizes]
    assert read(b"".join(PACKERS[suffix](part) + bytes(padding) for part in parts)) == b"".join(parts)


def test_the_first_bytes_decide(read, suffix):
    assert read(PACKERS[suffix](b"text"), name="f.cnf") == b"text"
    assert read(b"BZh1 = NOT(a)", name="f.bench") == b"BZh1 = NOT(a)"
    with pytest.raises(UsageError, match="not compressed"):
        read(b"text")


def test_no_cut_or_damage_gives_other_content(read, suffix):
    first, second = PACKERS[suffix](b"p cnf 1 2\n1 0\n"), PACKERS[suffix](b"-1 0\n")
    packed = first + second
    for position in range(len(packed)):
        if position != len(first):
            with pytest.raises(UsageError, match=r"truncated|damaged"):
                read(packed[:position])
        try:
            content = read(packed[:position] + bytes([packed[position] ^ 0x55]) + packed[position + 1 :])
        except UsageError:
            continue
        assert content == b"p cnf 1 2\n1 0\n-1 0\n"


def test_unpacking_stops_at_the_limit(read, suffix):
    assert len(read(PACKERS[suffix](bytes(2**20)))) == 2**20
    with pytest.raises(UsageError, match="1 MiB once it is unpacked"):
        read(PACKERS[suffix](bytes(2**19)) * 2 + PACKERS[suffix](b"1"))
    packed = PACKERS[suffix](bytes(2**25))
    tracemalloc.start()
    try:
        with pytest.raises(UsageError, match="once it is unpacked"):
            read(packed)
        assert tracemalloc.get_traced_memory()[1] < 2**24
    finally:
        tracemalloc.stop()
