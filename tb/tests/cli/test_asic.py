"""`synth --target asic`."""
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from cell_library import DELAY, FLIP_FLOP_AREA, GATES, write_library
from conftest import refusal, rssim, rssim_json
from stand_ins import stand_in

HAS_OSU018 = Path("/usr/share/qflow/tech/osu018/osu018_stdcells.lib").exists()
ENCODER = "--code 7,3 --top encoder --interface plain --target asic --total".split()
NAND2_AREA = GATES["NAND2"][2]


def synth(*options):
    (report,) = rssim_json("synth", *options)
    return report


def test_a_decoder_s_cells_with_its_memory_apart():
    report = synth(*"--code 7,5 --arch streaming --errors-only --delay-depth 256 --target asic".split(),
                   *write_library())
    assert report["memory_bits"] == 256 * 3 > report["flip_flops"]
    assert report["gates"] == pytest.approx(report["area"] / NAND2_AREA, abs=0.5)
    assert report["area"] > FLIP_FLOP_AREA * report["flip_flops"] > 0
    assert sum(block["area"] for block in report["blocks"]) == pytest.approx(report["area"], rel=0.2)
    assert 5 < report["period_ns"] / DELAY < 60 and report["activity"] == "simulated"


def test_the_power_follows_the_clock_and_the_period_does_not():
    slow, fast = (synth(*ENCODER, *write_library(), "--clock", clock) for clock in ("10MHz", "100MHz"))
    assert fast["power_mw"] == pytest.approx(10 * slow["power_mw"], rel=0.01)
    assert fast["period_ns"] == slow["period_ns"]


def test_each_edge_of_the_clock_takes_its_energy_once():
    free, costly = (synth(*ENCODER, *write_library(clock_edge_pj=energy)) for energy in (0, 1))
    assert costly["power_mw"] - free["power_mw"] == pytest.approx(free["flip_flops"] * 2e-12 * 50e6 * 1e3, rel=0.01)


def test_the_power_is_that_of_the_cells_in_icarus(monkeypatch):
    """Each cell counts the toggles of its inputs. One of 10 fF at 1 V takes 5 fJ, unless a port drives it."""
    stand_in(monkeypatch, "sta", 'cp timed.v "$HERE"; exec $REAL "$@"')
    report = synth(*ENCODER, *write_library())
    cells = [f"module {name} (input {', '.join(pins)}, output Y); assign Y = {function}; "
             + " ".join(f"count {pin}_count ({pin});" for pin in pins) + " endmodule"
             for name, (pins, function, _) in GATES.items()]
    Path("bench.v").write_text("\n".join(cells) + """
    module DFF (input CK, D, output reg Q = 0); always @(posedge CK) Q <= D; count d_count (D); endmodule
    module count (input pin);
        reg was;
        always @(negedge bench.clk) begin bench.toggles = bench.toggles + (pin !== was); was = pin; end
    endmodule
    module bench;
        reg clk = 0, rst = 1;
        reg [2:0] data = 0;
        wire ready;
        integer toggles = 0;
        rs_encoder encoder (.clk(clk), .rst(rst), .s_axis_tvalid(1'b1), .s_axis_tready(ready), .s_axis_tdata(data),
                            .s_axis_tlast(1'b0), .m_axis_tready(1'b1));
        always #1 clk = !clk;
        always @(posedge clk) begin rst <= 0; if (ready) data <= $random; end
        initial begin #100 toggles = 0; #4000 $display("%0d", toggles); $finish(0); end
    endmodule""")
    subprocess.run(["iverilog", "-o", "bench", "bench.v", "timed.v"], check=True)
    in_a_cycle = int(subprocess.check_output(["vvp", "bench"])) / 2000
    assert report["power_mw"] == pytest.approx(in_a_cycle * 5e-15 * 50e6 * 1e3, rel=0.08)


@pytest.mark.parametrize("script, said", [('echo "Error: no such pin"; exec $REAL "$@"', "no such pin"),
                                          ('$REAL "$@" | grep -v e-0', "no power")])
def test_a_fault_in_opensta_gives_no_figure(script, said, monkeypatch):
    stand_in(monkeypatch, "sta", script)
    assert said in rssim("synth", *ENCODER, *write_library(), status=2).stderr


def test_other_units_change_the_area_but_not_the_gates():
    usual = synth(*ENCODER, *write_library())
    text = re.sub(r"area : (\d+)", lambda area: f"area : {int(area[1]) / 8}", Path("cells.lib").read_text())
    Path("my [cells]; 1.lib").write_text(text.replace('time_unit : "1ns"', 'time_unit : "100ps"'))
    mine = synth(*ENCODER, "--liberty", "my [cells]; 1.lib")
    assert mine["area"] == pytest.approx(usual["area"] / 8, rel=0.1)
    assert mine["gates"] == pytest.approx(usual["gates"], rel=0.1)
    assert mine["period_ns"] == pytest.approx(usual["period_ns"] / 10, rel=0.3)


def test_a_nand2_that_may_not_be_used_is_still_the_unit(monkeypatch):
    stand_in(monkeypatch, "sta", 'cp timed.v "$HERE"; exec $REAL "$@"')
    report = synth(*ENCODER, *write_library(dont_use=["NAND2"]))
    cells = re.findall(r"^ +([A-Z]\w+) _(?:ff)?\d+_ ", Path("timed.v").read_text(), re.M)
    assert "NAND2" not in cells and cells.count("DFF") == report["flip_flops"]
    assert report["area"] == sum(GATES[cell][2] if cell in GATES else FLIP_FLOP_AREA for cell in cells)
    assert report["gates"] == pytest.approx(report["area"] / NAND2_AREA, abs=0.5)


def test_an_output_that_drives_nothing_takes_no_power():
    usual = synth(*ENCODER, *write_library())
    assert synth(*ENCODER, *write_library(has_qn=True))["power_mw"] == pytest.approx(usual["power_mw"], rel=0.05)


@pytest.mark.slow
def test_the_board_says_that_its_activity_is_assumed():
    board = "--code 3,2 --errors-only --top board --target asic --total".split()
    assert "(not simulated)" in rssim("synth", *board, *write_library()).stdout


@pytest.mark.slow
def test_a_flip_flop_that_drives_many_gates_is_buffered():
    """One register enables most of the 400 flip-flops here. Unbuffered, that alone takes 80 delays."""
    report = synth(*"--code 15,13 --arch direct --interface plain --target asic --total".split(), *write_library())
    assert report["period_ns"] < 50 * DELAY


def test_the_default_library_is_osu018_where_debian_has_it():
    if HAS_OSU018:
        report = synth(*ENCODER)
        assert report["gates"] == round(report["area"] / 24) and 0.4 < report["period_ns"] < 3  # its NAND2X1
    else:
        assert "--liberty" in refusal("synth", *ENCODER)


def test_refusals(monkeypatch):
    def said(*options):
        return rssim("synth", *ENCODER, *options, status=2).stderr.splitlines()[-1]
    Path("empty.lib").write_text("not a library\n")
    assert "missing.lib" in refusal("synth", *ENCODER, "--liberty", "missing.lib")
    assert "empty.lib" in said("--liberty", "empty.lib")
    Path("empty.lib").write_text("")
    assert "empty.lib: cannot read it" in said("--liberty", "empty.lib")
    assert "cells.lib: it has no two-input NAND" in said(*write_library(leave_out=["NAND2"]))
    write_library()
    Path("volts.lib").write_text(Path("cells.lib").read_text().replace("voltage : 1;", "voltage : 0;"))
    assert "voltage" in said("--liberty", "volts.lib")
    assert "--target asic" in refusal("synth", *write_library())
    Path("yosys").symlink_to(shutil.which("yosys"))
    monkeypatch.setenv("PATH", str(Path.cwd()))
    assert "apt-get install opensta" in refusal("synth", *ENCODER)


def test_a_register_that_is_not_enabled_takes_no_clock():
    """A word of 9 bits comes every 70 cycles. In 7 of them it moves the remainder, the count and the output: 20 bits.
    The handshake has 3 bits with no enable, and the FIFO's second entry is never used."""
    free, costly = (synth(*ENCODER, *write_library(clock_edge_pj=energy), "--load", 0.1) for energy in (0, 1))
    clocks_a_word = (costly["energy_pj_per_bit"] - free["energy_pj_per_bit"]) * 9 / 2
    assert clocks_a_word == pytest.approx(20 * 7 + 3 * 70, rel=0.01)
    assert free["gated_power_mw"] == free["power_mw"]
    assert costly["energy_pj_per_bit"] == pytest.approx(costly["gated_power_mw"] * 1e9 / (50e6 * 9 / 70), rel=0.01)


@pytest.mark.slow
@pytest.mark.skipif(not HAS_OSU018, reason="the estimate is for osu018")
def test_the_energy_s_estimate_is_near_its_measure():
    """One design scatters more than the median, which `./run calibrate` measures."""
    link = "--code 13,9 --m 4 --arch elastic --errors-only --target asic --channel pam4 --point 2e-3".split()
    [run] = rssim_json("sim", *link)
    assert run["cost"]["energy_pj_per_bit"] == pytest.approx(synth(*link, "--total")["energy_pj_per_bit"], rel=0.3)


def test_the_energy_follows_the_errors_block_by_block():
    link = "--code 31,23 --m 5 --arch elastic --solvers 1 --lanes 2 --target asic --channel bsc --point".split()
    quiet, noisy = (rssim_json("sim", *link, point)[0]["cost"] for point in (1e-4, 2e-2))
    assert sum(block["energy_pj_per_bit"] for block in noisy["blocks"]) == pytest.approx(
        noisy["energy_pj_per_bit"], rel=1e-3)
    growth = {a["name"]: b["energy_pj_per_bit"] / a["energy_pj_per_bit"]
              for a, b in zip(quiet["blocks"], noisy["blocks"])}
    assert growth["syndrome"] < 1.2 and growth["solver"] > 5
    [explored] = [row for row in rssim_json("explore", *link, 2e-2, "--arch", "streaming") if row["recommended"]]
    [simulated] = rssim_json("sim", *explored["options"], *link[-5:], 2e-2)
    assert explored["block_energies"] == [{key: block[key] for key in ("name", "energy_pj_per_bit")}
                                          for block in simulated["cost"]["blocks"]]


@pytest.mark.parametrize("options, why", [
    ("--channel bsc --point 0.1", "needs --target asic"), ("--target asic --point 0.1", "--point needs --channel"),
    ("--target asic --top encoder --errors 1", "an encoder meets no errors"),
    ("--target asic --errors-only --channel erasure --point 0.1", "needs the erasure hardware")])
def test_traffic_that_cannot_be_used(options, why):
    assert why in refusal("synth", *options.split())
