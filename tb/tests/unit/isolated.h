#pragma once

#include <functional>
#include <string>

#include "models/design/plan.h"
#include "tb/channel/random.h"

namespace rssim::test {

/// Runs checks in a child process, as SystemC builds a model only once. Any SystemC warning fails.
/// It returns the text that the child returns.
std::string isolated(const std::string& context, const std::function<std::string()>& checks);
void check_isolated(const std::string& context, const std::function<void()>& checks);

/// Each architecture, with each of its solvers, if it takes this code.
std::vector<Design> basic_designs(const Code& code, bool errors_only = false);
/// Any design that exists for the code: folds, lanes, solvers and depths too.
Design random_design(const Code& code, Random& random);
/// The options that give this plan on the command line.
std::string options_of(const Plan& plan);

}  // namespace rssim::test
