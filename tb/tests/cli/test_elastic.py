"""The elastic decoder and its channels. unit/elastic_test.cpp has their timing."""
import re
from collections import Counter
from pathlib import Path

import pytest
from conftest import refusal, rssim, rssim_json
from rtl_checks import check_rtl, shell

ELASTIC = ["--arch", "elastic"]
CODEWORD = "14 6 5 2 10 11 6 1 11 14 9 0 11 15 1"


@pytest.mark.parametrize("options", [
    "--lanes 5 --solvers 3 --queue-depth 5",
    "--code 15,7 --lanes 8 --solvers 4 --errors-only --forney shared --channels 3 --max-errors 3",
    "--code 15,10 --lanes 15 --solvers 3 --forney shared",
    "--code 7,2 --errors-only --interleave 4 --lanes 2",
])
def test_the_rtl_does_what_the_model_does(options):
    check_rtl([*ELASTIC, *options.split(), "--top", "decoder"], ["rs_decoder"])


def test_the_one_forney_unit_is_in_time_for_the_root_that_waits_longest():
    """Eight roots in a word's last beat, then eight in the next one's first, and then words of one root each."""
    places = [range(24, 32), range(8), *([i] for i in range(0, 32, 5))] * 3
    Path("words.txt").write_text("".join(
        "0 " * 16 + "inject " + ",".join(f"{i}:{i + 1}" for i in each) + "\n" for each in places))
    design = "--code 32,16 --m 6 --lanes 8 --solvers 5 --errors-only --forney shared"
    (report,) = rssim_json("sim", "words.txt", *ELASTIC, *design.split())
    assert (report["corrected"], report["mismatches"], report["cycles_per_word"]) == (len(places), 0, 4)


def test_tlm_knows_which_failed_words_stop_the_solver_early():
    """Now and then the syndromes of four errors are those of one, in a symbol that the shortened code lacks."""
    options = [*ELASTIC, *"--code 6,2 --m 4 --lanes 6 --solvers 1 --errors-only --errors 4 --words 3000".split()]
    (timed,), (clocked,) = (rssim_json("sim", *options, "--model", model) for model in ("tlm", "cycle"))
    assert (timed["cycles"], timed["latency"]) == (clocked["cycles"], clocked["latency"])


IDLE_BENCH = """
module idle;
    reg clk = 0, rst = 1, valid = 0;
    reg [19:0] data = 0;
    rs_decoder dut(.clk(clk), .rst(rst), .s_axis_tvalid(valid), .s_axis_tdata(data), .s_axis_tlast(1'b0),
                   .s_axis_tuser(5'b1), .m_axis_tready(1'b1));
    always #1 clk = !clk;
    always @(negedge clk) data = $random;
    initial begin
        #4 rst = 0; valid = 1;
        #26 valid = 0;
        #300 $dumpfile("idle.vcd"); $dumpvars(0, dut);
        #40 $finish;
    end
endmodule
"""


@pytest.mark.parametrize("design, still", [("elastic", True), ("elastic --forney shared", True), ("pipelined", False)])
def test_no_register_moves_once_the_words_have_left(design, still):
    """Though the data at the port goes on changing."""
    rssim("rtl", "-o", "out", "--arch", *design.split(), *"--lanes 5 --interface plain --top decoder".split())
    Path("out/idle.v").write_text(IDLE_BENCH)
    assert shell("iverilog -o idle -s idle idle.v verilog/*.v && vvp idle", "out")[0] == 0
    head, _, changes = Path("out/idle.vcd").read_text().partition("$dumpvars")
    head = re.sub(r"\$scope function.*?\$upscope", "", head, flags=re.S)
    registers = dict(re.findall(r"\$var reg \d+ (\S+) (\w+)", head))
    values = Counter(code for _, code in set(re.findall(r"^(b\w+ |[01x])(\S+)$", changes, re.M)))
    moved = {name for code, name in registers.items() if values[code] > 1}
    assert len(registers) > 50 and (not moved) == still, moved


def test_each_channel_has_its_own_ports_and_adds_to_the_throughput():
    rssim("rtl", "-o", "out", *ELASTIC, "--channels", 2)
    ports = re.findall(r"^\| `(\w+)_tdata`", Path("out/README.md").read_text(), re.M)
    assert ports == ["s_axis", "m_axis", "s0_axis", "s1_axis", "m0_axis", "m1_axis"]  # the encoder has one
    (report,) = rssim_json("sim", *ELASTIC, "--channels", 3, "--errors", 1)
    assert (report["words"], report["cycles_per_word"], report["throughput_mbps"]) == (100, 15, 3 * 120)


def test_a_design_file_keeps_the_queue_and_the_channels():
    first = rssim("sim", *ELASTIC, "--channels", 2, "--queue-depth", 7, "--save-design", "d.toml").stdout
    assert "queue of 7, 2 channels" in first and rssim("sim", "--design", "d.toml").stdout == first


@pytest.mark.parametrize("command, cause", [
    ("sim --channels 2", "only the elastic decoder takes --channels"),
    ("sim --arch pipelined --queue-depth 4", "only the elastic decoder takes --queue-depth"),
    ("sim --arch elastic --queue-depth 1", "from 2 to 256"),
    ("sim --arch elastic --channels 17", "from 1 to 16"),
    ("sim --arch elastic --lanes 4294967295", "from 1 to 15"),
    ("sim --arch elastic --fold 2", "does not fold"),
    ("sim --arch elastic --variable length", "not built together with --variable"),
    ("sim --arch elastic --convolutional 3,5", "not built together with --convolutional"),
    ("sim --arch elastic --channels 2 --interface plain", "--channels needs ports that tlast frames"),
    ("sim --arch elastic --channels 2 --interleave 2", "not built together with --interleave"),
    ("sim --arch elastic --channels 2 --statistics", "not built together with --statistics"),
    ("sim --arch elastic --channels 2 --board", "takes no --channels"),
    ("prove --arch elastic --channels 2 --top decoder", "skips a design with --channels"),
])
def test_what_is_not_built_is_refused(command, cause):
    assert cause in refusal(*command.split())


def test_channels_are_not_sent_to_the_plain_ports_which_they_cannot_have():
    assert "--interface plain" not in refusal(*"sim --arch elastic --channels 2 --interleave 2".split())


def test_explain_says_how_many_steps_a_word_needs():
    def said(word):
        return " ".join(rssim("explain", "-", *ELASTIC, stdin=word).stdout.split())

    assert "it skips the solvers" in said(CODEWORD) and "Solver (ribm)" not in said(CODEWORD)
    one_error = said("15" + CODEWORD[2:])
    assert "needs 2 of the 6 steps" in one_error and "σ(x) = 1 + α^14 x" in one_error


def test_400g_needs_three_solvers_and_has_the_lower_latency():
    link = "--code kp4 --lanes 136 --errors-only --channel bsc --point 2.4e-4 --model tlm --words 3000".split()
    (steady,) = rssim_json("sim", *ELASTIC, *link)
    assert sum(block["name"].startswith("solver") for block in steady["blocks"]) == 3
    assert steady["cycles_per_word"] < 4.01
    fixed, elastic = (rssim_json("sim", "--arch", arch, *link, "--load", 0.85)[0] for arch in ("pipelined", "elastic"))
    assert elastic["latency"]["mean"] <= 0.65 * fixed["latency"]["mean"]
