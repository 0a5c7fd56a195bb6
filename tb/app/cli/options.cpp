// The one file that sees CLI11, which is slow to compile.
#include "tb/app/cli/options.h"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "models/base/error.h"
#include "tb/app/cli/command.h"
#include "tb/app/report/shell.h"
#include "tb/support/output_file.h"

namespace rssim {
namespace {

std::string typed_line;

std::string allowed_options(const CLI::App& app) {
    std::vector<std::string> names;
    for (const CLI::Option* option : app.get_options()) {
        if (option->nonpositional()) names.push_back(option->get_name());
    }
    return fmt::format("{}", fmt::join(names, " "));
}

std::string overview() {
    std::string text =
        "rssim: a SystemC model of Reed-Solomon codec hardware\nUsage: rssim [COMMAND] "
        "[OPTIONS]\n\nCommands:\n";
    for (const CommandEntry& entry : commands())
        text += fmt::format("  {:11}{}\n", entry.name, entry.summary);
    return text +
           "\nWith no command, rssim simulates a worked example. `rssim COMMAND --help` lists the options.\n";
}

const CommandEntry& find_command(const std::string& name) {
    std::vector<std::string> names;
    for (const CommandEntry& entry : commands()) {
        if (entry.name == name) return entry;
        names.emplace_back(entry.name);
    }
    throw Error(fmt::format("there is no command '{}': the commands are {}", name, fmt::join(names, ", ")));
}

}  // namespace

void Options::examples(const std::string& text) {
    app_->footer("Examples:\n" + text);
}

void Options::flag(const std::string& name, bool& target, const std::string& help) {
    app_->add_flag(name, target, help)->group(group_);
}

void Options::value(const std::string& name, const std::string& type, const std::string& help,
                    const std::function<void(const std::string&)>& take) {
    CLI::Option* option =
        app_->add_option_function<std::string>(name, take, help)->type_name(type)->group(group_);
    if (option->nonpositional()) option->take_last();
}

void Options::values(const std::string& name, const std::string& type, std::vector<std::string>& target,
                     const std::string& help) {
    CLI::Option* option = app_->add_option(name, target, help)->type_name(type)->group(group_);
    if (option->nonpositional()) option->allow_extra_args(false);
}

void Options::pick(const std::string& name, const std::vector<std::string>& words, const std::string& help,
                   const std::function<void(std::size_t)>& take) {
    value(name, fmt::format("{}", fmt::join(words, "|")), help, [=](const std::string& given) {
        const auto found = std::find(words.begin(), words.end(), given);
        if (found == words.end())
            throw Error(
                fmt::format("{} is '{}', but must be one of {}", name, given, fmt::join(words, ", ")));
        take(found - words.begin());
    });
}

bool Options::takes(const std::string& name) const {
    return app_->get_option_no_throw(name) != nullptr;
}

bool Options::given(const std::string& name) const {
    const CLI::Option* option = app_->get_option_no_throw(name);
    return option != nullptr && option->count() > 0;
}

std::vector<CommandEntry>& commands() {
    static std::vector<CommandEntry> entries;
    return entries;
}

std::vector<OptionHelp> options_of_command(const std::string& name) {
    CLI::App app;
    app.set_help_flag();
    Options options(app);
    const std::unique_ptr<Command> command = find_command(name).make();
    command->declare(options);
    std::vector<OptionHelp> listed;
    for (const CLI::Option* option : app.get_options()) {
        if (option->nonpositional())
            listed.push_back({option->get_name(), option->get_type_name(), option->get_group(),
                              option->get_description()});
    }
    return listed;
}

const std::string& command_line() {
    return typed_line;
}

int run_command_line(std::vector<std::string> arguments) {
    std::sort(commands().begin(), commands().end(),
              [](const auto& a, const auto& b) { return a.rank < b.rank; });
    typed_line = "rssim" + shell_words(arguments);
    if (arguments.size() == 2 && arguments[0] == "help") arguments = {arguments[1], "--help"};
    const std::string first = arguments.empty() ? "-" : arguments[0];
    if (first == "--help" || first == "-h" || first == "help" || first == "--version") {
        print(first == "--version" ? "rssim " RSSIM_VERSION "\n" : overview());
        return exit_done;
    }
    if (first[0] == '-') arguments.insert(arguments.begin(), {"sim", "--example"});

    const CommandEntry& entry = find_command(arguments[0]);
    CLI::App app(entry.summary, join("rssim ", entry.name));
    app.get_formatter()->column_width(34);
    app.allow_extras();
    Options options(app);
    const std::unique_ptr<Command> command = entry.make();
    command->declare(options);
    try {
        app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend() - 1));
    } catch (const CLI::CallForHelp&) {
        print(app.help());
        return exit_done;
    } catch (const CLI::ParseError& error) {
        throw Error(error.what(), "; see rssim ", entry.name, " --help");
    }
    for (const std::string& extra : app.remaining()) {
        if (extra != "--")
            throw Error(entry.name, " does not take '", extra, "': its options are ", allowed_options(app));
    }
    const int status = command->run(options);
    if (status != exit_interrupted) options.succeed();
    return status;
}

}  // namespace rssim
