"""Proofs of every architecture, and of long codes."""
import pytest
from conftest import solvers
from proof_checks import DECODING, HANDSHAKE, edited, only, results

ARCHITECTURES = ["staged", "streaming", "compact", "pipelined"]
SMALL = [f"--code 7,3 --arch {arch}" for arch in [*ARCHITECTURES, "direct"]]
SMALL += [f"--code 7,3 --arch {arch} --errors-only" for arch in ARCHITECTURES]
SMALL += [f"--code 7,3 --arch streaming --solver {solver}" for solver in solvers()]
SMALL += ["--code 7,3 --non-systematic --fcr 0", "--code 7,2 --arch streaming --lanes 3 --solvers 2",
          "--code 7,4 --arch pipelined --lanes 4", "--code 6,4 --m 8 --basis dual --arch compact",
          "--code 15,9 --arch compact --errors-only", "--code 15,13 --arch compact",
          "--code 255,239 --top encoder", "--code 63,55 --arch pipelined --lanes 16 --top encoder"]
CORES = [f"--code 7,3 --arch {arch} --interface axi" for arch in [*ARCHITECTURES, "direct"]]
CORES += [f"--code 7,3 --arch compact {option}" for option in
          ("--variable both", "--variable parity --message-only", "--puncture 1", "--statistics", "--interleave 2")]
LONG = "--code 255,239 --arch compact --errors-only --interface plain --top decoder".split()


@pytest.mark.parametrize("options", SMALL)
def test_every_property_is_proved(options):
    assert set(results(*options.split(), "--interface", "plain").values()) == {"proved"}


@pytest.mark.parametrize("options", CORES)
def test_a_core_s_handshake_and_data(options):
    for top, data in [("encoder", ["misframing", "encodes"]),
                      ("decoder", [name for name in DECODING if "direct" not in options or "errors" in name])]:
        names = HANDSHAKE + data
        assert results(*options.split(), "--top", top, *only(*names)) == dict.fromkeys(names, "proved")


@pytest.mark.parametrize("arch", [*ARCHITECTURES, "direct"])
def test_every_property_of_a_small_core_is_proved(arch):
    assert set(results("--code", "7,3", "--arch", arch).values()) == {"proved"}


@pytest.mark.parametrize("options", ["--code 7,6", "--code 7,5", "--code 7,4 --stages 1", "--code 7,3 --stages 5"])
def test_every_property_of_the_direct_decoder_with_erasures_is_proved(options):
    found = results(*options.split(), *"--arch direct --errors-only=false --interface plain".split())
    assert set(found.values()) == {"proved"} and set(DECODING) <= set(found)


@pytest.mark.parametrize("arch", ARCHITECTURES)
def test_the_handshake_of_rs_255_239(arch):
    found = results("--code", "255,239", "--arch", arch)
    assert [found[name] for name in [*HANDSHAKE, "corrects_errors"]] == ["proved", "proved", "skipped"]


def test_the_reset_and_the_registers_of_a_ccsds_core():
    rules = ["handshake_reset", "handshake_registers"]
    options = "--code ccsds --interleave 5 --arch compact --errors-only --statistics".split()
    assert results(*options, *only(*rules)) == dict.fromkeys(rules, "proved")


@pytest.mark.parametrize("module, old, new, refuted", [
    ("rs_syndrome", "times_a2(syndrome_1)", "times_a3(syndrome_1)", "corrects_errors"),
    ("rs_decoder", ".out_ready(m_axis_tready)", ".out_ready(1'b1)", "handshake_hold"),
    ("rs_decoder", "tvalid = correction_out_valid;", "tvalid = correction_out_valid & m_axis_tready;", "progress"),
    ("rs_decoder", "s_axis_tready = ready;", "s_axis_tready = 1'b1;", "corrects_errors"),
    ("rs_decoder", "failed = correction_out_failed;", "failed = 1'b0;", "detects_errors"),
])
def test_a_fault_in_rs_255_239_is_refuted(module, old, new, refuted):
    assert results(*edited(LONG, module, old, new), status=1)[refuted] == "refuted"


def test_a_proof_that_is_asked_for_by_name_is_tried():
    plain = "--code 63,61 --arch compact --interface plain".split()
    assert results(*plain, *only("framing")) == {"framing": "proved"}
