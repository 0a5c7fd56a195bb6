// The files that fill an FPGA's memory: Xilinx's .coe and Intel's .mif.
#include <map>

#include "models/base/limits.h"
#include "tb/app/files/text/characters.h"
#include "tb/app/files/text/dialect.h"

namespace rssim::text {
namespace {

/// The name in `name = ...`, in lower case.
std::string setting_of(const Line& line) {
    std::string_view rest = trim(line.text);
    const std::string name = lower(take_while(rest, [](char c) { return is_letter(c) || c == '_'; }));
    return starts_with(trim(rest), "=") ? name : "";
}

bool is_coe_radix(const std::string& name) {
    return name == "memory_initialization_radix" || name == "radix";
}

bool is_coe_vector(const std::string& name) {
    return name == "memory_initialization_vector" || name == "coefdata" || name == "memdata";
}

/// Statements end with a semicolon, and the rest of that line is a comment.
class Coe : public Dialect {
public:
    explicit Coe(Context& context) : context_(context) {}

    void read(const Line& line, Rows& rows) override {
        std::string_view rest = line.text;
        if (line.starts) comment_ = false;
        Row row{line.number};
        row.flows = true;
        while (!comment_ && !(rest = trim(rest, " \t,")).empty()) {
            if (consume(rest, ";")) {
                key_.clear();
                comment_ = !is_coe_vector(setting_of({std::string(rest.substr(0, 80))}));
            } else if (!consume(rest, "=")) {
                take(take_while(rest, [](char c) { return !is_one_of(c, " \t,;="); }), row);
            }
        }
        if (!row.cells.empty()) rows.push_back(std::move(row));
    }

private:
    void take(std::string_view value, Row& row) {
        if (key_.empty() || is_coe_vector(lower(value))) {
            key_ = lower(value);
            if (!is_letter(key_[0]) || made_of(key_, is_hex))
                context_.refuse(row.line, quote(value), " comes after the semicolon that ends the vector");
        } else if (is_coe_vector(key_)) {
            row.cells.push_back({std::string(value)});
        } else if (is_coe_radix(key_)) {
            if (value != "2" && value != "10" && value != "16")
                context_.refuse(row.line, "the radix is ", quote(value), ", but must be 2, 10 or 16");
            if (context_.radix == 0) context_.radix = *whole_number(value);
        }
    }

    Context& context_;
    std::string key_;
    bool comment_ = false;
};

/// Settings, then CONTENT BEGIN, entries of `ADDRESS : VALUES;` or `[FROM..TO] : VALUES;`, and END.
class Mif : public Dialect {
public:
    explicit Mif(Context& context) : context_(context) {}

    void read(const Line& line, Rows& rows) override {
        line_ = line.number;
        if (line.starts) dashes_ = false;
        for (std::string_view rest = line.text; !dashes_ && !rest.empty();) {
            const char c = rest[0];
            dashes_ = !percent_ && starts_with(rest, "--");
            rest.remove_prefix(1);
            if (c == '%') percent_ = !percent_;
            if (dashes_ || percent_ || c == '%') continue;
            if (c == ';') {
                end_statement(rows);
            } else {
                append(c);
            }
        }
        if (line.ends) append(' ');
        if (statement_.size() > limits::max_statement_bytes) context_.refuse(line_, "a semicolon is missing");
    }

    void finish(Rows& /*rows*/) override {
        if (!ended_ && !equals(trim(statement_), "end"))
            context_.refuse(line_, "the file stops before END; so it may be cut short");
    }

private:
    /// Blanks in a row become one.
    void append(char c) {
        if (!is_one_of(c, " \t")) {
            statement_ += c;
        } else if (!statement_.empty() && statement_.back() != ' ') {
            statement_ += ' ';
        }
    }

    void end_statement(Rows& rows) {
        const std::string statement = std::move(statement_);
        statement_.clear();
        std::string_view rest = trim(statement);
        for (const char* keyword : {"content", "begin"}) {
            if (consume(rest, keyword)) rest = trim(rest);
        }
        const std::size_t mark = rest.find_first_of(":=");
        if (rest.empty() || equals(rest, "end")) {
            ended_ = ended_ || !rest.empty();
        } else if (mark == std::string_view::npos) {
            context_.refuse(line_, quote(rest), " is not an entry such as 0 : 79;");
        } else if (rest[mark] == '=') {
            set(lower(trim(rest.substr(0, mark))), trim(rest.substr(mark + 1)));
        } else {
            add_entry(trim(rest.substr(0, mark)), rest.substr(mark + 1), rows);
        }
    }

    void set(const std::string& name, std::string_view value) {
        static const std::map<std::string, unsigned> radixes{
            {"bin", 2}, {"oct", 8}, {"dec", 10}, {"uns", 10}, {"hex", 16}};
        if (name != "address_radix" && name != "data_radix") return;
        const auto found = radixes.find(lower(value));
        if (found == radixes.end())
            context_.refuse(line_, "the radix is ", quote(value), ", but must be BIN, OCT, DEC, UNS or HEX");
        (name == "data_radix" ? data_radix_ : address_radix_) = found->second;
    }

    void add_entry(std::string_view place, std::string_view values, Rows& rows) {
        if (context_.radix == 0) context_.radix = data_radix_;
        Row row{line_};
        row.flows = true;
        while (!(values = trim(values, " \t,")).empty())
            row.cells.push_back(
                {std::string(take_while(values, [](char c) { return !is_one_of(c, " \t,"); }))});
        const std::string_view range = trim(place, "[] \t");
        const std::size_t dots = range.find("..");
        row.address = whole_number(trim(range.substr(0, dots)), address_radix_);
        const auto last = dots == std::string_view::npos
                              ? row.address
                              : whole_number(trim(range.substr(dots + 2)), address_radix_);
        if (!row.address || !last || *last < *row.address ||
            *last - *row.address >= limits::max_address_range || row.cells.empty())
            context_.refuse(line_, quote(place), " is not an address, or a range of up to ",
                            limits::max_address_range, ", with a value");
        if (dots == std::string_view::npos) return rows.push_back(std::move(row));
        // A range repeats its values until it is full.
        const std::uint64_t count = *last - *row.address + 1;
        Row rest = row;
        rest.cells.resize(count % row.cells.size());
        row.repeats = count / row.cells.size();
        if (row.repeats > 0) {
            rest.address.reset();
            rows.push_back(std::move(row));
        }
        if (!rest.cells.empty()) rows.push_back(std::move(rest));
    }

    Context& context_;
    std::string statement_;
    std::uint64_t line_ = 0;
    unsigned address_radix_ = 16;
    unsigned data_radix_ = 16;
    bool percent_ = false;  ///< within % a comment %
    bool dashes_ = false;
    bool ended_ = false;
};

}  // namespace

std::unique_ptr<Dialect> xilinx_coe(Context& context, const Line& line) {
    const std::string name = setting_of(line);
    const bool found = starts_with(name, "memory_initialization_") || extension_of(context.name) == ".coe"
                           ? !name.empty()
                           : false;
    return found ? std::make_unique<Coe>(context) : nullptr;
}

std::unique_ptr<Dialect> intel_mif(Context& context, const Line& line) {
    const std::string name = setting_of(line);
    const bool named =
        extension_of(context.name) == ".mif" && (!name.empty() || starts_with(trim(line.text), "%"));
    const bool found = named || name == "address_radix" || name == "data_radix" ||
                       starts_with(trim(line.text), "content begin") || trim(line.text) == "CONTENT";
    return found ? std::make_unique<Mif>(context) : nullptr;
}

}  // namespace rssim::text
