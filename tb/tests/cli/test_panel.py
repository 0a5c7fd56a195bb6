"""The control panel: its server, its serial client against a mock board, and its page in Chromium."""
import contextlib
import csv
import http.client
import io
import json
import math
import os
import select
import signal
import subprocess
import threading
import time
import tty
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from conftest import RSSIM, refusal
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

MESSAGE = "14 6 5 2 10 11 6 1 11"
CODEWORD = [14, 6, 5, 2, 10, 11, 6, 1, 11, 14, 9, 0, 11, 15, 1]


class Panel:
    """`rssim panel`, and requests to that one server."""

    def __init__(self, *options):
        self.process = subprocess.Popen([RSSIM, "panel", *map(str, options)], stdout=subprocess.PIPE, text=True)
        self.url = self.process.stdout.readline().strip()
        self.port = urlsplit(self.url).port

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.send_signal(signal.SIGTERM)
        self.process.communicate(timeout=10)

    def request(self, method, path, body=None, headers=None):
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)) as connection:
            connection.request(method, path, body, {"Content-Type": "application/json", **(headers or {})})
            response = connection.getresponse()
            return response.status, response.read().decode()

    def ask(self, action, fields=None, status=200):
        found, text = self.request("POST", f"/api/{action}", json.dumps(fields or {}))
        assert found == status, text
        return json.loads(text) if status == 200 else text

    def run_test(self, words):
        state = self.ask("start", {"words": str(words)})
        while state["test"]["running"]:
            time.sleep(0.05)
            state = self.ask("state")
        return state

    def children(self):
        tasks = Path(f"/proc/{self.process.pid}/task").iterdir()
        return [int(pid) for task in tasks for pid in (task / "children").read_text().split()]


class MockBoard(threading.Thread):
    """A noiseless RS(3,2) board with 10-bit symbols and fcr 0, whose parity is the message's XOR."""

    def __init__(self):
        super().__init__(daemon=True)
        self.line, self.device = os.openpty()
        tty.setraw(self.device)
        self.path = os.ttyname(self.device)
        self.answers = math.inf
        self.commands = []
        self.start()

    def take(self, count):
        data = b""
        while len(data) < count and select.select([self.line], [], [], 1)[0]:
            data += os.read(self.line, count - len(data))
        return data

    def run(self):
        while True:
            command = os.read(self.line, 1)
            payload = self.take({b":": 60, b"/": 4}.get(command, 0))
            self.commands.append(command + payload)
            reply = {b"?": bytes([1, 10, 0, 3, 0, 2]), b"!": bytes(3)}.get(command, b"")
            if command == b"/":
                reply = 2 * (payload + bytes(a ^ b for a, b in zip(payload[:2], payload[2:])))
            if self.answers > 0:
                self.answers -= 1
                os.write(self.line, reply)


def always_flipping(*symbols):
    return {"shape": "symbols", **{f"symbol {index}": "1" for index in symbols}}


@pytest.fixture(name="panel")
def panel_fixture():
    with Panel() as running:
        yield running


def test_three_dead_symbols_lose_no_word_and_four_lose_all(panel):
    for symbols, lost in [((0, 7, 14), 0), ((0, 7, 8, 14), 50)]:
        panel.ask("load", always_flipping(*symbols))
        test = panel.run_test(50)["test"]
        assert (test["lost"], test["theory"]) == (lost, lost / 50)
        assert test["flips"] == [50 if bit // 4 in symbols else 0 for bit in range(60)]


def test_the_csv_agrees_with_the_bell_and_with_theory(panel):
    panel.ask("load", {"shape": "bell", "sigma": "9", "shift": "-6.5", "peak": "0.3"})
    panel.run_test(400)
    rows = list(csv.DictReader(io.StringIO(panel.request("GET", "/test.csv")[1])))
    assert len(rows) == 60
    for bit, row in enumerate(rows):
        chance = 0.3 * math.exp(-((bit - 23) / 9) ** 2)
        assert float(row["profile"]) == pytest.approx(chance, abs=1e-5)
        assert abs(int(row["flips"]) - 400 * chance) < 1 + 5 * math.sqrt(400 * chance)
    assert 0.2 < float(rows[0]["lost_theory"]) < 0.8
    assert float(rows[0]["lost_share"]) == pytest.approx(float(rows[0]["lost_theory"]), abs=0.1)


@pytest.mark.parametrize("headers, status", [
    ({}, 200), ({"Origin": "http://127.0.0.1:PORT"}, 200), ({"Host": "localhost:PORT"}, 200),
    ({"Host": "panel.invalid:PORT"}, 403), ({"Host": "127.0.0.1.invalid:PORT"}, 403), ({"Host": "127.0.0.1:1"}, 403),
    ({"Origin": "http://panel.invalid"}, 403), ({"Origin": "null"}, 403), ({"Origin": "http://127.0.0.1:1"}, 403),
    ({"Content-Type": "text/plain"}, 415), ({"Content-Encoding": "gzip"}, 415),
    ({"Transfer-Encoding": "chunked"}, 411)])
def test_only_the_panels_own_page_is_obeyed(panel, headers, status):
    headers = {name: value.replace("PORT", str(panel.port)) for name, value in headers.items()}
    assert panel.request("POST", "/api/channel", b'{"non_linear": "on"}', headers)[0] == status
    assert panel.ask("state")["non_linear"] == (status == 200)


def test_bad_requests_are_refused_and_the_panel_goes_on(panel):
    assert panel.request("GET", "/", headers={"Host": "panel.invalid"})[0] == 403
    assert panel.request("POST", "/api/state", json.dumps({"padding": "x" * 2 ** 20}))[0] == 413
    assert panel.request("GET", "/panel.css", headers={"Range": "bytes=900000-999999"})[0] == 200
    for body in ["", "[1]", '{"words": 5}', "[" * 100_000]:
        assert panel.request("POST", "/api/start", body)[0] == 400
    for action, fields, said in [
            ("send", {"message": "1 2 3"}, "must be 9 symbols"), ("send", {"message": "16 " * 9}, "'16'"),
            ("load", {"shape": "bell", "sigma": "nan"}, "sigma"),
            ("load", {"shape": "symbols", "symbol 2": "2"}, "0 to 1"),
            ("start", {"words": "0"}, "words"), ("setup", {"code": "--help"}, "N,K"), ("explain", {}, "send a message"),
            ("setup", {"code": "qr-5-Q"}, "one whole codeword"), ("setup", {"code": "7,3", "lanes": "9"}, "lanes"),
            ("setup", {"code": "7,3", "lanes": "2"}, "the nearest design has architecture streaming and lanes 2")]:
        assert said in panel.ask(action, fields, 400)
    assert panel.ask("send", {"message": MESSAGE})["word"]["decoded"]["values"] == CODEWORD


def test_it_listens_on_the_loopback_alone_and_shares_no_port(panel):
    sockets = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
    assert [row[1] for row in sockets if row[3] == "0A" and row[1].endswith(f":{panel.port:04X}")] == [
        f"0100007F:{panel.port:04X}"]
    assert "--http-port" in refusal("panel", "--http-port", panel.port)


def test_a_simulated_board_is_replaced_and_ends_with_the_panel():
    with Panel() as panel:
        panel.ask("load", always_flipping(1))
        [first] = panel.children()
        os.kill(first, signal.SIGKILL)
        panel.ask("send", {"message": MESSAGE}, 400)
        assert panel.ask("send", {"message": MESSAGE})["word"]["received"]["values"][:3] == [14, 9, 5]
        [second] = panel.children()
    stat = Path(f"/proc/{second}/stat")
    deadline = time.time() + 10
    with contextlib.suppress(FileNotFoundError, ProcessLookupError):
        while stat.read_text().split()[2] != "Z":
            assert time.time() < deadline
            time.sleep(0.01)


def test_a_real_board_gives_its_sizes_and_gets_the_documented_bytes():
    board = MockBoard()
    with Panel("--port", board.path) as panel:
        assert "another polynomial, fcr or prim" in panel.ask("state")["problem"]
        state = panel.ask("setup", {"code": "15,9", "fcr": "0"})
        assert (state["problem"], state["code"]["name"], state["code"]["m"]) == ("", "RS(3,2)", 10)
        board.commands.clear()
        panel.ask("load", {"shape": "symbols", "symbol 0": "0.9"})
        panel.ask("channel", {"non_linear": "on"})
        assert panel.ask("send", {"message": "513 63"})["word"]["decoded"]["values"] == [513, 63, 574]
        assert [command for command in board.commands if command != b"?"] == [
            b":" + bytes([230, 102]) * 10 + bytes(40), b"N", b"/\x02\x01\x00\x3f", b"!"]


def test_half_a_command_from_an_earlier_host_is_waited_out():
    board = MockBoard()
    os.write(board.device, b":\x01")
    with Panel("--port", board.path, "--fcr", 0) as panel:
        assert panel.ask("state")["problem"] == ""


def test_a_file_is_never_taken_for_a_device():
    Path("notes.txt").write_text("keep")
    with Panel("--port", "notes.txt") as panel:
        assert "not a serial device" in panel.ask("state")["problem"]
    assert Path("notes.txt").read_text() == "keep"


class Page:
    def __init__(self, driver):
        self.driver = driver

    def open(self, panel):
        self.driver.get(panel.url)
        self.wait(lambda: self.text("#board") != "connecting")

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return self.find(selector).text

    def all(self, selector):
        return self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)", selector)

    def type(self, name, text):
        box = self.find(f"[name='{name}']")
        box.clear()
        box.send_keys(text)

    def click(self, selector):
        self.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", self.find(selector))
        self.find(selector).click()

    def wait(self, condition):
        WebDriverWait(self.driver, 60, 0.05).until(lambda _: condition())

    def shows(self, selector, text):
        self.wait(lambda: any(text in each for each in self.all(selector)))

    def plotted(self, canvas, dataset):
        return self.driver.execute_script(
            "return Chart.getChart(arguments[0]).data.datasets[arguments[1]].data", canvas, dataset)


def start_chromium():
    options = webdriver.ChromeOptions()
    for flag in ["--headless=new", "--window-size=1366,768", "--disable-gpu", "--disable-background-networking",
                 "--no-first-run", "--disable-component-update", "--disable-sync", "--no-proxy-server",
                 *(["--no-sandbox"] if os.geteuid() == 0 else [])]:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)


@pytest.fixture(name="browser", scope="module")
def browser_fixture():
    with start_chromium() as driver:
        yield driver


@pytest.fixture(name="page")
def page_fixture(browser):
    yield Page(browser)
    browser.get("about:blank")
    # A refusal is logged as a network error. Anything else is a script's, or the content policy's.
    assert [entry for entry in browser.get_log("browser")
            if entry["level"] == "SEVERE" and entry["source"] != "network"] == []


def test_the_lab_from_noise_to_explanation(page, panel):
    page.open(panel)
    page.click("[value=symbols]")
    for index in (0, 8, 13):
        page.type(f"symbol {index}", "1")
    page.shows("#forecast", "hits 3.0 symbols a word, loses 0%")
    assert page.text("#loaded") == "not loaded"
    page.click("#load")
    page.wait(lambda: page.text("#loaded") == "loaded")

    page.type("message", MESSAGE)
    page.click("#send")
    page.shows("#verdict", "hit 3 symbols, and the decoder corrected 3")
    assert page.all("#words tr:nth-child(2) td") == list(map(str, CODEWORD))
    assert (page.all("#words .hit"), page.all("#words .mended")) == (["1", "4", "0"], ["14", "11", "15"])
    Select(page.find("[name=radix]")).select_by_visible_text("binary")
    assert page.all("#words .mended") == ["1110", "1011", "1111"]
    assert page.find("[name=message]").get_attribute("value").startswith("1110 0110 0101")

    page.type("words", "100")
    page.click("#start")
    page.wait(lambda: page.find("#csv").get_attribute("href"))
    assert (page.text("#test-words"), page.text("#test-lost")) == ("100", "0% (0)")
    assert [point["y"] for point in page.plotted("test-chart", 0)] == [bit // 4 in (0, 8, 13) for bit in range(60)]

    page.click("#explain")
    page.wait(lambda: page.all("#steps td"))
    assert any("yndrome" in title for title in page.all("#steps summary"))


def test_the_stop_button_and_the_non_linear_channel(page, panel):
    page.open(panel)
    page.click("#non-linear")
    page.wait(lambda: panel.ask("state")["non_linear"])
    page.type("words", "100000000")
    page.click("#start")
    page.wait(lambda: page.text("#test-words") != "0")
    assert page.find("#test-note").is_displayed()
    page.click("#send")
    page.shows("#message > .error", "the test has the board")
    page.click("#stop")
    page.wait(lambda: page.find("#start").is_enabled())
    assert not panel.ask("state")["test"]["running"]
    assert page.text("#message > .error") == ""


def test_a_reload_keeps_the_loaded_noise(page, panel):
    panel.ask("load", {"shape": "bell", "sigma": "4", "shift": "-3", "peak": "0.6"})
    page.open(panel)
    page.wait(lambda: page.text("#loaded") == "loaded")
    assert [page.find(box).get_attribute("value")
            for box in ("[name=sigma]", "[name=sigma] + input", "[name=peak]")] == ["4", "4", "0.6"]
    panel.ask("load", always_flipping(3))
    page.open(panel)
    page.wait(lambda: page.text("#loaded") == "loaded")
    assert page.find("[name='symbol 3']").is_displayed()


def test_a_message_of_the_wrong_length_is_counted(panel):
    for count in (0, 1, 3, 10, 18):
        assert panel.ask("send", {"message": "7 " * count}, status=400).strip().endswith(f"but this has {count}")


def test_changing_the_code_changes_every_section(page, panel):
    page.open(panel)
    page.shows("#timing", "latency 60 cycles, 15 cycles a word")
    page.shows("#as-power", "α14")
    page.type("code", "<b>7,3</b>")
    page.click("#apply")
    page.shows("#setup > .error", "'<b>7,3</b>'")
    page.type("code", "7,3")
    Select(page.find("[name=solver]")).select_by_visible_text("ribm")
    page.click("#apply")
    page.shows("#timing", "latency 28 cycles, 7 cycles a word")
    assert page.text("#summary") == "RS(7,3), 3 bits a symbol · corrects 2 symbols · staged, ribm"
    assert len(page.plotted("noise-chart", 1)) == 21
    page.type("expression", "010 * 100\n")
    page.shows("#as-binary", "011")
    page.type("expression", "9\n")
    page.shows("#calculator > .error", "'9' is not in GF(8)")
    page.click("#send")
    page.shows("#verdict", "No symbol was hit")


def test_the_design_space_shows_in_a_frame(page):
    with Panel("--code", "7,5") as panel:
        page.open(panel)
        page.click("#explore")
        page.wait(page.find("#report").is_displayed)
        page.driver.switch_to.frame(page.find("#report"))
        page.shows("h1", "RS(7,5)")
        assert page.driver.execute_script("return [origin, Object.keys(Chart.instances).length > 0]") == ["null", True]
        page.driver.switch_to.default_content()


def test_a_missing_device_and_a_silent_board_get_a_message(page):
    board = MockBoard()
    with Panel("--port", "ttyUSB9", "--fcr", 0) as panel:
        page.open(panel)
        assert "ttyUSB9: cannot open" in page.text("#problem")
        os.symlink(board.path, "ttyUSB9")
        page.click("#connect")
        page.shows("#board", "board on ttyUSB9")

        board.answers = 20
        page.click("#start")
        page.shows("#problem", "the board has stopped answering")
        assert page.text("#test-words") == "20"
        board.answers = math.inf
        page.click("#send")
        page.shows("#verdict", "No symbol was hit")
        assert not page.find("#trouble").is_displayed()


@pytest.mark.parametrize("width", [700, 1366, 1920])
def test_a_long_code_fits_the_window(page, width):
    with Panel("--code", "dvb") as panel:
        page.driver.set_window_size(width, 900)
        page.open(panel)
        page.click("#send")
        page.shows("#verdict", "No symbol was hit")
        assert page.driver.execute_script("return document.documentElement.scrollWidth <= innerWidth")
