"""`synth --target asic`, and the LUT levels of the FPGA targets."""
import re
from pathlib import Path

import pytest
from conftest import refusal, rssim, rssim_json

OSU018 = Path("/usr/share/qflow/tech/osu018/osu018_stdcells.lib")
ENCODER = "--code 7,3 --top encoder --target asic --total".split()


def synth(*options):
    (report,) = rssim_json("synth", *options)
    return report


def test_a_decoder_s_cells_with_its_memory_apart():
    report = synth(*"--code 7,5 --arch streaming --errors-only --delay-depth 256 --target asic".split())
    assert report["memory_bits"] == 256 * 3 > report["flip_flops"]
    # In osu018 a NAND2 has an area of 24, and a flip-flop of 96.
    assert report["gates"] == round(report["area"] / 24) > 4 * report["flip_flops"]
    assert sum(block["area"] for block in report["blocks"]) == pytest.approx(report["area"], rel=0.2)
    assert 0.4 < report["period_ns"] < 3 and report["activity"] == "simulated"


def test_the_power_follows_the_clock_and_the_period_does_not():
    slow, fast = (synth(*ENCODER, "--clock", clock) for clock in ("10MHz", "100MHz"))
    assert fast["power_mw"] == pytest.approx(10 * slow["power_mw"], rel=0.01)
    assert fast["period_ns"] == slow["period_ns"]


def test_the_power_follows_the_traffic():
    """An encoder's data is random, so far more of its pins toggle than one in ten."""
    Path("sta").write_text('#!/bin/sh\ncp sta.tcl "$SCRIPT"\nexec /usr/bin/sta "$@"\n')
    Path("sta").chmod(0o755)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SCRIPT", str(Path("script").resolve()))
        patch.setenv("PATH", str(Path.cwd()), prepend=":")
        report = synth(*ENCODER)
    rates = {name: float(rate) for name, rate in re.findall(r"^\{(\S+)\} \{(\S+) ", Path("script").read_text(), re.M)}
    assert rates["rst"] == 0 and rates["m_axis_tlast"] == pytest.approx(2 / 7, abs=0.01)
    assert rates["m_axis_tdata[0]"] == pytest.approx(0.5, abs=0.06)
    assert sum(name.endswith(".Q") for name in rates) == report["flip_flops"]


def test_another_library_changes_the_area_but_not_the_gates():
    text = re.sub(r"area : (\d+)", lambda area: f"area : {int(area[1]) / 8}", OSU018.read_text())
    Path("my [cells]; 1.lib").write_text(text.replace('time_unit : "1ns"', 'time_unit : "100ps"'))
    usual, mine = synth(*ENCODER), synth(*ENCODER, "--liberty", "my [cells]; 1.lib")
    assert mine["area"] == pytest.approx(usual["area"] / 8, rel=0.1)
    assert mine["gates"] == pytest.approx(usual["gates"], rel=0.1)
    assert mine["period_ns"] == pytest.approx(usual["period_ns"] / 10, rel=0.3)


def test_the_board_says_that_its_activity_is_assumed():
    said = rssim("synth", *"--code 3,2 --errors-only --top board --target asic --total".split()).stdout
    assert "(not simulated)" in said


def test_refusals(monkeypatch):
    Path("empty.lib").write_text("not a library\n")
    assert "missing.lib" in refusal("synth", *ENCODER, "--liberty", "missing.lib")
    assert "empty.lib" in rssim("synth", *ENCODER, "--liberty", "empty.lib", status=2).stderr.splitlines()[-1]
    assert "--target asic" in refusal("synth", "--liberty", OSU018)
    Path("yosys").symlink_to("/usr/bin/yosys")
    monkeypatch.setenv("PATH", str(Path.cwd()))
    assert "apt-get install opensta" in refusal("synth", *ENCODER)


def test_lut_levels_grow_with_a_chain_of_lanes():
    """This encoder takes one step of its LFSR after another for each lane."""
    one, six = (synth(*f"--code 15,7 --arch streaming --lanes {lanes} --top encoder --total --target ice40".split())
                for lanes in (1, 6))
    assert 2 <= one["lut_levels"] <= 5 and six["lut_levels"] >= one["lut_levels"] + 2


def test_a_core_with_more_ports_than_pins_is_not_routed():
    options = "--code 15,14 --top encoder --interface axi --lanes 12 --target ice40 --total"
    said = rssim("synth", *options.split()).stderr
    assert "the package has 206" in said


def test_a_flip_flop_that_drives_many_gates_is_buffered():
    """One register enables most of the 400 flip-flops here. Unbuffered, that takes over 5 ns."""
    assert synth(*"--code 15,13 --arch direct --target asic --total".split())["period_ns"] < 2
