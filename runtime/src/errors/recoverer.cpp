// A tree for broken input is the tree of the repaired tokens, with the edits spliced in. So valid input pays
// only for a snapshot of the stack now and then. At an error the parser goes back to a snapshot, the repairs
// are found from there, and it reads on in the repaired tokens.
#include "recoverer.hpp"

#include <array>

#include "../forest/derivations.hpp"
#include "../forest/derived_tree.hpp"
#include "../forest/preferred.hpp"
#include "error.hpp"
#include "lr_repairs.hpp"
#include "nearest_sentence.hpp"
#include "splice.hpp"

namespace adjoin::detail {
namespace {

constexpr u32 tokens_between_snapshots = 512;

/// Goes on with the tokens of the input that follow the last edit.
class RepairedSource final : public TokenSource {
 public:
  RepairedSource(Input& repaired, TokenSource& original, u32 next)
      : TokenSource(repaired, original.needs_context() ? Pace::with_parser : Pace::any_time),
        repaired_(repaired),
        original_(original),
        next_(next) {}

 private:
  bool pull(ParseContext* context) override {
    constexpr u32 batch = 2048;
    if (context != nullptr) original_.reach(next_, *context);
    const Input& input = original_.input();
    const auto first = input.tokens.begin() + next_;
    const u32 count = std::min(batch, input.length - next_);
    repaired_.tokens.insert(repaired_.tokens.end(), first, first + count);
    repaired_.length += count;
    next_ += count;
    return next_ < input.length || !original_.ended();
  }

  Input& repaired_;
  TokenSource& original_;
  u32 next_;
};

/// For the tokens that a lexer has left when there is no parser to ask.
class Indifferent final : public ParseContext {
  bool can_take(TokenId /*terminal*/) override { return true; }
};

std::vector<Edit> edits_of(std::span<const Mistake> mistakes) {
  std::vector<Edit> edits;
  for (const Mistake& mistake : mistakes) {
    for (const Edit& edit : mistake.edits) append_edit(edits, edit);
  }
  return edits;
}

class Repairer final : public Recoverer {
 public:
  Repairer(Language language, const Recovery& options)
      : language_(std::move(language)), data_(data_of(language_)), options_(options) {}

  /// Where Bison's choices come first they have a pass of their own, which cannot go on from a snapshot.
  lr::Follower* start() override {
    snapshots_taken_ = 0;
    return data_.program->layout.lr.prefers_first == 0 ? this : nullptr;
  }

  u32 look_in(lr::PlainStack& stack, TreeArrays& tree) override {
    if (stack.is_all_plain()) stack.take_snapshot(tree, snapshots_[snapshots_taken_++ % 2]);
    reached_ = stack.position();
    return reached_ + tokens_between_snapshots + stack.height();
  }

  std::vector<Error> recover(const Task& task) override {
    std::vector<Mistake> mistakes;
    const bool has_tree = find_tree(task, mistakes);
    Indifferent context;
    task.source.reach(lr::none, context);
    TreeData& tree = *task.tree;
    tree.sentence = task.sentence;
    tree.feature_origins.clear();
    tree.may_break_rules = true;
    tree.note_change();
    const std::vector<Edit> edits = edits_of(mistakes);
    std::vector<TreeRef> parents;
    if (has_tree) {
      parents = splice_edits(tree, task.sentence->input, edits);
    } else {
      make_error_tree(tree, task.sentence->input);
    }
    return describe_mistakes(tree, mistakes, edits, parents);
  }

  void take_skeleton(const Task& task) override {
    parse_whole(task, task.sentence->input);
    task.tree->sentence = task.sentence;
    task.tree->feature_origins.clear();
  }

 private:
  bool find_tree(const Task& task, std::vector<Mistake>& mistakes) {
    const Input& input = task.source.input();
    if (data_.program->layout.lr.states == 0) {
      mistakes = mistakes_by_chart(language_, input, static_cast<u32>(options_.max_edits), task.budget);
      if (mistakes.front().edits.empty()) return false;
    } else {
      LrRepairs repairs(data_, task.source, *task.sentence, options_.max_errors, task.budget);
      if (snapshots_taken_ > 0 && task.engines.used_first()) return repair_and_go_on(task, repairs, mistakes);
      repairs.start({}, {}, 0);
      if (!repairs.find_mistakes(lr::none, mistakes)) return false;
    }
    return !mistakes.empty() && parse_whole(task, edited_input(input, edits_of(mistakes)));
  }

  bool parse_whole(const Task& task, Input input) const {
    const auto sentence = std::make_shared<Sentence>();
    sentence->input = std::move(input);
    TokenSource source(sentence->input);
    FirstTree first;
    first.reset(task.tree.get());
    Budget budget = task.budget;
    if (!task.engines.parse(source, {budget, true}, first)) return false;
    if (first.built || first.chosen) return true;
    Findings findings;
    task.engines.last().record(sentence->input, findings, budget);
    if (data_.description->is_ordered()) keep_preferred(findings.forest(), *data_.description);
    const auto derivations = derivations_of(findings.forest(), *data_.description);
    task.tree = build_tree_data(language_, sentence, *derivations->next(), budget);
    return true;
  }

  bool repair_and_go_on(const Task& task, LrRepairs& repairs, std::vector<Mistake>& mistakes) {
    const Input& input = task.source.input();
    Input& repaired = repaired_;
    repaired.ties = input.ties;
    repaired.tokens.assign(input.tokens.begin(), input.tokens.begin() + std::min(reached_, input.length));
    u32 settled = 0;  // the repaired tokens up to here stay as they are
    u32 shift = 0;    // after them, what to add for a position of the input, modulo 2^32
    while (true) {
      const lr::Snapshot snapshot = snapshots_[snapshots_taken_ > 1 ? snapshots_taken_ % 2 : 0];
      const u32 from = snapshot.prefix.position;
      settled = std::max(settled, from);
      repaired.tokens.resize(settled);
      repairs.start(snapshot.prefix, std::span(repaired.tokens).subspan(from), settled + shift);
      const std::size_t known = mistakes.size();
      // Reading on for as long as it has gone back keeps the whole linear, however seldom snapshots are.
      if (!repairs.find_mistakes(reached_ - from + tokens_between_snapshots, mistakes)) return false;
      if (mistakes.size() == known) return false;
      u32 next = settled + shift;
      for (const Edit& edit : edits_of(std::span(mistakes).subspan(known))) {
        repaired.tokens.insert(repaired.tokens.end(), input.tokens.begin() + next,
                               input.tokens.begin() + edit.position);
        repaired.tokens.insert(repaired.tokens.end(), edit.added.begin(), edit.added.end());
        next = edit.end();
      }
      repaired.length = settled = static_cast<u32>(repaired.tokens.size());
      shift = next - settled;
      RepairedSource source(repaired, task.source, next);
      FirstTree first;
      first.reset(task.tree.get());
      snapshots_taken_ = 0;
      const Engine::Work work{.budget = task.budget, .follower = this, .resumes = &snapshot};
      if (task.engines.last().parse(source, work, first) == Engine::Outcome::accepted) return true;
    }
  }

  Language language_;
  const LanguageData& data_;
  Recovery options_;
  std::array<lr::Snapshot, 2> snapshots_;  // the last two, so that one is well before an error
  std::size_t snapshots_taken_ = 0;
  u32 reached_ = 0;
  Input repaired_;  // kept for its memory
};

}  // namespace

std::unique_ptr<Recoverer> make_recoverer(const Language& language, const Recovery& options) {
  return std::make_unique<Repairer>(language, options);
}

}  // namespace adjoin::detail
