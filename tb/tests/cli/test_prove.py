"""`prove`, on the smallest designs. `./run long` has every architecture, and long codes."""
import re
from pathlib import Path

import pytest
from conftest import refusal, rssim, rssim_json
from proof_checks import HANDSHAKE, PATIENT, RULES, edited, findings, only, results

COMPACT = "--code 7,3 --arch compact --top decoder".split()
DIRECT = "--code 7,3 --arch direct --top decoder".split()
ENCODER = "--code 7,3 --top encoder".split()
CORE = "--code 3,1 --arch compact --statistics --name my --top decoder".split()
VALID = "assign m_axis_tvalid = fifo_full_0;"


@pytest.mark.parametrize("options, about_data", [
    (COMPACT, ["corrects_errors", "corrects_erasures"]),
    (DIRECT, ["corrects_errors"]),
    ("--code 7,4 --arch streaming --lanes 3 --non-systematic --top encoder".split(), ["encodes"]),
    (CORE, ["handshake_registers", "corrects_errors", "corrects_erasures"]),
    ("--code 6,3 --arch compact --variable both --top encoder".split(), ["encodes"]),
], ids=["compact", "direct", "encoder", "core", "variable"])
def test_every_property_is_proved(options, about_data):
    assert results(*options) == dict.fromkeys(RULES + about_data, "proved")


def test_a_wrong_constant_gets_a_word_that_the_software_decodes():
    options = edited(COMPACT, "rs_syndrome", "times_a2(syndrome_1)", "times_a3(syndrome_1)")
    example = findings(*options, *only("corrects_errors"), status=1)["corrects_errors"]["counterexample"]
    (decoded,) = rssim_json("decode", "--code", "7,3", stdin=" ".join(map(str, example["received"])))
    assert decoded["codeword"] == example["expected"]
    assert example["output"] != example["expected"] or "failed 1" in example["fault"]


def test_one_erasure_pattern_in_thousands_is_found():
    row = "{erasure_3, erasure_2, erasure_1, erasure_0}"
    rare = "next_erasures == 3'd4 && result_syndrome == 12'o5555"
    options = edited(COMPACT, "rs_syndrome", f"= {row};", f"= {rare} ? 12'd0 : {row};")
    found = findings(*options, *only("corrects_errors", "corrects_erasures"), status=1)
    assert found["corrects_errors"]["result"] == "proved"
    assert len(found["corrects_erasures"]["counterexample"]["erasures"]) == 4


def test_one_message_in_all_is_found():
    """Its symbols do not cancel in the algebra, so it takes the SAT solver."""
    codeword = [1, 1, 7, 0, 7, 6, 0]
    packed = "".join(map(str, reversed(codeword)))
    options = edited(DIRECT, "rs_decoder", "m_axis_tdata = decoded_data;",
                     f"m_axis_tdata = decoded_data == 21'o{packed} ? 21'd0 : decoded_data;")
    example = findings(*options, *only("corrects_errors"), status=1)["corrects_errors"]["counterexample"]
    assert (example["expected"], example["output"]) == (codeword, [0] * 7)


@pytest.mark.parametrize("old, new, refuted", [
    (VALID, "assign m_axis_tvalid = 1'b0;", ["progress", "encodes"]),
    (VALID, "assign m_axis_tvalid = fifo_full_0 & m_axis_tready;", ["progress", "encodes"]),
    (VALID, "assign m_axis_tvalid = 1'b1;", ["handshake_reset", "handshake_hold", "framing", "encodes"]),
    ("fifo_full_0 & m_axis_tready;", "fifo_full_0;", ["handshake_hold", "framing", "progress", "encodes"]),
    ("assign ready = awake", "assign ready = 1'b0", ["progress", "encodes"]),
    ("m_axis_tlast = fifo_last_0;", "m_axis_tlast = 1'b0;", ["framing", "encodes"]),
    ("= times_a1(feedback)", "= times_a3(feedback)", ["encodes"]),
    ("            remainder_2 <= 3'd0;", "", ["encodes"]),
], ids=["silent", "waits for ready", "always valid", "ignores ready", "never ready", "no last", "constant", "no reset"])
def test_each_fault_refutes_its_properties(old, new, refuted):
    found = results(*edited(ENCODER, "rs_encoder", old, new), *only(*refuted), status=1)
    assert found == dict.fromkeys(refuted, "refuted")


@pytest.mark.parametrize("port, fault, refuted", [
    ("m_axis_tvalid", "fifo_full_0 & ~armed", ["handshake_hold", "progress", "encodes"]),
    ("m_axis_tvalid", "fifo_full_0 | armed & ~awake", ["handshake_reset"]),
    ("m_axis_tlast", "fifo_last_0 & ~armed", ["framing"]),
], ids=["falls silent", "valid in reset", "loses last"])
def test_the_provers_find_what_one_beat_in_four_billion_sets_off(port, fault, refuted):
    wide = "--code 5,4 --m 16 --arch streaming --lanes 2 --top encoder".split()
    trap = "reg armed; always @(posedge clk) armed <= s_axis_tdata == 32'h12345678 || armed && !rst;"
    options = edited(wide, "rs_encoder", f"assign {port} = {fault.split()[0]};", f"{trap} assign {port} = {fault};")
    assert results(*options, *only(*refuted), status=1) == dict.fromkeys(refuted, "refuted")


@pytest.mark.parametrize("module, old, new, refuted", [
    ("my_counters", "bvalid & ~s_axi_bready", "1'b0", "handshake_hold"),
    ("my_counters", "s_axi_rvalid = rvalid;", "s_axi_rvalid = 1'b0;", "handshake_registers"),
    ("my_decoder", "m_axis_tkeep = packed_keep;", "m_axis_tkeep = 1'b0;", "corrects_errors"),
    ("my_decoder", ", packed_lowered}", ", packed_raised}", "corrects_errors"),
    ("my_framer", "dropping <= ~in_last;", "dropping <= 1'b0;", "framing"),
], ids=["write response", "read response", "keep", "bit counts", "long packet"])
def test_a_fault_in_a_core_is_refuted(module, old, new, refuted):
    assert results(*edited(CORE, module, old, new), *only(refuted), status=1) == {refuted: "refuted"}


def test_the_search_finds_a_fault_that_only_back_pressure_shows():
    options = edited(COMPACT, "rs_decoder", "s_axis_tready = ready;", "s_axis_tready = ready | ~m_axis_tready;")
    assert results(*options, "--time-limit", 0.001, status=1)["any_traffic"] == "refuted"


def test_a_counterexample_is_a_table_and_a_waveform():
    options = edited(ENCODER, "rs_encoder", "fifo_full_0 & m_axis_tready;", "fifo_full_0;")
    said = rssim("prove", *options, *PATIENT, *only("handshake_hold"), "--vcd", "fault.vcd", status=1).stdout
    cycle = re.search(r"in cycle (\d+), m_axis_t\w+ (fell|changed) before its beat was taken", said)[1]
    rows = {line.split()[0]: line.split()[1:] for line in said.splitlines() if line.strip()}
    assert rows["cycle"][-1] == cycle
    assert (rows["m_axis_tvalid"][-2], rows["m_axis_tready"][-2]) == ("1", "0")
    assert Path("fault.vcd").read_text().count("\n0c\n") == int(cycle) + 1


def test_what_runs_out_of_time_is_unknown():
    found = findings(*COMPACT, "--time-limit", 0.001, *only("framing", "corrects_erasures"))
    assert {line["result"] for line in found.values()} == {"unknown"}
    assert all("--time-limit" in line["reason"] for line in found.values())


def test_it_proves_the_folder_of_another_run_and_refutes_another_code():
    rssim("rtl", "-o", "a b;c", *ENCODER)
    assert set(results(*ENCODER, "--rtl", "a b;c", *only(*HANDSHAKE, "encodes")).values()) == {"proved"}
    assert results(*ENCODER, "--fcr", 2, "--rtl", "a b;c", *only("encodes"), status=1) == {"encodes": "refuted"}


@pytest.mark.parametrize("old, new, said", [
    ("posedge clk", "negedge clk", "rising edge of clk"),
    ("posedge clk", "posedge s_axis_tlast", "rising edge of clk"),
    ("assign last = ", "assign last = ~last & ", "combinational loop, in or before "),
    (VALID, VALID + " assign m_axis_tvalid = ~parity;", "two drivers: "),
    ("assign last = ", "assign last = = ", "rs_encoder.v:"),
    ("[2:0] s_axis_tdata", "[3:0] s_axis_tdata", "no 3-bit input s_axis_tdata"),
])
def test_verilog_that_it_cannot_model_is_refused(old, new, said):
    assert said in refusal("prove", *edited(ENCODER, "rs_encoder", old, new))


def test_other_refusals(monkeypatch):
    assert "decoder, encoder" in refusal("prove", "--top", "board")
    rssim("rtl", "-o", "mine", *ENCODER)
    assert "input" in refusal("prove", *ENCODER, "--rtl", "mine", "--vcd", "mine/verilog/rs_encoder.v")
    assert "nowhere/verilog" in refusal("prove", "--rtl", "nowhere")
    assert "encodes" in refusal("prove", *ENCODER, *only("corrects_errors"))
    monkeypatch.setenv("PATH", "/nowhere")
    assert "apt-get install yosys" in refusal("prove")
