"""``audit --fetch-lean``, against a tiny channel on loopback whose Lean is a shell script."""

import hashlib
import io
import json
import os
import random
import shutil
import signal
import subprocess
import sys
import tarfile
import threading
import time
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from types import SimpleNamespace

import pytest

from fsrcheck.engines.lean.errors import LeanMissing
from fsrcheck.engines.lean.fetching import fetch_lean
from fsrcheck.engines.lean.toolchain import find_toolchain
from fsrcheck.errors import UsageError

PIN = "leanprover/lean4:v4.33.0"
LEAN = '#!/bin/sh\ncase $1 in --version) echo "Lean (version {}, test)";; *) echo "${{0%/bin/lean}}";; esac\n'
LAKE = "#!/bin/sh\necho 'error: the fetched Lake ran'; exit 1\n"
CITED = "Claim('cited', 'It holds.', expect='assumed')"


class Channel(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/channel"
        self.files, self.index, self.requests = {}, {}, []
        self.knows_ranges = True
        self.halts = False
        """Whether Lean's archive stops half way, until ``go_on`` is set."""
        self.breaks_off = False
        self.go_on = threading.Event()
        self.add("helper", "1.0", {"lib/helper": b"needed"})

    def add(self, name, version, files, depends=()):
        record = {"name": name, "version": version, "build": "0", "build_number": 0, "depends": list(depends)}
        paths = {"paths_version": 1, "paths": [{"_path": path, "path_type": "hardlink"} for path in files]}
        info = {"info/index.json": json.dumps(record).encode(), "info/paths.json": json.dumps(paths).encode()}
        buffer = io.BytesIO()
        with tarfile.open(fileobj=buffer, mode="w:bz2") as archive:
            for path, content in (info | files).items():
                entry = tarfile.TarInfo(path)
                entry.size, entry.mode = len(content), 0o755
                archive.addfile(entry, io.BytesIO(content))
        file, content = f"{name}-{version}-0.tar.bz2", buffer.getvalue()
        self.index[file] = record | {"size": len(content), "sha256": hashlib.sha256(content).hexdigest()}
        index = {"info": {"subdir": "noarch"}, "packages": self.index}
        self.files |= {file: content, "repodata.json": json.dumps(index).encode()}

    def add_lean(self, version="4.33.0", lean=LEAN, depends=("helper",), ballast=200_000):
        programs = {"bin/lean": lean.format(version), "bin/lake": LAKE, "bin/leanchecker": LAKE}
        files = {path: text.encode() for path, text in programs.items()}
        self.add("lean4", version, files | {"lib/ballast": random.Random(0).randbytes(ballast)}, depends)

    def starts(self, package="lean4"):
        """The byte at which each download of the package began."""
        return [start for name, start in self.requests if name.startswith(package)]


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        channel, name = self.server, self.path.removeprefix("/channel/noarch/")
        start = int(self.headers.get("Range", "bytes=0-")[6:-1]) if channel.knows_ranges else 0
        channel.requests.append((name, start))
        if name not in channel.files:
            return self.send_error(404)
        content = channel.files[name][start:]
        self.send_response(206 if start else 200)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        with suppress(ConnectionError):
            self.wfile.write(content[: len(content) // 2])
            if name.startswith("lean4") and channel.halts:
                channel.go_on.wait(120)
            if not (name.startswith("lean4") and channel.breaks_off):
                self.wfile.write(content[len(content) // 2 :])
        return None

    def do_HEAD(self):
        self.send_error(404)

    def log_message(self, *_):
        pass


@pytest.fixture
def channel(monkeypatch, tmp_path):
    """The channel that audits use, on a machine without Lean."""
    with Channel() as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        monkeypatch.setenv("FSRCHECK_LEAN_CHANNEL", server.url)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setenv("NO_PROXY", "127.0.0.1")
        monkeypatch.setenv("PATH", str(tmp_path / "bin"))
        monkeypatch.setenv("ELAN_HOME", str(tmp_path))
        yield server
        server.go_on.set()
        server.shutdown()


@pytest.fixture
def folder(project):
    return project(CITED)


@pytest.fixture
def home():
    return Path(os.environ["FSRCHECK_CACHE"], "toolchains")


@pytest.fixture
def start(folder):
    """Starts an audit that fetches Lean."""
    command = [sys.executable, "-m", "fsrcheck", "audit", "--fetch-lean", "--proofs", folder]
    processes = []

    def start():
        processes.append(subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True))
        return processes[-1]

    yield start
    for process in processes:
        with process:
            process.kill()


def wait_for_a_part(home, process):
    deadline = time.monotonic() + 120
    while not any(path.stat().st_size for path in home.glob("*/downloads/lean4*")):
        assert process.poll() is None and time.monotonic() < deadline
        time.sleep(0.02)


def refusal(folder):
    """The message, which always names the other ways. No Lean is left to be found."""
    with pytest.raises(UsageError, match=r"elan toolchain install.*without Lean") as raised:
        fetch_lean(folder)
    with pytest.raises(LeanMissing):
        find_toolchain(PIN)
    assert len(str(raised.value).splitlines()) == 2
    return str(raised.value)


def test_only_the_flag_downloads_and_later_audits_use_what_it_installed(
    fsrcheck, channel, proved_by, details, tmp_path
):
    channel.add_lean(ballast=2**20)
    words = ["audit", "--proofs", proved_by("fact", Fact="theorem fact : True := trivial"), "--json"]
    user = {"FSRCHECK_CACHE": "", "XDG_CACHE_HOME": str(tmp_path / "home"), "HOME": str(tmp_path / "home")}
    advice = details(fsrcheck(*words, env=user))["fact"]
    assert advice.index("--fetch-lean") < advice.index("elan") and not channel.requests

    first = fsrcheck(*words, "--fetch-lean", env=user)
    assert "The download is 1 MiB. Lean will take about 6 MiB" in first.err and "Installed Lean 4.33.0" in first.err
    channel.requests.clear()
    later = fsrcheck(*words, "--no-cache", env=user | {"CI": "true"})
    assert all("the fetched Lake ran" in details(run)["fact"] for run in (first, later)) and not channel.requests


def test_a_second_use_downloads_nothing(channel, folder, home, capsys):
    channel.add_lean()
    fetch_lean(folder)
    assert [path.name for path in home.iterdir() if path.is_dir()] == ["lean-4.33"]
    assert (home / "lean-4.33/lib/helper").read_text() == "needed"
    channel.requests.clear()
    fetch_lean(folder)
    assert "nothing is downloaded" in capsys.readouterr().err and not channel.requests


@pytest.mark.parametrize(("version", "downloads"), [("4.33.2", False), ("4.9.0", True)])
def test_a_right_lean_on_path_is_enough(channel, folder, tmp_path, capsys, version, downloads):
    channel.add_lean()
    (tmp_path / "bin").mkdir()
    for name in ("lean", "lake", "leanchecker"):
        (tmp_path / "bin" / name).write_text(LEAN.format(version))
        (tmp_path / "bin" / name).chmod(0o755)
    fetch_lean(folder)
    assert bool(channel.requests) == downloads == ("nothing is downloaded" not in capsys.readouterr().err)
    assert find_toolchain(PIN).version == ("4.33.0" if downloads else version)


@pytest.mark.parametrize(("oldest", "chosen"), [("4.33.0", "4.33.0"), ("4.33.1", "4.33.2")])
def test_the_pinned_release_is_preferred_to_others_of_its_series(channel, folder, oldest, chosen):
    for version in (oldest, "4.33.2", "4.34.0"):
        channel.add_lean(version, ballast=0)
    fetch_lean(folder)
    assert find_toolchain(PIN).version == chosen


def test_a_channel_may_be_a_folder(channel, folder, tmp_path, monkeypatch):
    channel.add_lean()
    (tmp_path / "mirror/noarch").mkdir(parents=True)
    for name, content in channel.files.items():
        (tmp_path / "mirror/noarch" / name).write_bytes(content)
    monkeypatch.setenv("FSRCHECK_LEAN_CHANNEL", str(tmp_path / "mirror"))
    fetch_lean(folder)
    assert find_toolchain(PIN).version == "4.33.0" and not channel.requests


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL], ids=lambda stop: stop.name)
def test_an_interrupted_download_is_not_found_and_resumes(channel, folder, home, start, capsys, stop):
    channel.add_lean()
    channel.halts = True
    process = start()
    wait_for_a_part(home, process)
    process.send_signal(stop)
    said = process.communicate(timeout=60)[1]
    assert stop == signal.SIGKILL or (process.returncode == 130 and said.endswith("\ninterrupted\n"))
    assert "Traceback" not in said
    with pytest.raises(LeanMissing):
        find_toolchain(PIN)

    channel.halts = False
    fetch_lean(folder)
    assert find_toolchain(PIN).version == "4.33.0" and "an earlier run has" in capsys.readouterr().err
    assert channel.starts()[1] > 0 and channel.starts("helper") in ([0], [0, 0])


def test_an_interrupted_unpacking_is_not_found_and_is_done_again(channel, folder, home, monkeypatch):
    from fsrcheck.engines.lean.channel import Channel

    def interrupted(*arguments, unpack=Channel.unpack):
        unpack(*arguments)
        for path in list(home.rglob("ballast")):
            path.unlink()
        raise KeyboardInterrupt

    channel.add_lean()
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Channel, "unpack", interrupted)
        fetch_lean(folder)
    with pytest.raises(LeanMissing):
        find_toolchain(PIN)
    fetch_lean(folder)
    assert (home / "lean-4.33/lib/ballast").exists() and channel.starts() == channel.starts("helper") == [0]


def test_of_two_at_once_the_second_waits(channel, home, start):
    channel.add_lean()
    channel.halts = True
    first = start()
    wait_for_a_part(home, first)
    second = start()
    assert "Waiting for another audit" in second.stderr.readline()
    channel.go_on.set()
    assert "Installed Lean" in first.stderr.read() and "nothing is downloaded" in second.stderr.read()
    assert first.wait() == second.wait() == 0 and channel.starts() == [0]


@pytest.mark.parametrize("knows_ranges", [True, False])
def test_a_broken_connection_is_explained_and_the_next_run_succeeds(channel, folder, knows_ranges):
    channel.add_lean()
    channel.breaks_off, channel.knows_ranges = True, knows_ranges
    assert "again to resume" in refusal(folder)
    channel.breaks_off = False
    fetch_lean(folder)
    assert find_toolchain(PIN).version == "4.33.0"


def test_a_silent_server_is_given_up(channel, folder, monkeypatch):
    monkeypatch.setattr("fsrcheck.engines.lean.channel._STALL_SECONDS", 0.5)
    channel.add_lean()
    channel.halts = True
    assert "nothing came" in refusal(folder)


def test_an_archive_with_another_checksum_is_not_installed(channel, folder, home):
    channel.add_lean()
    index = channel.files["repodata.json"]
    channel.add_lean(lean=f"{LEAN}# altered")
    channel.files["repodata.json"] = index
    assert "checksum" in refusal(folder) and not list(home.rglob("lean4*"))


def test_a_damaged_toolchain_is_replaced(channel, folder, home):
    channel.add_lean()
    fetch_lean(folder)
    (home / "lean-4.33/bin/lake").unlink()
    with pytest.raises(LeanMissing, match="in the cache has no lake"):
        find_toolchain(PIN)
    fetch_lean(folder)
    assert find_toolchain(PIN).version == "4.33.0"


def test_a_lean_that_does_not_run_is_not_kept(channel, folder, home):
    channel.add_lean(lean="#!/bin/sh\nexit 1")
    assert "does not run" in refusal(folder) and not (home / "lean-4.33").exists()


@pytest.mark.parametrize("build", [{"version": "4.34.0"}, {"depends": ["__glibc >=99"]}])
def test_no_build_for_this_system(channel, folder, build):
    channel.add_lean(**build)
    assert "has no build of Lean 4.33 for this system" in refusal(folder)


def test_no_network(channel, folder, monkeypatch):
    monkeypatch.setenv("FSRCHECK_LEAN_CHANNEL", channel.url.replace("://", "://me:secret@"))
    channel.shutdown(), channel.server_close()
    message = refusal(folder)
    assert "Check the network" in message and "secret" not in message


def test_no_room(channel, folder, monkeypatch):
    channel.add_lean()
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=500_000))
    assert "is free. Set FSRCHECK_CACHE" in refusal(folder) and not channel.starts()


def test_a_disk_that_fills_up_is_not_blamed_on_the_network(channel, folder):
    channel.add_lean()
    command = [sys.executable, "-m", "fsrcheck", "audit", "--fetch-lean", "--proofs", folder]
    run = subprocess.run(["/bin/sh", "-c", 'ulimit -f 100; exec "$@"', "sh", *command], capture_output=True, text=True)
    assert run.returncode == 2 and "cannot write to" in run.stderr and "network" not in run.stderr, run.stderr


def test_no_writable_cache(channel, folder, monkeypatch):
    monkeypatch.setenv("FSRCHECK_CACHE", str(folder / "mine.py"))
    assert "cannot write to" in refusal(folder) and not channel.requests


def test_no_extra(channel, folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "rattler", None)
    assert "pip install 'fsrcheck[lean]'" in refusal(folder)


def test_claims_without_a_lean_project_are_refused(fsrcheck, channel, claims):
    run = fsrcheck("audit", "--fetch-lean", "--json", "--proofs", claims(CITED))
    assert run.refused("--fetch-lean", "lean/lean-toolchain") and not run.out and not channel.requests
