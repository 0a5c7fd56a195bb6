#pragma once

#include "models/base/bits.h"
#include "models/hdl/block.h"

/// Each block's RTL lies beside its model, in NAME_rtl.cpp, and matches it at the ports in every cycle.
namespace rssim::hdl {

using Part = std::shared_ptr<const Module>;

Part encoder_rtl(const Plan& plan);
Part syndrome_rtl(const Plan& plan);
Part solver_rtl(const Plan& plan);
Part solver_bank_rtl(const Plan& plan);
Part chien_rtl(const Plan& plan);
Part forney_rtl(const Plan& plan);
Part correction_rtl(const Plan& plan);
Part decoder_rtl(const Plan& plan);

/// The width of a number of corrections, or of the degree of a locator that can succeed.
inline unsigned count_bits(const Plan& plan) {
    return bits_for(plan.max_degree);
}

/// The ports of the items in items.h.
ItemType syndromes_type(const Plan& plan);
ItemType solution_type(const Plan& plan);
ItemType located_type(const Plan& plan);
ItemType repair_type(const Plan& plan);
ItemType trial_type(const Plan& plan);
ItemType decoded_type(const Plan& plan);

/// A term in x^power: at a word's first beat if it `loads`, and else a beat on.
Expr next_term(Block& block, std::int64_t power, const Expr& loads, const Expr& coefficient,
               const Expr& term);

/// The RTL of Terms (terms.h), for a block that evaluates on the very edge that takes a word: each
/// term at this symbol, which is the incoming coefficient's when `first`. They move on when `advance`.
Exprs terms_from_first_edge(Block& block, const std::string& name, const Exprs& coefficients,
                            const std::vector<std::int64_t>& powers, const Expr& first, const Expr& advance);

/// The sum of some counts of one width.
Expr adder_tree(Exprs counts);

}  // namespace rssim::hdl
