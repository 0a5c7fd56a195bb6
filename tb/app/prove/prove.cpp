#include "tb/app/prove/prove.h"

#include <algorithm>
#include <cctype>
#include <mutex>

#include "models/base/error.h"
#include "tb/app/prove/properties.h"
#include "tb/app/prove/search.h"
#include "tb/support/output_file.h"
#include "tb/support/parallel.h"

namespace rssim::prove {
namespace {

constexpr std::size_t most_verilog_bytes = 1U << 28;

std::vector<Property> chosen_properties(const Subject& subject, const std::vector<std::string>& asked) {
    std::vector<Property> all = properties_of(subject);
    if (asked.empty()) return all;
    std::vector<std::string> names;
    std::vector<Property> kept;
    for (Property& each : all) {
        names.push_back(each.name);
        each.out_of_reach.clear();
        if (std::count(asked.begin(), asked.end(), each.name) != 0) kept.push_back(each);
    }
    names.emplace_back(any_traffic);
    for (const std::string& name : asked) {
        if (std::count(names.begin(), names.end(), name) == 0)
            throw Error("--property is '", name, "', but for this design must be ", alternatives(names));
    }
    return kept;
}

Finding settle(const Property& property, const Search& search, double seconds) {
    Finding finding{property.name, property.covers};
    const Deadline deadline(seconds);
    if (const auto found = search.refuted.find(property.name); found != search.refuted.end()) {
        finding.counterexample = found->second;
    } else if (!property.out_of_reach.empty()) {
        finding.reason =
            join("not tried, as ", property.out_of_reach, "; --property ", property.name, " tries it");
    } else {
        try {
            finding.counterexample = property.decide(deadline);
            finding.result = Result::proved;
        } catch (const TooHard& problem) {
            finding.reason = problem.what();
        }
    }
    if (finding.counterexample) finding.result = Result::refuted;
    finding.seconds = deadline.spent();
    return finding;
}

}  // namespace

std::size_t prove_all(const Subject& subject, const Request& request,
                      const std::function<void(const Finding&)>& report) {
    const std::vector<Property> properties = chosen_properties(subject, request.properties);
    const Search search = search_at_random(subject);
    std::vector<std::optional<Finding>> findings(properties.size());
    std::size_t reported = 0;
    std::mutex reporting;
    for_each_in_parallel(properties.size(), 0, [&](std::size_t i) {
        Finding finding = settle(properties[i], search, request.seconds);
        const std::lock_guard lock(reporting);
        findings[i] = std::move(finding);
        while (reported < findings.size() && findings[reported]) report(*findings[reported++]);
    });
    const bool named = std::count(request.properties.begin(), request.properties.end(), any_traffic) != 0;
    if (!named && !request.properties.empty()) return 0;
    if (const auto found = search.refuted.find(any_traffic); found != search.refuted.end()) {
        report({any_traffic, any_traffic_covers, Result::refuted, 0, "", found->second});
    } else if (named) {
        report({any_traffic, any_traffic_covers, Result::unknown, 0,
                "random words show no fault, and no proof reaches it"});
    }
    return search.words;
}

Files read_verilog_folder(const std::string& folder) {
    const std::filesystem::path inside = std::filesystem::path(folder) / "verilog";
    std::error_code problem;
    Files files;
    for (const auto& entry : std::filesystem::directory_iterator(inside, problem)) {
        const std::string name = entry.path().filename().string();
        if (entry.path().extension() != ".v" || name[0] == '.') continue;
        // The name goes into a script for Yosys.
        const auto is_plain = [](unsigned char c) {
            return std::isalnum(c) != 0 || c == '.' || c == '_' || c == '-';
        };
        if (name[0] == '-' || !std::all_of(name.begin(), name.end(), is_plain))
            throw Error(entry.path().string(), ": the name may have only letters, digits and . _ -");
        files[name] = read_file(entry.path().string(), most_verilog_bytes);
    }
    if (files.empty())
        throw Error(inside.string(), ": ", problem ? problem.message() : "no .v files",
                    "; --rtl takes a folder that `rssim rtl -o` wrote");
    return files;
}

}  // namespace rssim::prove
