// The one translation unit that sees CLI11.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "compiler/cli/command.hpp"
#include "compiler/cli/values.hpp"
#include "compiler/support/diagnostics.hpp"

namespace adjoin::cli {

struct Arguments::State {
  CLI::App app;
  std::vector<std::string> words;
  std::vector<Flag> flags;

  CLI::Option* add(const Flag& flag, Take take) {
    flags.push_back(flag);
    const std::string name = flag.names.substr(flag.names.rfind(',') + 1);
    const auto take_each = [name, take = std::move(take)](const CLI::results_t& values) {
      try {
        for (const std::string& value : values) take(value);
      } catch (const GrammarError& error) {
        throw Failure(name + ": " + error.diagnostics().front().message, error.diagnostics().front().hint);
      } catch (const Failure& failure) {
        throw Failure(name + ": " + failure.what(), failure.hint());
      }
      return true;
    };
    return app.add_option(flag.names, CLI::callback_t(take_each), flag.help)->type_name(flag.value);
  }

  [[nodiscard]] std::string usage_hint() const { return "see `" + app.get_name() + " --help`"; }

  [[noreturn]] void refuse(const std::string& word) const {
    if (!word.starts_with('-')) throw Failure("unexpected argument `" + word + "`", usage_hint());
    std::vector<std::string> names;
    for (const CLI::Option* option : app.get_options()) names.push_back(option->get_name());
    const std::string name = word.substr(0, word.find('='));
    const std::string nearest = support::suggest(name, names);
    throw Failure("unknown option `" + name + "`", nearest.empty() ? usage_hint() : nearest);
  }
};

Arguments::Arguments(const std::string& program, const std::string& summary, const std::string& example,
                     std::vector<std::string> words)
    : state_(std::make_unique<State>()) {
  state_->app.name(program)->description(summary)->footer("Example:\n  " + example)->allow_extras();
  state_->app.get_formatter()->label("REQUIRED", "");
  // CLI11 would give `--text=` the next word as its value.
  for (std::string& word : words) {
    const bool empty_value = word.starts_with("--") && word.find('=') == word.size() - 1;
    if (empty_value) word.pop_back();
    state_->words.push_back(std::move(word));
    if (empty_value) state_->words.emplace_back();
  }
  std::reverse(state_->words.begin(), state_->words.end());
}

Arguments::~Arguments() = default;

void Arguments::positional(const std::string& name, const std::string& help, std::string& value) {
  state_->add({name, "", help}, [&value](const std::string& word) { value = word; })->required();
}

void Arguments::positional(const std::string& name, const std::string& help,
                           std::vector<std::string>& values) {
  state_->add({name, "", help}, [&values](const std::string& word) { values.push_back(word); })
      ->expected(1, -1)
      ->allow_extra_args()
      ->take_all();
  state_->flags.back().repeats = true;
}

void Arguments::toggle(const std::string& names, const std::string& help, bool& value) {
  state_->flags.push_back({names, "", help});
  state_->app.add_flag_callback(
      names, [&value] { value = true; }, help);
}

void Arguments::option(const Flag& flag, Take take) { state_->add(flag, std::move(take)); }

void Arguments::option(const Flag& flag, std::string& value) {
  option(flag, [&value](const std::string& word) { value = word; });
}

void Arguments::option(const Flag& flag, std::optional<std::string>& value) {
  option(flag, [&value](const std::string& word) { value = word; });
}

void Arguments::choice(const Flag& flag, std::vector<std::string> choices, std::string& value) {
  const std::string help = flag.help + ": " + join(choices, ", ");
  const Flag listed{flag.names, flag.value, help, choices};
  option(listed, [&value, choices = std::move(choices)](const std::string& word) {
    value = choices[find_choice(word, choices)];
  });
}

void Arguments::repeated(const Flag& flag, Take take) {
  state_->add(flag, std::move(take))->take_all();
  state_->flags.back().repeats = true;
}

void Arguments::parse() {
  try {
    state_->app.parse(state_->words);
  } catch (const CLI::CallForHelp&) {
    throw Help{state_->app.help(), state_->flags};
  } catch (const CLI::ParseError& error) {
    throw Failure(error.what(), state_->usage_hint());
  }
  for (const std::string& word : state_->app.remaining()) {
    if (word != "--") state_->refuse(word);
  }
}

}  // namespace adjoin::cli
