"""The lesson page in Chromium: what it draws against the VCD of the same run, its controls, and its limits."""
import re
from pathlib import Path

import pytest
from browser import browser_fixture, page_fixture  # noqa: F401
from conftest import ROOT, refusal, rssim, solvers
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select
from vcd import edges

EXAMPLE = ROOT / "stimuli/worked-example.txt"

# Steps through every cycle. Gives what is drawn as [signal, cycle, text], and the signals that are lit in the circuits.
STEP_THROUGH = """
    const slider = document.querySelector("input[type=range]");
    const all = (selector) => [...document.querySelectorAll(selector)];
    const drawn = new Set(), lit = [];
    document.getElementById("start").click();
    for (let cycle = 0; cycle <= Number(slider.max); ++cycle) {
        for (const {dataset, textContent} of all("[data-signal]"))
            drawn.add([dataset.signal, dataset.cycle, textContent].join());
        const circuits = all("#circuits :is(.register, .chip b)[data-signal]");
        if (circuits.some((each) => each.dataset.cycle !== slider.value)) throw new Error("a circuit lags the slider");
        lit.push(circuits.map((each) => [each.dataset.signal, each.closest(".lit") !== null]));
        document.getElementById("step").click();
    }
    return [[...drawn].map((each) => each.split(",")), lit];
"""


def after_each_edge(path):
    """Entry c holds what edge c left. The last entry, -1, is what the reset left."""
    states = [dict(values) for values in edges(path)][3:]
    return states[1:] + states[:1]


def check_against_the_trace(page, html, vcd, within=""):
    page.open_file(html)
    Select(page.find("#notation")).select_by_visible_text("decimal")
    page.click("#unfold")
    drawn, circuits = page.driver.execute_script(STEP_THROUGH)
    trace = after_each_edge(vcd)
    for signal, cycle, text in drawn:
        value = trace[int(cycle)][signal]
        if signal.endswith(".state"):
            names = Path(vcd).with_suffix(".filters") / f"{signal.split('.')[-2]}_state.txt"
            value = names.read_text().splitlines()[value].split()[1]
        assert text == str(value), (signal, cycle)
    undrawn = r"^overview|\.(in|out)_|\.(intake|framer|\w+_deal|\w+_merge|\w+_column_\d+)\."
    registers = {name for name in trace[0] if "." in name and name.startswith(within) and not re.search(undrawn, name)}
    for cycle, shown in enumerate(circuits):
        # Of a frame, the column of the codeword that is followed.
        assert registers <= {re.sub(r"_column_\d+", "", signal) for signal, _ in shown}
        for signal, lit in shown:
            assert lit == (trace[cycle][signal] != trace[cycle - 1][signal]), (signal, cycle)
    return len(circuits)


@pytest.mark.parametrize("design", [
    *(pytest.param(f"--solver {solver}", marks=[] if solver == "bm" else pytest.mark.slow) for solver in solvers()),
    "--arch streaming", "--arch compact --interface plain", "--arch pipelined --lanes 2",
    pytest.param("--non-systematic --errors-only --stall 0.3", marks=pytest.mark.slow),
    "--arch pipelined --lanes 4 --errors-only --solver quotient --forney shared"])
def test_the_values_drawn_are_those_of_the_waveform(page, design):
    erasure = "" if re.search("pipelined|errors-only", design) else ",3:*"
    Path("two.txt").write_text(f"5 1 6 inject 1:6{erasure or ',5:2'}\n2 0 7 inject 0:1,2:4,6:3\n")
    rssim("sim", "two.txt", "--code", "7,3", *design.split(), "--vcd", "run.vcd", "--html", "run.html")
    assert check_against_the_trace(page, "run.html", "run.vcd") > 20
    assert page.text("#verdict").startswith("Word 2 fails.")


@pytest.mark.parametrize("lanes", [2, pytest.param(8, marks=pytest.mark.slow)])
def test_a_page_follows_each_codeword_of_a_whole_frame(page, lanes):
    """Symbols 1 and 9 of the frame are the second codeword's first and third."""
    Path("frame.txt").write_text("1 2 3 4 5 6 7 0 1 2 3 4 inject 1:6,9:2\n")
    rssim("sim", "frame.txt", "--code", "7,3", "--interleave", 4, "--arch", "pipelined", "--lanes", lanes,
          "--solvers", 2, "--vcd", "run.vcd", "--html", "run.html")
    page.open_file("run.html")
    assert page.text("#verdict").startswith("Codeword 2 ")
    assert check_against_the_trace(page, "run.html", "run.vcd", "decoder.") > 20
    assert page.text("#verdict").startswith("Codeword 4 is clean.")
    words = page.driver.execute_script("return run.words")
    assert [word["corrections"] for word in words] == [0, 2, 0, 0]
    assert [i for i in range(7) if words[1]["received"][i] != words[1]["output"][i]] == [0, 2]


def test_a_shared_solver_names_the_words_of_another_channel(page):
    rssim("sim", *"--arch elastic --lanes 5 --solvers 1 --channels 2 --errors 3 --words 4 --html run.html".split())
    page.open_file("run.html", "#cycle=26")
    assert "other channel" in page.all(".holds") and "NaN" not in page.text("body")


def test_a_page_passes_over_the_packets_that_fill_a_de_interleaver(page):
    Path("two.txt").write_text("5 1 6 inject 1:6\n2 0 7 inject 0:1,5:4\n")
    sentences = []
    for line in (["--convolutional", "3,3"], []):
        rssim("sim", "two.txt", "--code", "7,3", "--parity-xor", 5, "--max-errors", 1, *line, "--html", "run.html")
        page.open_file("run.html")
        sentences.append([page.text("#verdict"), page.text("#sentence").split(". ", 1)[1]])
    assert sentences[0] == sentences[1] and "The correction block changes symbol 1" in sentences[0][1]


def cycle_of(page):
    return int(page.find("#cycle").get_attribute("value"))


def press(page, key):
    page.find("body").send_keys(key)
    return cycle_of(page)


def test_the_worked_example_by_keyboard(page):
    rssim("explain", EXAMPLE, "-o", "example.html")
    assert not re.search(r"\b(src|href)=|url\([^#]", Path("example.html").read_text(encoding="utf-8"))
    page.resize(1366, 650)
    page.open_file("example.html")
    assert page.text("#sentence") == "Cycle 61. The correction block changes symbol 0: α12 + 1 = α11, which is right."
    assert page.box("#stage .formula")["bottom"] <= 650

    assert [press(page, key) for key in (Keys.HOME, Keys.RIGHT, Keys.RIGHT, Keys.LEFT)] == [0, 1, 2, 1]
    said = dict(page.driver.execute_script("""
        const text = (selector) => document.querySelector(selector).textContent;
        return Array.from({length: 40}, () => {
            dispatchEvent(new KeyboardEvent("keydown", {key: "n"}));
            return [Number(text("#table .current td")), text("#sentence")];
        });"""))
    assert all(text.startswith(f"Cycle {cycle}.") for cycle, text in said.items())
    assert [cycle for cycle in said if "channel hits" in said[cycle]] == [9, 14]
    assert [cycle for cycle in said if "finds a root" in said[cycle]] == [32, 40, 45]
    assert re.findall(r"discrepancy is (\w+)", " ".join(said.values())) == "α10 0 α11 0 α7 0".split()
    assert "3 corrections" in said[76] and press(page, "p") == 75

    for notation, hit, fixed in [("decimal", "15 10 14", "14 11 15"), ("binary", "1111 1010 1110", "1110 1011 1111")]:
        Select(page.find("#notation")).select_by_visible_text(notation)
        assert (page.all("#symbols .hit"), page.all("#symbols .fixed")) == (hit.split(), fixed.split())

    page.click("#start")
    page.click("#play")
    page.wait(lambda: cycle_of(page) >= 1)
    assert page.text("#play") == "Pause"


def test_a_picked_block_stays_in_view(page):
    rssim("explain", EXAMPLE, "-o", "example.html")
    page.open_file("example.html", "#cycle=5")
    assert page.text("#stage h2").startswith("Syndrome")
    page.click("#blocks button:nth-child(5)")
    assert [press(page, "n") for _ in range(3)] == [32, 40, 45]
    press(page, Keys.END)
    assert page.text("#stage h2").startswith("Chien")


@pytest.mark.parametrize("arguments, verdict", [
    ([ROOT / "stimuli/miscorrection.txt"], "Word 1 is miscorrected. The channel hit symbols 8, 9, 10 and 11"),
    ([EXAMPLE, "--word", 5], "Word 5 fails. The channel hit symbols 0, 3, 7 and 12"),
    (["x^14 + x^13 + x^12 + x^11"], "Word 1 fails. No codeword is near enough."),
    (["x^3 + x", "--arch", "direct", "--code", "15,11"], "Word 1 is corrected. The channel hit symbols 11 and 13."),
    (["x^3 + x", *"--arch direct --code 15,11 --errors-only=false --stages 2".split()], "Word 1 is corrected.")])
def test_the_verdict_comes_first_and_fits_a_phone(page, arguments, verdict):
    rssim("explain", *arguments, "-o", "word.html")
    page.resize(390, 800)
    page.open_file("word.html")
    assert page.text("main").startswith(verdict)
    assert page.driver.execute_script("return document.documentElement.scrollWidth <= innerWidth")


# For each cycle: the sentence, the name of the block in view, and whether the part that is spoken of is on the screen.
FOLLOW_THE_WORD = """
    return Array.from({length: run.last_cycle + 1}, (_, cycle) => {
        show({cycle});
        const box = (document.querySelector("#stage .spoken") || part("sentence")).getBoundingClientRect();
        return [part("sentence").textContent, document.querySelector("#stage h2").textContent,
            box.left >= 0 && box.right <= innerWidth && box.top >= 0 && box.bottom <= innerHeight];
    });
"""


@pytest.mark.parametrize("design", ["--arch streaming --solver euclid", "--arch direct --errors-only=false"])
def test_a_phone_shows_the_part_that_each_sentence_speaks_of(page, design):
    Path("two.txt").write_text("2 0 7 inject 0:1,2:4,6:3\n5 1 6 inject 1:6,5:2\n")
    rssim("sim", "two.txt", "--code", "7,3", *design.split(), "--html", "run.html")
    page.resize(390, 660)
    page.open_file("run.html")
    for sentence, title, in_view in page.driver.execute_script(FOLLOW_THE_WORD):
        assert in_view and re.match(r"Cycle \d+, (word \d)\.", sentence)[1] == title[-6:], (sentence, title)


@pytest.mark.parametrize("stages", [1, 5])
def test_the_direct_page_never_loses_its_word(page, stages):
    rssim("sim", *"--words 1 --code 15,11 --arch direct --inject 3:1,7:2 --html run.html --stages".split(), stages)
    page.open_file("run.html")
    said = [sentence for sentence, _, _ in page.driver.execute_script(FOLLOW_THE_WORD)]
    assert all(re.search("encoder|channel|syndrome|solver|locator|Forney|Chien|correction|leaves", each) and
               not re.search("idle|No gate|not reached", each) for each in said), said


def test_a_failed_word_leaves_with_no_other_word_in_view(page):
    rssim("sim", ROOT / "stimuli/failure.txt", "--html", "run.html")
    page.open_file("run.html", "#cycle=76")
    assert page.text("#sentence") == "Cycle 76, word 1. The last symbol leaves, with the status: failed."
    assert page.all("#stage h2") == ["Output word 1"] and page.all("#stage .fixed") == []


def test_long_rows_fold(page):
    rssim("explain", "x^200 + a^7 x^31", "--code", "ccsds", "-o", "long.html")
    page.open_file("long.html", "#cycle=100")
    assert len(page.all("#stage .register")) < 10 and len(page.all("#symbols .received")) < 20
    assert page.all("#symbols .hit") == ["1", "α7"]
    page.click("#unfold")
    assert (len(page.all("#stage .register")), len(page.all("#symbols .received"))) == (32, 255)


def test_the_uart_lesson_goes_from_bit_to_bit(page):
    page.open_file(ROOT / "waves/uart.html")
    page.click("#blocks button")
    said = [(press(page, "n"), page.text("#sentence")) for _ in range(13)]
    bits = [(cycle, text[-2]) for cycle, text in said if "reads bit" in text]
    assert {later - earlier for (earlier, _), (later, _) in zip(bits[:3], bits[1:])} == {16}
    assert any("hands on the byte 0x05" in text for _, text in said)


def test_a_long_run_is_cut_with_a_notice(page):
    assert "ends at cycle 181, after 8 words" in rssim("sim", "--errors", 1, "--html", "cut.html").stderr
    page.open_file("cut.html")
    assert "after 8 words" in page.text("#cut") and len(page.all("#words button")) == 8


@pytest.mark.parametrize("options, said", [("--model tlm", "--model cycle"), ("--slips 0.1", "whole codewords"),
                                           ("--html nowhere/x.html", "nowhere"), ("--vcd x.html", "two outputs")])
def test_refusals(options, said):
    assert said in refusal("sim", "--html", "x.html", *options.split())
    assert not list(Path().iterdir())


def test_a_word_too_large_for_a_page_is_refused():
    word = " ".join(map(str, range(1200)))
    assert "--vcd" in refusal("explain", "--code", "1200,700", "--solver", "ribm", "-o", "large.html", stdin=word)
    assert not Path("large.html").exists()


@pytest.mark.parametrize("options, where, said", [
    ("--words 1 --inject 0:*,1:*,2:*,3:*,4:*,7:3", "#sentence", "The solver fails the word: the syndromes need more"),
    ("--words 1 --inject 5:1 --puncture 0,1", "main", "hit symbol 5, and puncturing left out symbols 9 and 10"),
    ("--words 1 --inject 0:1 --interleave 2", "main", "Codeword 1 is corrected"),
    ("--words 1 --inject 3:1 --interface plain", "#sentence", "changes symbol 3"),
    ("--words 1 --inject 3:1 --message-only --statistics", "#sentence", "changes symbol 3"),
    ("--words 1 --inject 1:1 --variable length", "main", "The channel hit symbol 1. The decoder puts it right"),
    ("--words 1 --inject 1:1 --variable both --arch compact", "main", "The channel hit symbol 1"),
    ("--words 1 --inject 3:1 --code 15,11 --arch direct", "#sentence", "changes symbol 3"),
    ("--words 1 --inject 0:*,1:*,2:*,3:*,4:*,5:*,6:*", "#sentence", "7 erasures are too many for 6 parity symbols"),
    # The generator's coefficients.
    ("--words 1 --inject 8:1,9:7,10:9,11:3,12:12,13:10,14:12", "#verdict",
     "that made another codeword. The decoder changes nothing")])
def test_a_page_opens_on_the_true_cause(page, options, where, said):
    rssim("sim", *options.split(), "--html", "word.html")
    page.open_file("word.html")
    assert said in page.text(where)


def test_a_page_that_a_reset_cuts_off_costs_no_other_output():
    done = rssim("sim", "--words", 3, "--resets", 20, "--html", "x.html", "--vcd", "x.vcd", status=2)
    assert "no page" in done.stderr and "latency" in done.stdout and Path("x.vcd").exists()
