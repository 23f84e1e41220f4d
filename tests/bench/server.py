"""A live room and whole runs on `airlens serve`, under TLS on loopback."""

import json
import os
import re
import resource
import secrets
import socket
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from statistics import median

from office import office
from program import Build, execute
from table import Table, Target, duration, number

CELL = 0.078  # m, which gives that office 100,000 cells
LIVE_SECONDS = 20
LINK = 20e6  # bit/s
ROUNDS = 5


def processor_seconds(process: int) -> float:
    """Of a process and of its children, running or ended."""
    fields = Path(f"/proc/{process}/stat").read_text().rsplit(")", 1)[1].split()
    lists = [path.read_text() for path in Path(f"/proc/{process}/task").glob("*/children")]
    running = sum(processor_seconds(int(child)) for child in " ".join(lists).split())
    return sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK") + running


class Relay:
    """Counts the bytes between clients and a server, and may hold each way to a rate."""

    def __init__(self, server_port: int, rate: float | None) -> None:
        self.bytes = 0
        self._rate = rate
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.port = self._listener.getsockname()[1]
        threading.Thread(target=self._accept, args=[server_port], daemon=True).start()

    def _accept(self, server_port: int) -> None:
        while True:
            ends = self._listener.accept()[0], socket.create_connection(("127.0.0.1", server_port))
            for pair in ends, ends[::-1]:
                pair[0].setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                threading.Thread(target=self._pass_on, args=pair, daemon=True).start()

    def _pass_on(self, source: socket.socket, sink: socket.socket) -> None:
        try:
            while piece := source.recv(1 << 16):
                self.bytes += len(piece)
                time.sleep(8 * len(piece) / self._rate if self._rate else 0)
                sink.sendall(piece)
            sink.shutdown(socket.SHUT_WR)
        except OSError:
            sink.close()


class Server:
    def __init__(self, build: Build, folder: Path) -> None:
        self.token, self.certificate = folder / "token", folder / "cert.pem"
        self.token.write_text(secrets.token_hex(32))
        request = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=a"
        names = ["-addext", "subjectAltName=IP:127.0.0.1"]
        execute([*request.split(), *names, "-keyout", folder / "key", "-out", self.certificate])
        log = folder / "log"
        tls = ["--tls-cert", self.certificate, "--tls-key", folder / "key"]
        options = ["--listen", "127.0.0.1:0", "--token-file", self.token, "--threads", "1", *tls]
        self.process = subprocess.Popen([build.program(), "serve", *options], stderr=log.open("w"))
        while not (listening := re.search(r":(\d+),", log.read_text())):
            if self.process.poll() is not None:
                sys.exit(f"{log.read_text()}bench: the server did not start")
            time.sleep(0.05)
        self.port = int(listening[1])


def measure_live(build: Build, table: Table, server: Server, case: Path) -> None:
    case.write_text(office(CELL, 60))
    for speed, rate in (1, None), (1, LINK), (10, None):
        relay = Relay(server.port, rate)
        access = [f"https://127.0.0.1:{relay.port}", server.token, server.certificate]
        command = [
            build.program("airlens_live_bench"),
            case,
            *access,
            str(speed),
            str(LIVE_SECONDS),
        ]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as client:
            assert client.stdout
            if not client.stdout.readline():
                sys.exit("bench: the live run did not begin")
            sent, worked = -relay.bytes, -processor_seconds(server.process.pid)
            output = client.stdout.read()
        if client.returncode != 0:
            sys.exit("bench: the live run failed")
        live = json.loads(output)
        time.sleep(0.5)  # Its worker is ending.
        sent, worked = sent + relay.bytes, worked + processor_seconds(server.process.pid)
        link = f", on a link of {number(rate / 1e6)} Mbit/s" if rate else ""
        table.begin(f"A live room of {number(live['cells'])} cells at {speed} ×{link}", "", "")
        table.aim(
            "frames a second", value=live["frames"] / live["seconds"], target=Target(least=10)
        )
        table.aim("Mbit/s", value=8e-6 * sent / live["seconds"], target=Target(most=20))
        table.row("kB a frame", number(sent / live["frames"] / 1000))
        table.row("simulated seconds a second", number(live["simulated"] / live["seconds"]))
        table.row("the server's CPU time for a frame", duration(worked / live["frames"]))
        table.row("the client's", duration(live["processor_seconds"] / live["frames"]))


def timed_run(
    build: Build, server: Server, case: Path, remote: bool
) -> tuple[float, float, object]:
    """Seconds by the clock and of all processors, and the figures."""

    def used() -> float:
        own = resource.getrusage(resource.RUSAGE_CHILDREN)
        return own.ru_utime + own.ru_stime + processor_seconds(server.process.pid)

    access = ["--server", f"https://127.0.0.1:{server.port}", "--token-file", str(server.token)]
    options = [*access, "--ca-file", str(server.certificate)] if remote else []
    with tempfile.TemporaryDirectory() as out:
        before = used()
        run = execute([build.program(), "run", case, "--out", out, "--threads", "1", *options])
        figures = json.loads(Path(out, "summary.json").read_text()) | {"seconds": None}
        return run.seconds, used() - before, figures


def measure_runs(build: Build, table: Table, server: Server, case: Path) -> None:
    case.write_text(office(CELL, 60))
    examples = build.folder / "examples"
    cases = {"that room, for 60 s": case}
    cases |= {name: examples / name for name in ("office.toml", "soltani-co2.toml", "flat.toml")}
    title = f"`airlens run` with all its files, on one thread, median of {ROUNDS}"
    table.begin(title, "case", "time", "local", "remote", "ratio")
    for name, file in cases.items():
        pairs = [[timed_run(build, server, file, r) for r in (False, True)] for _ in range(ROUNDS)]
        table.require(all(here[2] == there[2] for here, there in pairs), f"the figures of {name}")
        for k, kind in enumerate(["clock", "CPU, both sides"]):
            local, remote = (median(pair[side][k] for pair in pairs) for side in (0, 1))
            cells = name, kind, duration(local), duration(remote)
            table.aim(*cells, value=remote / local, target=Target(most=1.1))


def measure(build: Build, table: Table) -> None:
    with tempfile.TemporaryDirectory() as folder:
        server = Server(build, Path(folder))
        try:
            measure_live(build, table, server, Path(folder, "case.toml"))
            measure_runs(build, table, server, Path(folder, "case.toml"))
        finally:
            server.process.terminate()
            server.process.wait()
