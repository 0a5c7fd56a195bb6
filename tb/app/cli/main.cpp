#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>
#include <new>
#include <systemc>

#include "models/base/wording.h"
#include "tb/app/cli/command.h"
#include "tb/support/output_file.h"

namespace {

/// A file that took a closed stream's number would get what is printed. The stand-ins refuse all use.
void hold_closed_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
}

}  // namespace

int sc_main(int argc, char* argv[]) {
    try {
        return rssim::run_command_line({argv + 1, argv + argc});
    } catch (const sc_core::sc_report& report) {
        rssim::notice(std::string(report.get_msg_type()) + ": " + report.get_msg());
    } catch (const std::bad_alloc&) {
        rssim::notice("out of memory");
    } catch (const std::exception& error) {
        rssim::notice(error.what());
    }
    return rssim::exit_usage;
}

int main(int argc, char* argv[]) {
    hold_closed_streams();
    rssim::set_wording(rssim::Wording::flags);
    setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
    rssim::handle_interrupts();
    const int status = sc_core::sc_elab_and_sim(argc, argv);
    if (status == rssim::exit_interrupted) rssim::end_by_deferred_signal();
    return status;
}
