#include <bitset>
#include <set>

#include "models/base/error.h"
#include "models/generate/hdl/languages.h"

namespace rssim::hdl {
namespace {

/// What VHDL-93 lacks in an expression.
const std::map<std::string, std::string> helpers{
    {"bits", R"(    function bits(number, width : natural) return std_logic_vector is
    begin
        return std_logic_vector(to_unsigned(number, width));
    end function;
)"},
    {"flag", R"(    function flag(c : boolean) return std_logic is
    begin
        if c then return '1'; else return '0'; end if;
    end function;
)"},
    {"pick", R"(    function pick(c : std_logic; a, b : std_logic_vector) return std_logic_vector is
    begin
        if c = '1' then return a; else return b; end if;
    end function;
)"},
    {"pick_bit", R"(    function pick_bit(c, a, b : std_logic) return std_logic is
    begin
        if c = '1' then return a; else return b; end if;
    end function;
)"}};

std::string port_list(const Module& module, const std::string& indent) {
    std::vector<std::string> ports;
    for (const Port& port : module.ports)
        ports.push_back(
            join(indent, "    ", port.name, " : ", port.output ? "out " : "in ", vhdl_type(port.width)));
    return join(indent, "port (\n", joined(ports, ";\n"), "\n", indent, ");\n");
}

class VhdlWriter {
public:
    explicit VhdlWriter(const Module& module) : module_(module) {}

    std::string text() {
        // The logic first, so that only the functions that it uses are declared.
        const std::string signals = declarations();
        const std::string body = assignments() + process() + instances();
        std::string head;
        for (const auto& [name, text] : helpers) {
            if (used_.count(name) != 0) head += text + "\n";
        }
        for (const auto& [name, function] : module_.functions) {
            if (used_.count(name) != 0) head += definition(name, function) + "\n";
        }
        std::set<const Module*> declared;
        for (const Instance& each : module_.instances) {
            if (declared.insert(each.module.get()).second) head += vhdl_component(*each.module) + "\n";
        }
        return join("library ieee;\nuse ieee.std_logic_1164.all;\nuse ieee.numeric_std.all;\n\nentity ",
                    module_.name, " is\n", port_list(module_, "    "), "end entity;\n\narchitecture rtl of ",
                    module_.name, " is\n", head, signals, "begin\n", body, "end architecture;\n");
    }

private:
    std::string list(const Exprs& values, const std::string& between, bool nested) {
        std::vector<std::string> parts;
        for (const Expr& value : values) parts.push_back(spell(value, nested));
        return joined(parts, between);
    }

    std::string call(const std::string& name, const std::string& arguments) {
        used_.insert(name);
        return name + "(" + arguments + ")";
    }

    std::string literal(const Expr& e) {
        if (e->value >> 31 != 0)  // too large for a natural
            return join("std_logic_vector'(\"", std::bitset<64>(e->value).to_string().substr(64 - e.width()),
                        "\")");
        return e.width() == 1 ? join("'", e->value, "'") : call("bits", join(e->value, ", ", e.width()));
    }

    std::string number(const Expr& e) {
        return e->op == Op::constant && e->value < (1U << 31) ? join(e->value) : "unsigned(" + spell(e) + ")";
    }

    static bool compares(const Expr& e) {
        return e->op == Op::equal || e->op == Op::less || (e->op == Op::invert && compares(e->args[0]));
    }

    std::string condition(const Expr& e) {
        const bool negated = e->op == Op::invert;
        const Expr& test = negated ? e->args[0] : e;
        if (!compares(test)) return spell(test, true) + (negated ? " = '0'" : " = '1'");
        if (test->op == Op::less)
            return join(number(test->args[0]), negated ? " >= " : " < ", number(test->args[1]));
        return join(spell(test->args[0], true), negated ? " /= " : " = ", spell(test->args[1], true));
    }

    std::string spell(const Expr& e, bool nested = false) {
        const auto bracketed = [&](const std::string& text) { return nested ? "(" + text + ")" : text; };
        if (compares(e)) return call("flag", condition(e));
        switch (e->op) {
            case Op::constant:
                return e->name.empty() ? literal(e) : e->name;
            case Op::signal:
                return e->name;
            case Op::slice:
                return join(e->args[0]->name, "(",
                            e.width() > 1 ? join(e->value + e.width() - 1, " downto ") : "", e->value, ")");
            case Op::concat:
                return "std_logic_vector'(" + list({e->args.rbegin(), e->args.rend()}, " & ", true) + ")";
            case Op::invert:
                return bracketed("not " + spell(e->args[0], true));
            case Op::add:
            case Op::subtract:
                return join("std_logic_vector(", number(e->args[0]), e->op == Op::add ? " + " : " - ",
                            number(e->args[1]), ")");
            case Op::select:
                return call(e.width() == 1 ? "pick_bit" : "pick", list(e->args, ", ", false));
            case Op::call:
                return call(e->name, list(e->args, ", ", false));
            case Op::read: {
                const Expr& address = e->args[0];
                if (address->op == Op::constant) return join(e->name, "(", address->value, ")");
                return e->name + "(to_integer(" +
                       (address.width() == 1 ? "unsigned'(0 => " + spell(address) + ")" : number(address)) +
                       "))";
            }
            default:
                return bracketed(list(e->args,
                                      e->op == Op::bit_and  ? " and "
                                      : e->op == Op::bit_or ? " or "
                                                            : " xor ",
                                      true));
        }
    }

    static std::string matrix_definition(const std::string& name, const Function& f) {
        const std::string body =
            matrix_sum(f, " xor\n            ", [](unsigned input, const std::string& bits) {
                return join("(\"", bits, "\" and row'(others => a(", input, ")))");
            });
        return join("    -- ", f.comment, "\n    function ", name, "(a : ", vhdl_type(f.input_bits()),
                    ") return std_logic_vector is\n        subtype row is ", vhdl_type(f.m * f.outputs),
                    ";\n    begin\n        return\n            ", body, ";\n    end function;\n");
    }

    static std::string definition(const std::string& name, const Function& f) {
        if (f.kind == Function::matrix) return matrix_definition(name, f);
        const std::string type = vhdl_type(f.m);
        std::string text = join("    -- ", f.comment, "\n",
                                fold_line(join("function ", name, "(", joined(arguments_of(f), ", "), " : ",
                                               type, ") return std_logic_vector is"),
                                          "    "));
        const auto mapped = [&](const char* source) {
            std::string lines;
            for (unsigned output = 0; output < f.m; ++output) {
                std::vector<std::string> taps;
                for (const unsigned input : taps_of(f, output)) taps.push_back(join(source, "(", input, ")"));
                lines += fold_line(join("y(", output, ") := ", joined(taps, " xor "), ";"), "        ");
            }
            return lines + "        return y;\n";
        };
        if (f.kind == Function::linear) {
            text += join("        variable y : ", type, ";\n    begin\n", mapped("a"));
        } else if (f.kind == Function::multiply) {
            const std::string part = join("p(i + ", f.m - 1, " downto i)");
            std::string step = part + " := " + part;
            for (unsigned i = 0; i < f.products; ++i)
                step += join(" xor (a", i, " and (y'range => b", i, "(i)))");
            text += join("        variable p : ", vhdl_type(2 * f.m - 1),
                         " := (others => '0');\n        variable y : ", type,
                         ";\n    begin\n        for i in 0 to ", f.m - 1, " loop\n",
                         fold_line(step + ";", "            "), "        end loop;\n", mapped("p"));
        } else {
            std::vector<std::string> values;
            values.reserve(f.values.size());
            for (const Symbol value : f.values) values.push_back(join(value));
            text += join(
                "        type table_type is array (0 to ", values.size() - 1, ") of natural range 0 to ",
                values.size() - 1, ";\n",
                fold_line("constant table : table_type := (" + joined(values, ", ") + ");", "        "),
                "    begin\n", "        return std_logic_vector(to_unsigned(table(to_integer(unsigned(a))), ",
                f.m, "));\n");
        }
        return text + "    end function;\n";
    }

    std::string declarations() {
        std::string text;
        for (const Expr& each : module_.constants)
            text += join("    constant ", each->name, " : ", vhdl_type(each.width()), " := ", literal(each),
                         ";\n");
        for (const Memory& each : module_.memories) {
            text += join("    type ", each.name, "_type is array (0 to ", each.depth - 1, ") of ",
                         vhdl_type(each.width), ";\n");
            std::vector<std::string> words;
            words.reserve(each.contents.size());
            for (const Symbol word : each.contents) words.push_back(literal(constant(word, each.width)));
            text += fold_line(
                join(words.empty() ? "signal " : "constant ", each.name, " : ", each.name, "_type := (",
                     words.empty() ? "others => (others => '0')" : joined(words, ", "), ");"),
                "    ");
        }
        for (const Register& each : module_.registers) {
            text += join("    signal ", each.name, " : ", vhdl_type(each.width),
                         " := ", spell(each.reset ? each.reset : constant(0, each.width)), ";\n");
        }
        for (const Wire& each : module_.nets)
            text += join("    signal ", each.name, " : ", vhdl_type(each.width), ";\n");
        return text;
    }

    std::string assignments() {
        std::string text;
        for (const std::vector<Wire>* wires : {&module_.nets, &module_.outputs}) {
            for (const Wire& each : *wires) {
                if (!each.comment.empty()) text += "\n" + commented(each.comment, "    --");
                if (each.value) text += fold_line(join(each.name, " <= ", spell(each.value), ";"), "    ");
            }
            text += "\n";
        }
        return text;
    }

    std::string statements(const std::vector<Statement>& all, const std::string& indent) {
        std::string text;
        for (const Statement& each : all) {
            if (each.target) {
                text += fold_line(join(spell(each.target), " <= ", spell(each.value), ";"), indent);
            } else {
                text += join(fold_line(join("if ", condition(each.value), " then"), indent),
                             statements(each.body, indent + "    "), indent, "end if;\n");
            }
        }
        return text;
    }

    std::string process() {
        const std::string body = statements(module_.process(), "            ");
        if (body.empty()) return "";
        return "    -- A later assignment overrides an earlier one.\n    process (clk)\n    begin\n        "
               "if rising_edge(clk) then\n" +
               body + "        end if;\n    end process;\n";
    }

    std::string instances() {
        std::vector<std::string> all;
        for (const Instance& each : module_.instances) {
            std::vector<std::string> pairs;
            for (const Port& port : each.module->ports)
                pairs.push_back(join("        ", port.name, " => ", spell(each.connections.at(port.name))));
            all.push_back(join("    u_", each.name, " : ", each.module->name, " port map (\n",
                               joined(pairs, ",\n"), "\n    );\n"));
        }
        return joined(all, "\n");
    }

    const Module& module_;
    std::set<std::string> used_;
};

}  // namespace

std::string vhdl_type(unsigned width) {
    return width == 1 ? "std_logic" : join("std_logic_vector(", width - 1, " downto 0)");
}

std::string vhdl_component(const Module& module) {
    return join("    component ", module.name, " is\n", port_list(module, "        "),
                "    end component;\n");
}

std::string vhdl(const Module& module, const std::string& header) {
    return commented(module.summary + "\n\n" + header, "--") + "\n" + VhdlWriter(module).text();
}

}  // namespace rssim::hdl
