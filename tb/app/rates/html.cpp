#include "tb/app/page/page.h"
#include "tb/app/rates/plot.h"

namespace rssim {

const EmbeddedFiles& rates_files();

namespace {

std::string element(const std::string& name, const std::string& text, const std::string& attributes = "") {
    return "<" + name + attributes + ">" + escape_html(text) + "</" + name + ">";
}

std::string note(const std::string& text) {
    return element("p", text, " class=\"note\"");
}

std::string row(const std::string& cell_name, const std::vector<std::string>& cells) {
    std::string markup = "<tr>";
    for (const std::string& cell : cells) markup += element(cell_name, cell);
    return markup + "</tr>\n";
}

std::string chart_section(const Panel& panel) {
    return "<section>" + element("h2", panel.title) + note(panel.note) +
           R"(<div class="chart" style="height: 30rem"><canvas role="img" aria-label=")" +
           escape_html(panel.title) + "\"></canvas></div></section>\n";
}

std::string table_section(const Report& report, std::size_t curve) {
    const Study& study = report.study;
    std::string markup = "<section>" + element("h2", study.curves[curve].label);
    if (study.points.size() > 1) markup += element("p", gain_sentence(study, report.gain(curve)));
    markup += "<div class=\"scroll\"><table>\n" + row("th", table_header(study));
    for (const PointResult& result : report.results) {
        if (result.curve == curve) markup += row("td", table_cells(result));
    }
    return markup + "</table></div></section>\n";
}

}  // namespace

std::string html(const Report& report) {
    const Plot plot = make_plot(report);
    std::string body = "<p>" + element("code", report.command) + "</p>\n<div class=\"columns\">\n";
    for (const Panel& panel : plot.panels) body += chart_section(panel);
    body += "</div>\n";
    for (std::size_t curve = 0; curve < report.study.curves.size(); ++curve)
        body += table_section(report, curve);
    return html_page(plot.title, body + note(legend(report.study)), rates_files().at("curves.js"),
                     json(plot));
}

}  // namespace rssim
