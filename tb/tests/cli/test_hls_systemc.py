"""`hls` in the SystemC style: what a project holds, its benches, and the edits that it invites."""
import random
import re
import shutil
from pathlib import Path

import pytest
from conftest import ROOT, refusal, rssim, rssim_json
from rtl_checks import build_hls, shell

STREAMING = "--code 15,11 --arch streaming --top decoder".split()


def edit(folder="hls", **constants):
    design = Path(folder, "design.h")
    for name, value in constants.items():
        text, count = re.subn(rf"(constexpr unsigned {name} = )[^;]*", rf"\g<1>{value}", design.read_text())
        assert count == 1, name
        design.write_text(text)


def take_words(*options):
    rssim("hls", "-o", "other", *options)
    for words in Path("other/bench").glob("*.words"):
        shutil.copy(words, "hls/bench")


@pytest.mark.parametrize("options", ["", "--solver euclid --fold 3 --lanes 3 --solvers 2"])
def test_a_streaming_decoder_has_only_its_own_blocks_in_3000_lines(options):
    rssim("hls", "-o", "hls", *STREAMING, *options.split())
    sources = {path.relative_to("hls"): path.read_text() for path in Path("hls").rglob("*")
               if path.suffix in (".h", ".cpp")}
    text = "".join(sources.values())
    assert text.count("\n") <= 3000
    assert re.search(r"unsigned fold =.*run `rssim hls` again.*unsigned lanes =", sources[Path("design.h")], re.S)
    assert not re.search(r"\b(Encoder|Ribm|StagedChien|Located|Uart\w*|describe|show_registers)\b(?= ?[({:;])", text)
    # Each line of a block is one of the source that rssim simulates, in the same order.
    blocks = [name for name in sources if name.parts[:2] == ("models", "blocks")]
    assert Path("models/blocks/syndrome/syndrome.cpp") in blocks
    for name in blocks:
        own = iter((ROOT / name).read_text().splitlines())
        assert all(line in own for line in sources[name].splitlines() if line), name


def test_each_size_stands_once():
    rssim("hls", "-o", "hls", "--code", "239,211", "--m", 8, "--arch", "streaming", "--solver", "ribm", "--fold", 19)
    text = re.sub("//.*", "", "".join(path.read_text() for path in Path("hls").rglob("*.h")))
    assert [len(re.findall(rf"\b{size}\b", text)) for size in (239, 211, 28, 19, "0x11d")] == [1, 1, 0, 1, 1]


@pytest.mark.parametrize("options, first, second", [
    ("--arch streaming --solver ribm2", (255, 239), (255, 223)),
    ("--arch streaming --solver ribm2", (255, 223), (255, 251)),
    ("--arch pipelined --solver ribm --lanes 16 --solvers 16", (31, 15), (255, 239))])
def test_the_delay_fifo_keeps_the_rate_with_another_code_and_wastes_no_word(options, first, second):
    design = [*options.split(), "--m", 8, "--code"]
    rssim("hls", "-o", "hls", "--top", "decoder", *design, "%d,%d" % first)
    edit(length=second[0], message=second[1])
    said = refusal("sim", *design, "%d,%d" % second, "--delay-depth", 1)
    beats, fewest = map(int, re.search(r"word's (\d+) beats; (\d+) keep the rate", said).groups())
    Path("hls/check.cpp").write_text('#include "design.h"\nusing rssim::fixed::delay_depth;\n'
                                     f"static_assert(delay_depth >= {fewest} && delay_depth < {fewest + beats});\n")
    status, said = shell("c++ -std=c++17 -fsyntax-only check.cpp", "hls")
    assert status == 0, said


@pytest.mark.parametrize("length", [31, 32])
def test_the_delay_line_of_an_edited_compact_decoder_is_as_deep_as_that_of_the_rtl(length):
    design = "--arch compact --top decoder --m 6 --code".split()
    rssim("hls", "-o", "hls", *design, "15,11")
    edit(length=length, message=length - 4)
    rssim("rtl", "-o", "rtl", *design, f"{length},{length - 4}")
    last = re.search(r"words \[0:(\d+)\]", Path("rtl/verilog/rs_delay_memory_ram.v").read_text())[1]
    Path("hls/check.cpp").write_text(f'#include "design.h"\nstatic_assert(rssim::fixed::delay_depth == {last} + 1);\n')
    status, said = shell("c++ -std=c++17 -fsyntax-only check.cpp", "hls")
    assert status == 0, said


def random_design(draw):
    """Of the designs whose code and fold may be edited: its options, and two codes with a fold for each."""
    architecture = draw.choice(["staged", "streaming", "compact", "pipelined"])
    solver = "ribm" if architecture == "compact" else draw.choice(["ribm", "euclid"])
    options = ["--arch", architecture, "--solver", solver, "--interface", draw.choice(["plain", "axi"]),
               *draw.choice([[], ["--errors-only"]]), "--top", "decoder"]
    if architecture in ("streaming", "pipelined"):
        options += ["--lanes", draw.randint(1, 4), "--solvers", draw.randint(1, 2)]
    codes = []
    for m, poly in draw.sample([(3, 0xb), (4, 0x19), (5, 0x25), (8, 0x187), (12, 0x1053)], 2):
        n = draw.randint(4, min(2 ** m - 1, 24))
        codes.append({"length": n, "message": n - draw.randint(1, min(n - 1, 6)), "symbol_bits": m, "poly": poly,
                      "fcr": draw.randint(0, 3), "prim": draw.randint(1, 2), "fold": draw.randint(1, 5)})
    return options, codes


def options_of(code):
    return ["--code", f"{code['length']},{code['message']}", "--m", code["symbol_bits"],
            *(word for name in ("poly", "fcr", "prim", "fold") for word in (f"--{name}", code[name]))]


def check_a_change_of_code(seed):
    options, (first, second) = random_design(random.Random(seed))
    rssim("hls", "-o", "hls", *options, *options_of(first))
    edit(**second)
    status, said = build_hls(tests="-R words")
    assert status != 0 and "Run `rssim hls` for that code" in said, said
    take_words(*options, *options_of(second))
    status, said = build_hls(tests="-E cycles")
    assert status == 0 and said.count("PASS:") == 2, said


@pytest.mark.parametrize("seed", [5, 9])
def test_a_random_design_works_with_another_code_and_fold(seed):
    check_a_change_of_code(seed)


@pytest.mark.parametrize("options, constants, cause", [
    ("", {"length": 16}, "length must be below 2^symbol_bits"),
    ("", {"message": 15}, "message must be from 1 to length - 1"),
    ("", {"symbol_bits": 5}, "poly must have the degree symbol_bits"),
    ("", {"poly": 0x15}, "poly must be irreducible, and alpha primitive"),
    ("", {"poly": 0x1f}, "poly must be irreducible, and alpha primitive"),
    ("", {"prim": 3}, "two of a word's symbols would have the same locator"),
    ("", {"delay_depth": 14}, "the delay FIFO must hold a word"),
    ("--lanes 8", {"length": 7, "message": 3}, "a word must have a symbol for each lane"),
    ("--lanes 5 --interface dense", {"length": 14}, "the lanes must divide a packet"),
    ("--arch staged", {"lanes": 2}, "this architecture has only one lane"),
    ("--arch direct", {"message": 13}, "the direct decoder's lanes and blocks suit only this code"),
    ("--interleave 2", {"message": 9}, "the sizes of the core's framing suit only this code")])
def test_an_edit_that_cannot_work_says_why(options, constants, cause):
    rssim("hls", "-o", "hls", "--code", "15,11", *([] if "--arch" in options else ["--arch", "streaming"]),
          "--top", "decoder", *options.split())
    edit(**constants)
    status, said = shell("c++ -std=c++17 -fsyntax-only -I. -x c++ models/codec/code.h", "hls")
    assert status != 0 and cause in re.search("error: .*", said)[0], said


def test_the_example_solver_drops_in_and_only_the_cycle_exact_bench_sees_its_timing():
    rssim("hls", "-o", "hls", *STREAMING, "--solver", "ribm")
    shutil.copy(ROOT / "tb/examples/own-solver/ibm.h", "hls")
    Path("hls/solver.h").write_text('#pragma once\n#include "ibm.h"\nusing ChosenSolver = Ibm;\n')
    edit(delay_depth="2 * beats")
    said = build_hls()[1]
    assert re.findall(r"Test +#\d: rs_decoder_(\w+) [. *]+(\w+)", said) == [
        ("words", "Passed"), ("stalled", "Passed"), ("cycles", "Failed")], said
    # It takes as many cycles as Berlekamp-Massey.
    (report,) = rssim_json("sim", *STREAMING[:-2], "--solver", "bm")
    assert f"latency {report['latency_cycles']} cycles; 15 cycles a word" in said

    words = Path("hls/bench/rs_decoder.words")
    words.write_text(re.sub(r"\nout (\d+)", lambda found: f"\nout {int(found[1]) ^ 1}", words.read_text(), count=1))
    status, said = build_hls(tests="-R words")
    assert status != 0 and "in word 1, symbol 0" in said, said
