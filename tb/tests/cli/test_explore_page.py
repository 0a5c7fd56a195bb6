"""The explorer's page, in Chromium."""
import base64
import re
import shlex
from pathlib import Path

from browser import browser_fixture, page_fixture  # noqa: F401
from conftest import rssim
from selenium.webdriver import ActionChains, Keys

LIMITS = ["--code", "15,9", "--min-throughput", 200, "--max-latency", 40, "--max-luts", 1500]


def show(page, *options, status=0):
    rssim("explore", *options, "--html", "page.html", status=status)
    page.open_file("page.html")


def column(page, heading):
    place = page.all("#designs th").index(heading) + 1
    return page.all(f"#designs tbody tr:not([hidden]) td:nth-child({place})")


def test_it_argues_for_its_answer(page):
    show(page, *LIMITS)
    winner = page.text("#chosen h2")
    assert f"Recommended: {winner}:" in page.text("#answer")
    assert len(page.all("#area-against-throughput .guide")) == 2 and page.all(".callout")[0].startswith("recommended")
    assert "not routed" in page.text("#chosen dl") and "at the median" in page.text("#accuracy")
    verdicts = column(page, "why it wins or loses")
    assert verdicts[0].startswith("the smallest") and all(verdicts) and any("below 200" in each for each in verdicts)
    rssim(*shlex.split(page.text("#command"))[1:])
    assert winner.split(", ", 1)[1] in Path("decoder/README.md").read_text()


def test_the_table_works_by_keyboard_and_a_click_takes_the_nearest_mark(page):
    show(page, *LIMITS)
    page.find("#filter").send_keys("pipelined 2 lanes")
    names = column(page, "design")
    assert len(names) > 2 and all("pipelined" in name and " 2 lanes" in name for name in names)
    page.find("#designs th:nth-child(2) button").send_keys(Keys.ENTER)
    latencies = [int(each) for each in column(page, "latency")]
    assert latencies == sorted(latencies) and latencies[0] < latencies[-1]
    page.find("#designs tbody tr:not([hidden])").send_keys(Keys.ARROW_DOWN)
    assert page.text("#chosen h2").endswith(column(page, "design")[1].lstrip("★ "))

    show(page, *LIMITS)
    box = page.box(".frame")
    top_right = box["width"] * 0.47, -box["height"] * 0.45
    pointer = ActionChains(page.driver).move_to_element_with_offset(page.find(".frame"), *top_right)
    pointer.click().perform()
    assert page.text("#tooltip").startswith(page.text("#chosen h2") + ": ")
    assert page.text("#chosen h2") in page.all("#overlap text")
    assert int(page.all("#blocks tr:last-child td")[1].replace(",", "")) > 3000


def test_the_filter_takes_whole_words_fades_the_other_marks_and_outlasts_back(page):
    show(page, *LIMITS)
    names = column(page, "design")
    page.find("#filter").send_keys("lanes 4")
    assert column(page, "design") == [name for name in names if "4 lanes" in name.split(", ")] != []
    page.find("#filter").clear()
    page.find("#filter").send_keys("bm 1 lane")
    wanted = [name for name in names if "bm" in name.split(", ") and "lanes" not in name]
    assert wanted and column(page, "design") == wanted
    assert len(page.all("#area-against-latency [data-id]:not([opacity])")) == len(wanted)
    page.driver.get("about:blank")
    page.driver.back()
    assert column(page, "design") == (wanted if page.find("#filter").get_attribute("value") else names)


def test_the_command_suits_a_shell_and_keeps_the_target():
    report = rssim("explore", "--code", "RS(7, 3)", "--top", "encoder", "--target", "ice40", "--html", "-").stdout
    words = shlex.split(re.search(r'"command":"([^"]*)"', report)[1])
    assert words[words.index("--code") + 1] == "RS(7, 3)" and words[words.index("--target") + 1] == "ice40"


def test_an_encoder_has_no_solver(page):
    show(page, "--code", "15,9", "--top", "encoder")
    assert not any(solver in name for name in column(page, "design") for solver in ("bm", "euclid"))
    assert "--solver" not in page.text("#command")
    rssim(*shlex.split(page.text("#command"))[1:])


def test_the_winner_leads_a_chosen_row_shows_its_facts_and_few_pages_print(page):
    show(page, *"--code 15,11 --code 15,9 --min-throughput 250".split())
    assert page.text("#chosen h2") == column(page, "design")[0].lstrip("★ ") and len(column(page, "design")) > 150
    for size in (1366, 700), (360, 740):
        page.resize(*size)
        page.click("#designs tbody tr:nth-child(140) td")
        row, facts = page.box("#designs .chosen"), page.box("#chosen dl")
        assert page.text("#chosen h2") == column(page, "design")[139].lstrip("★ ")
        assert row["top"] >= 0 and facts["bottom"] <= size[1] + 1
    printed = base64.b64decode(page.driver.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})["data"])
    assert len(re.findall(rb"/Type /Page\b", printed)) <= 4


def test_it_prints_whole_and_saves_its_charts(page):
    show(page, *LIMITS)
    for name, said in [("area-against-latency", "at most 40"), ("area-against-throughput", "at most 1,500"),
                       ("overlap", "solver")]:
        texts = [each.text for each in page.save(name).findall(".//{*}text")]
        assert said in texts and "RS(15,9)" in texts[1]
    page.resize(360, 800)
    assert page.fits_width()

    page.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print"})
    page.resize(703, 1032)  # A4, less the margins
    overflow = page.driver.execute_script(
        "return [...document.querySelectorAll('section, table, svg')]"
        ".filter(e => e.getBoundingClientRect().right > 704).length")
    page.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": ""})
    assert overflow == 0


def test_codes_are_told_apart_and_no_fit_shows_the_closest(page):
    show(page, *"--code ccsds --code 255,223 --code 7,3 --lanes 8 --solver ribm --fold 1 --max-luts 100".split(),
         status=1)
    assert page.all("#codes td:first-child") == ["RS(255,223) ccsds", "RS(255,223)", "RS(7,3)"]
    assert "left out" in page.all("#codes td:last-child")[2]
    assert f"Closest: {page.text('#chosen h2')}:" in page.text("#answer")
    assert page.all(".callout")[0].startswith("closest")
    page.click("#area-against-latency .key[data-key='RS(255,223)']")
    assert page.box("#area-against-throughput [data-key='RS(255,223)'] .marks")["width"] == 0
    assert page.box("#area-against-throughput [data-key='RS(255,223) ccsds'] .marks")["width"] > 0
    page.resize(360, 800)
    assert page.fits_width()


def test_confirm_shows_the_real_figures(page):
    show(page, *"--code 7,5 --errors-only --arch compact --solver bm --target ice40 --confirm".split())
    (real,), (estimate,) = column(page, "real LUTs"), column(page, "LUTs")
    assert real != estimate and f"{real} LUTs" in page.text("#answer")
