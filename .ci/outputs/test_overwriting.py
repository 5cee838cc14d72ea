"""No run writes over what it reads, stops at one bad output, or leaves a temporary file."""

import os
import signal
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

import pytest
from support import BINARY, Door, check, write_model

LISTED = """Feature: NAM001 - Names
  Scenario: Agreed
    Given an .IfcDoor.
    Then .Name. must be one of [the list] 'names.csv'
"""
RUN = ("model.stp", "--rules", "doors.feature", "--rules", "names.feature", "--select", "DOR001")
INPUTS = ["model.stp", "doors.feature", "names.feature", "names.csv", "ifcrules.toml", "known.toml"]
ENDING = [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]


def contents() -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in Path().iterdir() if path.is_file()}


@pytest.fixture
def project() -> None:
    write_model("model.stp", [Door(1)])
    Path("names.feature").write_text(LISTED)
    Path("names.csv").write_text("Door\n")
    Path("ifcrules.toml").write_text('baseline = "known.toml"\n')
    check(*RUN, "--write-baseline", "known.toml", status=0)


def refused(*args: str, stdin: str = os.devnull, stdout: str = os.devnull) -> None:
    before = contents()
    with open(stdin) as source, open(stdout, "a") as sink:
        command = [str(BINARY), "check", *args]
        run = subprocess.run(command, stdin=source, stdout=sink, stderr=subprocess.PIPE, text=True, check=False)
    assert run.returncode == 2 and "it is the same file as" in run.stderr, run.stderr
    assert contents() == before


@pytest.mark.usefixtures("project")
@pytest.mark.parametrize("link", [os.symlink, os.link])
@pytest.mark.parametrize("name", INPUTS)
def test_an_output_is_no_input_by_any_link(name: str, link: Callable[[str, str], None]) -> None:
    link(name, "out.txt")
    refused(*RUN, "--output", "first.json", "--output", "out.txt")
    refused(*RUN, stdout=name)
    if name != "known.toml":
        refused(*RUN, "--write-baseline", "out.txt")


@pytest.mark.usefixtures("project")
def test_standard_input_is_an_input() -> None:
    refused("-", "--format", "json", "--output", "model.stp", stdin="model.stp")


@pytest.mark.usefixtures("project")
def test_two_outputs_are_not_one_file() -> None:
    os.symlink("new.json", "link.html")
    refused(*RUN, "--output", "new.json", "--output", "link.html")
    refused(*RUN, "--output", "new.json", "--write-baseline", str(Path("new.json").absolute()))
    Path("log.txt").touch()
    refused(*RUN, "--output", "log.txt", stdout="log.txt")


def test_a_full_disk_stops_no_other_output(model: str) -> None:
    os.symlink("/dev/full", "full.csv")
    text = check(model, "-o", "full.csv", "-o", "after.json", "--write-baseline", "b.toml", status=2)
    assert text and {"after.json", "b.toml"} <= set(contents())


def test_a_device_or_pipe_is_written_and_never_read(model: str) -> None:
    run = (model, "--rules", "doors.feature", "--write-baseline")
    check(*run, "/dev/zero", status=0)
    os.mkfifo("pipe")
    with subprocess.Popen(["cat", "pipe"], stdout=subprocess.PIPE, text=True) as reader:
        check(*run, "pipe", status=0)
        assert reader.communicate()[0].count("DOR001") == 3
    check(*run, "pipe", status=2)


def interrupt_while_writing(number: signal.Signals, handling: signal.Handlers, *args: str) -> int:
    """Stops the command while it has a temporary file, and lets it go on with the signal waiting."""
    write_model("many.ifc", [Door(number) for number in range(10000)])
    command = [str(BINARY), "check", "many.ifc", "--rules", "doors.feature", "--max-findings", "0", *args]
    for _ in range(20):
        Path(args[-1]).unlink(missing_ok=True)
        with subprocess.Popen(
            command,
            stdout=subprocess.DEVNULL,
            preexec_fn=lambda: signal.signal(number, handling),  # noqa: PLW1509
        ) as run:
            while run.poll() is None and not list(Path().glob(".ifcrules*")):
                time.sleep(0.0005)
            run.send_signal(signal.SIGSTOP)
            caught = bool(list(Path().glob(".ifcrules*")))
            run.send_signal(number)
            run.send_signal(signal.SIGCONT)
        if caught:
            return run.returncode
    raise AssertionError("the command was never seen writing")


@pytest.mark.parametrize("output", [("--output", "r.json"), ("--write-baseline", "b.toml")])
@pytest.mark.parametrize("number", ENDING)
def test_a_signal_leaves_no_temporary_file(number: signal.Signals, output: tuple[str, str]) -> None:
    assert interrupt_while_writing(number, signal.SIG_DFL, *output) == -number
    assert set(contents()) - {output[1]} == {"doors.feature", "many.ifc"}


def test_an_ignored_signal_stays_ignored() -> None:
    assert interrupt_while_writing(signal.SIGHUP, signal.SIG_IGN, "--output", "r.json") == 1
    assert set(contents()) == {"doors.feature", "many.ifc", "r.json"}
