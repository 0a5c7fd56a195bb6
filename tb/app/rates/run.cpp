#include "tb/app/rates/run.h"

#include <chrono>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/codec/fast_codec.h"
#include "tb/app/rates/checkpoint.h"
#include "tb/app/rates/point.h"
#include "tb/support/output_file.h"

namespace rssim {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::seconds saving_period{1};

class Run {
public:
    Run(const Study& study, const RunSettings& settings, const Cluster& cluster)
        : study_(study), settings_(settings), cluster_(cluster), state_{describe(study), {}} {
        require_agreement();
        if (settings.checkpoint.empty()) return;
        const std::size_t points = study.curves.size() * study.points.size();
        require_range("with --checkpoint, curves times points", points, 1,
                      limits::max_checkpoint_jobs / (study.rare ? PointPlan::most_jobs : 1));
        if (cluster.leader()) state_.tallies = resume(settings.checkpoint, state_.settings);
        save();
        state_.tallies.resize(cluster.sum_of(state_.tallies.size()));
        cluster.sum(state_.tallies);
    }

    bool run() {
        bool whole = true;
        for (std::size_t curve = 0; whole && curve < study_.curves.size(); ++curve) whole = run_curve(curve);
        save();
        return whole;
    }

private:
    /// Each process read its own copy of any noise table.
    void require_agreement() const {
        const std::uint64_t own =
            digest(format_checkpoint(state_) + (settings_.checkpoint.empty() ? "" : "saved"));
        if (cluster_.sum_of(own) != own * cluster_.ranks())
            throw Error("the processes were not given the same run");
    }

    bool run_curve(std::size_t curve) {
        const Framing& framing = study_.curves[curve].framing;
        const auto codec = [&]() -> std::shared_ptr<Codec> {
            return settings_.codec ? settings_.codec(curve) : std::make_shared<FastCodec>(framing.code());
        };
        Counter counter(framing, codec, study_.seed, settings_.threads, cluster_);
        const MiscorrectionTheory miscorrection(framing);
        for (const double point : study_.points) {
            const PointPlan plan(study_, curve, point, miscorrection);
            std::vector<Counts> tallies;
            for (const Job& job : plan.jobs()) {
                if (next_job_ == state_.tallies.size()) state_.tallies.emplace_back();
                Counts& tally = state_.tallies[next_job_++];
                if (!finish(counter, job, point, tally)) return false;
                tallies.push_back(tally);
            }
            if (interrupted()) save();  // Ctrl-C may have ended the reader of what is printed next
            if (cluster_.leader() && settings_.on_result) settings_.on_result(plan.result(tallies));
        }
        return true;
    }

    bool finish(Counter& counter, const Job& job, double point, Counts& tally) {
        while (!job.finished(tally)) {
            if (cluster_.sum_of(interrupted() ? 1 : 0) > 0) return false;
            counter.advance(job, tally);
            if (Clock::now() >= saved_ + saving_period) save();
            if (cluster_.leader() && settings_.on_progress) settings_.on_progress(point, tally);
        }
        return true;
    }

    void save() {
        if (cluster_.leader() && !settings_.checkpoint.empty())
            write_file(settings_.checkpoint, format_checkpoint(state_));
        saved_ = Clock::now();
    }

    const Study& study_;
    const RunSettings& settings_;
    const Cluster& cluster_;
    Checkpoint state_;
    std::size_t next_job_ = 0;
    Clock::time_point saved_ = Clock::now();
};

}  // namespace

bool run_study(const Study& study, const RunSettings& settings, const Cluster& cluster) {
    check(study);
    return Run(study, settings, cluster).run();
}

}  // namespace rssim
