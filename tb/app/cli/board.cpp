#include "tb/app/cli/command.h"
#include "tb/app/cli/hardware_options.h"
#include "tb/app/report/shell.h"
#include "tb/app/terminal/terminal.h"
#include "tb/harness/view.h"
#include "tb/support/output_file.h"

namespace rssim {
namespace {

class BoardCommand : public Command {
public:
    void declare(Options& options) override {
        options.text("--vcd", "FILE", vcd_, "write a waveform, and a GTKWave view beside it, on Ctrl-C");
        setup_.declare_code(options);
        setup_.declare_design(options);
        serial_.declare(options);
        options.examples("  rssim board --code 15,9 --vcd board.vcd\n");
    }

    int run(const Options& options) override {
        setup_.finish(options);
        const Plan plan = hardware_plan(setup_.choice(), setup_.design());
        require_board(plan.design);
        serve_board(plan,
                    {serial_.baud_at(plan.design.clock_hz), serial_.silence, vcd_, setup_.inputs_beside("")},
                    [&](const std::string& path) {
                        setup_.save();
                        setup_.tell(options);
                        print(path + "\n");
                        notice(plan.code.name() + " board (" + describe(plan.design) + ") is on " + path +
                               "; Ctrl-C ends it");
                    });
        if (std::filesystem::is_regular_file(vcd_))
            notice("wrote " + vcd_ + "; open it with: gtkwave " + shell_word(view_path(vcd_)));
        return exit_done;
    }

private:
    SetupOptions setup_;
    SerialOptions serial_;
    std::string vcd_;
};

const Registered<BoardCommand> board_command(90, "board", "the simulated test board, on a pseudo-terminal");

}  // namespace
}  // namespace rssim
