"""Bad arguments, changing buffers, threads and interrupts."""

import _thread
import array
import gc
import mmap
import os
import random
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import frostrie
from frostrie import Map, MultiMap, Ngrams, Rules, Set, icelandic

KEYS = [f"key{number}" for number in range(3000)]


@pytest.mark.parametrize(
    ("call", "error", "cure"),
    [
        (lambda: Set(["a", b"b"]), TypeError, "convert it"),
        (lambda: Set(["\ud800"]), ValueError, "surrogateescape"),
        (lambda: Set(["a"]).scan("\ud800"), ValueError, "surrogateescape"),
        (lambda: Set(["a"]).id("a"), ValueError, "ids=True"),
        (lambda: Set(["a"], ids=True).key(-1), KeyError, "-1"),
        (lambda: Set(["a"]).complete("a", -1), ValueError, "0 or more"),
        (lambda: Set(["a"]).suggest("a", distance=2**70), ValueError, "16 at most"),
        (lambda: Set(["a"]).grep("("), ValueError, "unclosed"),
        (lambda: Map({"a": -1, "b": 2**60}), ValueError, "values=float"),
        (lambda: Map(iter([("a", 1), ("b", 0.5)])), TypeError, "values=float"),
        (lambda: Map({"a": float("nan")}), ValueError, "NaN"),
        (lambda: Map({"a": {"x"}}), TypeError, "MultiMap"),
        (lambda: Map(["ab"]), TypeError, "pair"),
        (lambda: Map([("a", 1), ("a", 2)]), ValueError, "duplicates="),
        (lambda: Map({"a": 1}).union(Map({"a": "x"})), TypeError, "cannot merge"),
        (lambda: Rules(["walk"]), TypeError, "forms"),
        (lambda: Ngrams({"": 1}), ValueError, "no words"),
        (lambda: icelandic.decline("Anna", "vocative"), ValueError, "þgf"),
        (lambda: frostrie.frombuffer(bytes(Set([b"\xff"]))), ValueError, "keys=bytes"),
        (lambda: frostrie.frombuffer(bytes(Set(KEYS))[:-1]), ValueError, "cut short"),
        (lambda: frostrie.frombuffer(b""), ValueError, "not a frostrie blob"),
        (lambda: frostrie.frombuffer("words.frost"), TypeError, "open"),
        (lambda: frostrie.open("no/such/file"), FileNotFoundError, "no/such/file"),
        (lambda: Set().save("no/such/file"), FileNotFoundError, "no/such/file"),
    ],
)
def test_an_error_names_its_cure(call, error, cure):
    with pytest.raises(error, match=cure):
        call()


def test_what_cannot_be_a_key_is_absent():
    own = Map({"": 1})
    assert not any(key in own or own.get(key) for key in (b"", None, "\ud800", ("",)))


def test_a_buffer_cannot_be_taken_away(tmp_path):
    blob = bytes(Set(KEYS))
    mapped = mmap.mmap(-1, len(blob))
    mapped.write(blob)
    for buffer, take in [(bytearray(blob), bytearray.clear), (mapped, mmap.mmap.close)]:
        view = memoryview(buffer)
        own = frostrie.frombuffer(view)
        keys, cursor = iter(own), own.cursor()
        view.release()
        own._view.release()
        del own
        gc.collect()
        with pytest.raises(BufferError):
            take(buffer)
        assert list(keys) == sorted(KEYS) and cursor.step("key1").is_key
        del keys, cursor
        take(buffer)


def test_any_layout_of_buffer_serves():
    blob = bytes(Set(KEYS))
    spread = memoryview(bytes(byte for own in blob for byte in (own, 0)))[::2]
    assert frostrie.frombuffer(spread) == frostrie.frombuffer(array.array("B", blob)) == set(KEYS)


def test_overwritten_bytes_give_answers_or_errors():
    rng, caught = random.Random(1), 0
    for _ in range(100):
        buffer = bytearray(bytes(MultiMap((key, key + "é") for key in KEYS[:200])))
        own = frostrie.frombuffer(buffer)
        for at in rng.sample(range(len(buffer)), 5):
            buffer[at] ^= rng.randrange(1, 256)
        try:
            list(own.items()), own.suggest("key"), own.scan("key12"), own.get_many(KEYS[:9])
            own.verify()
        except ValueError:
            caught += 1
    assert caught == 100


def test_saving_over_a_mapped_file_leaves_its_reader_whole(tmp_path):
    Set(KEYS).save(tmp_path / "set")
    old = frostrie.open(tmp_path / "set")
    Set(["new"]).save(tmp_path / "set")
    assert old == set(KEYS) and frostrie.open(tmp_path / "set") == {"new"}
    assert [path.name for path in tmp_path.iterdir()] == ["set"]


def test_saving_keeps_the_mode_and_the_owner_and_names_the_file_in_errors(tmp_path):
    path = tmp_path / "set"
    path.touch(mode=0o600)
    if os.geteuid() == 0:
        os.chown(path, 1234, 5678)
    before = path.stat()
    Set(["a"]).save(os.fsencode(path))
    after = path.stat()
    assert (after.st_mode, after.st_uid, after.st_gid) == (0o100600, before.st_uid, before.st_gid)
    with pytest.raises(IsADirectoryError) as caught:
        Set().save(tmp_path)
    assert caught.value.filename == str(tmp_path)


def test_saving_to_standard_output_adds_to_a_log(tmp_path):
    (tmp_path / "log").write_bytes(b"earlier")
    with (tmp_path / "log").open("ab") as log:
        script = "import frostrie; frostrie.Set(['a']).save('/dev/stdout')"
        subprocess.run([sys.executable, "-c", script], stdout=log, check=True)
    assert (tmp_path / "log").read_bytes() == b"earlier" + bytes(Set(["a"]))


def test_an_open_blob_keeps_no_file_descriptor(tmp_path):
    Set(KEYS).save(tmp_path / "set")
    before = len(os.listdir("/dev/fd"))
    opened = [frostrie.open(tmp_path / "set") for _ in range(100)]
    assert len(os.listdir("/dev/fd")) == before
    assert all("key7" in keys and isinstance(keys._view.obj, mmap.mmap) for keys in opened)


def test_no_thread_can_write_to_a_buffer_during_a_query():
    def lets_another_thread_run(buffer):
        keys, may_start, ran = frostrie.frombuffer(buffer), threading.Event(), []
        thread = threading.Thread(target=lambda: may_start.wait() and ran.append(True))
        thread.start()
        may_start.set()
        for _ in range(200):
            keys.verify()
        has_run = bool(ran)
        thread.join()
        return has_run

    blob, interval = bytes(Set(KEYS)), sys.getswitchinterval()
    # Threads now take turns only where the lock is given up.
    sys.setswitchinterval(1000)
    try:
        assert not lets_another_thread_run(bytearray(blob))
        assert not lets_another_thread_run(memoryview(bytearray(blob)).toreadonly())
    finally:
        sys.setswitchinterval(interval)


def test_threads_share_an_object():
    own = Set(KEYS)
    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(lambda _: all(own.contains_many(own)), range(20)))


def test_an_interrupt_stops_an_endless_build():
    # A shell starts its background jobs with the signal ignored, and the build would never end.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.1, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        Set(iter("endless".upper, None))
