#include "tb/app/panel/actions.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/codec/named_codes.h"
#include "models/decoders/architectures.h"
#include "tb/app/panel/charts.h"
#include "tb/app/values/expression.h"
#include "tb/app/values/notation.h"

namespace rssim {
namespace {

using Json = nlohmann::json;

/// As the form's fields, which PanelRequest::setup reads back.
Json setup_json(const Setup& setup) {
    Json fields;
    for (const Setting& setting : all_settings()) {
        if (setting.on_panel) fields[form_name(setting)] = setting.text(setup);
    }
    return fields;
}

/// The controls from which the page builds that form. One with an empty choice may be left open.
Json form_json() {
    Json controls;
    for (const Setting& setting : all_settings()) {
        if (!setting.on_panel) continue;
        std::vector<std::string> choices = setting.is("solver") ? solver_names() : setting.choices();
        if (!choices.empty() && setting.text({}).empty()) choices.insert(choices.begin(), "");
        controls.push_back({{"name", form_name(setting)},
                            {"label", setting_name(setting.word, Wording::labels)},
                            {"help", setting.help},
                            {"flag", setting.is_flag()},
                            {"of_architecture", setting.of_architecture},
                            {"choices", choices}});
    }
    return controls;
}

Json code_json(const Code& code) {
    return {{"name", code.name()},
            {"n", code.n()},
            {"k", code.k()},
            {"m", code.m()},
            {"t", code.t()},
            {"systematic", code.systematic()},
            {"defaults",
             {{"m", std::to_string(code.m())},
              {"poly", fmt::format("{:#x}", code.field().poly())},
              {"alpha", std::to_string(code.field().alpha())},
              {"fcr", std::to_string(code.fcr())},
              {"prim", std::to_string(code.parameters().prim)}}}};
}

Json profile_json(const NoiseTable& table, const Code& code) {
    double hits = 0;
    for (unsigned i = 0; i < code.n(); ++i) hits += symbol_hit_probability(table, code.m(), i);
    return {{"table", table}, {"hits", hits}, {"loss", word_loss_probability(table, code.m(), code.t())}};
}

Json test_json(Lab& lab, const std::string& id) {
    const auto* entry = lab.tests().find(id);
    if (entry == nullptr) return nullptr;
    const TestResult& test = entry->result;
    return {{"id", entry->id},       {"outdated", entry->noise != lab.noise()},
            {"table", test.table},   {"non_linear", test.non_linear},
            {"theory", test.theory}, {"planned", test.planned},
            {"words", test.words},   {"lost", test.lost},
            {"flips", test.flips},   {"running", test.running},
            {"error", test.error},   {"seconds", test.seconds}};
}

Json word_json(Lab& lab, const std::string& id) {
    const auto* entry = lab.words().find(id);
    if (entry == nullptr) return nullptr;
    const SentWord* word = &entry->result;
    const Code& code = lab.code();
    const auto row = [&](const Word& symbols) {
        Json powers = Json::array();
        for (const Symbol a : symbols) powers.push_back(as_power(code.field(), code.from_wire(a)));
        return Json{{"values", symbols}, {"powers", powers}};
    };
    const bool miscorrected = !word->verdict.failed && word->exchange.decoded != word->sent;
    return {{"id", entry->id},
            {"outdated", entry->noise != lab.noise()},
            {"message", word->message},
            {"sent", row(word->sent)},
            {"received", row(word->exchange.received)},
            {"decoded", row(word->exchange.decoded)},
            {"status", miscorrected ? "miscorrected" : name_of(word->verdict.status())},
            {"corrections", word->verdict.corrections}};
}

Json state_json(Lab& lab, const std::string& word, const std::string& test) {
    const auto* latest = lab.tests().latest();
    Json state{{"stamp", lab.stamp()},
               {"test", test_json(lab, test)},
               {"testing", latest != nullptr && latest->result.running},
               {"problem", lab.problem()},
               {"device", lab.options().device.value_or("")},
               {"setup", setup_json(lab.options().setup)},
               {"built", setup_json(lab.built())},
               {"design", describe(lab.design())},
               {"code", code_json(lab.code())},
               {"table", lab.table()},
               {"shape", lab.shape()},
               {"non_linear", lab.non_linear()},
               {"word", word_json(lab, word)}};
    state["form"] = form_json();
    for (const Architecture each : architectures())
        state["implies_errors_only"][name_of(each)] = kind_of(each).erasures_on_request;
    for (const NamedCode& code : named_codes()) {
        if (code.depth == 1) state["names"].push_back(code.name);
    }
    return state;
}

Json value_json(const Field& field, Symbol a) {
    return {{"power", as_power(field, a)},
            {"value", a},
            {"binary", as_binary(field, a)},
            {"polynomial", as_bit_polynomial(a)}};
}

/// Those that change the lab. Each is answered with its whole state.
const std::map<std::string, void (*)(Lab&, const PanelRequest&)> changes{
    {"state", [](Lab&, const PanelRequest&) {}},
    {"connect", [](Lab& lab, const PanelRequest&) { lab.connect(); }},
    {"setup",
     [](Lab& lab, const PanelRequest& request) { lab.change_setup(request.setup(lab.options().setup)); }},
    {"load",
     [](Lab& lab, const PanelRequest& request) {
         lab.load(request.table(lab.code()), request.shape(lab.code()));
     }},
    {"channel",
     [](Lab& lab, const PanelRequest& request) { lab.set_non_linear(request.flag("non_linear")); }},
    {"send", [](Lab& lab, const PanelRequest& request) { lab.send(request.message(lab.code())); }},
    {"start",
     [](Lab& lab, const PanelRequest& request) {
         lab.start_test(request.number("words", 1, limits::max_simulated_words));
     }},
    {"stop",
     [](Lab& lab, const PanelRequest& request) {
         const auto* latest = lab.tests().latest();
         if (request.flag("any") || (latest != nullptr && latest->id == request.text("test")))
             lab.stop_test();
     }},
};

Json answer(Lab& lab, const std::string& action, const PanelRequest& request) {
    const Code& code = lab.code();
    if (action == "preview") return profile_json(request.table(code), code);
    if (action == "noise-chart") return {{"chart", noise_svg(lab, request)}};
    if (action == "test-chart") {
        const auto* entry = lab.tests().find(request.text("test"));
        return {{"chart", test_svg(lab, entry != nullptr ? &entry->result : nullptr, request)}};
    }
    if (action == "calculate")
        return value_json(code.field(), calculate(code.field(), request.text("expression")));
    const auto change = changes.find(action);
    if (change == changes.end()) throw Error("there is no action '", action, "'");
    change->second(lab, request);
    return state_json(lab, action == "send" ? lab.words().latest()->id : request.text("word"),
                      action == "start" ? lab.tests().latest()->id : request.text("test"));
}

}  // namespace

std::string Actions::perform(const std::string& action, const PanelRequest& request) {
    const WordingScope wording(Wording::labels);
    std::unique_lock lock(mutex_);
    // A page names the lab as it last saw it, so that it never gets an answer about another code.
    if (action != "state" && action != "connect" && request.flag("stamp") &&
        request.text("stamp") != lab_.stamp())
        throw Error(
            "the code or the design changed just now, or the panel was started again: check it, and try "
            "again");
    if (action != "overlap" && action != "explore")
        return answer(lab_, action, request).dump(-1, ' ', false, Json::error_handler_t::replace);
    lock.unlock();
    return in_child(action, request);
}

// The rest take a while, and leave the lab free meanwhile.
std::string Actions::lesson_html(const std::string& id) {
    std::unique_lock lock(mutex_);
    const auto* entry = lab_.words().find(id);
    if (entry == nullptr)
        throw Error(id.empty() ? "send a message first" : "that word is gone: send it again");
    const Setup setup = lab_.built();
    const SentWord word = entry->result;
    lock.unlock();
    return lesson_page(setup, word.sent, word.exchange.received);
}

std::string Actions::in_child(const std::string& action, const PanelRequest& request) {
    std::unique_lock lock(mutex_);
    const Setup setup = lab_.built();
    lock.unlock();
    if (action == "overlap") {
        const std::string run = simulate_overlap(setup);
        Json shown = Json::parse(run);
        if (request.flag("width")) shown["chart"] = overlap_svg(run, request);
        return shown.dump();
    }
    std::string report = explore_designs(setup);
    lock.lock();
    report_ = std::move(report);
    return "{}";
}

std::string Actions::test_csv(const std::string& id) {
    const std::lock_guard lock(mutex_);
    const auto* entry = lab_.tests().find(id);
    if (entry == nullptr) throw Error(id.empty() ? "run the test first" : "that test is gone: run it again");
    return entry->result.csv();
}

std::string Actions::report_html() {
    const std::lock_guard lock(mutex_);
    if (report_.empty()) throw Error("explore the designs first");
    return report_;
}

}  // namespace rssim
