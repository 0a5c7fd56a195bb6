// The lists from which the page builds its forms. page/types.d.ts describes them.
#include "models/codec/named_codes.h"
#include "models/design/settings.h"
#include "tb/app/cli/command.h"
#include "tb/support/json.h"

extern "C" const char* rssim_catalog() {
    rssim::Json catalog;
    for (const char* command : {"sim", "explore", "rtl", "hls"}) {
        for (const auto& [name, value, group, help] : rssim::options_of_command(command))
            catalog["options"][command].push_back(
                {{"name", name}, {"value", value}, {"group", group}, {"help", help}});
    }
    for (const rssim::Setting& setting : rssim::design_settings()) {
        if (setting.of_architecture) catalog["of_architecture"].push_back(std::string("--") + setting.word);
    }
    for (const rssim::NamedCode& code : rssim::named_codes())
        catalog["codes"].push_back({{"name", code.name}, {"use", code.use}});
    static const std::string text = catalog.dump();
    return text.c_str();
}
