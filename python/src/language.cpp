// Language: its inputs, and the parsers that its threads take turns with.
#include <algorithm>
#include <variant>

#include <adjoin/weights.hpp>

#include "compiler/support/unicode.hpp"
#include "python/src/objects.hpp"

namespace adjoin::python {
namespace {

using Input = std::variant<std::string, std::vector<TokenId>>;

bool is_one_word(std::string_view text) {
  for (std::string_view rest = text; !rest.empty();) {
    const support::CodePoint next = support::first_code_point(rest);
    if (support::is_white_space(next.value)) return false;
    rest.remove_prefix(next.size);
  }
  return !text.empty();
}

/// Words go in as text wherever that means the same, so that errors and trees have the unknown ones.
Input input_of(const LanguageObject& self, py::handle given) {
  if (PyUnicode_Check(given.ptr()) || py::isinstance<py::bytes>(given)) return from_text(given);
  std::vector<std::string> words;
  for (const py::handle word : given) words.push_back(from_text(word));
  if (self.grammar.reads_words() && std::all_of(words.begin(), words.end(), is_one_word)) {
    std::string text;
    for (const std::string& word : words) text.append(text.empty() ? "" : " ").append(word);
    return text;
  }
  std::vector<TokenId> tokens;
  tokens.reserve(words.size());
  for (const std::string& word : words) tokens.push_back(self.explorer.language().find_token(word));
  return tokens;
}

/// A thread gets the one that it had last, if it can: the memory is in its core's cache, and is not held by
/// another thread's Result.
Parser take_parser(LanguageObject& self) {
  std::vector<IdleParser>& idle = self.idle_parsers;
  if (idle.empty()) return Parser(self.explorer.language(), self.limits);
  const auto own = std::find_if(idle.begin(), idle.end() - 1, [](const IdleParser& each) {
    return each.last_user == std::this_thread::get_id();
  });
  Parser parser = std::move(own->parser);
  idle.erase(own);
  return parser;
}

/// Runs `work(parser)` without the GIL. After an exception the parser is dropped, with its memory.
template <class Work>
auto with_parser(LanguageObject& self, const Work& work) {
  Parser parser = take_parser(self);
  auto answer = released([&] { return work(parser); });
  self.idle_parsers.push_back({std::move(parser), std::this_thread::get_id()});
  return answer;
}

/// `work(parser, text or tokens)`.
template <class Work>
auto on_input(LanguageObject& self, py::handle given, const Work& work) {
  const Input input = input_of(self, given);
  return with_parser(self, [&](Parser& parser) {
    return std::visit([&](const auto& either) { return work(parser, either); }, input);
  });
}

std::shared_ptr<SharedResult> parse(LanguageObject& self, py::handle given, bool recover) {
  Result result = on_input(self, given, [recover](Parser& parser, const auto& input) {
    recover ? parser.set_recovery({}) : parser.clear_recovery();
    return parser.parse(input);
  });
  return std::make_shared<SharedResult>(std::move(result), self.explorer);
}

py::list terminals_of(const LanguageObject& self) {
  const Language& language = self.explorer.language();
  py::list names;
  for (TokenId id = 0; id < language.token_count(); ++id) names.append(to_python(language.token_text(id)));
  return names;
}

/// `given` is a length and edges, as `adjoin._weights` makes them.
std::shared_ptr<SharedResult> parse_edges(LanguageObject& self, const py::tuple& given) {
  WeightedLattice lattice{given[0].cast<std::uint32_t>()};
  for (const py::handle each : given[1]) {
    const auto edge = py::reinterpret_borrow<py::tuple>(each);
    const TokenId token =
        edge[2].is_none() ? empty_token : self.explorer.language().find_token(from_text(edge[2]));
    lattice.edges.push_back({token, edge[0].cast<std::uint32_t>(), edge[1].cast<std::uint32_t>(),
                             edge[3].cast<double>(), from_text(edge[4])});
  }
  return std::make_shared<SharedResult>(
      with_parser(self, [&](Parser& parser) { return parser.parse_weighted(lattice); }), self.explorer);
}

void bind_weighted_input(py::class_<LanguageObject>& type) {
  const auto helper = [](const char* name) {
    return py::object(py::module_::import("adjoin._weights").attr(name));
  };
  type.def(
      "parse_weighted",
      [helper](LanguageObject& self, py::handle choices, py::handle words, bool log) {
        return parse_edges(self, helper("choice_edges")(choices, terminals_of(self), words, log));
      },
      py::arg("choices"), py::kw_only(), py::arg("words") = py::none(), py::arg("log") = false,
      "Parses what a tagger gives: for each position, the weights of the terminals.");
  type.def(
      "parse_lattice",
      [helper](LanguageObject& self, py::handle edges, bool log) {
        return parse_edges(self, helper("lattice_edges")(edges, log));
      },
      py::arg("edges"), py::kw_only(), py::arg("log") = false,
      "Parses all paths over edges `(start, end, terminal, weight, text)`.");
}

py::list fragments(const LanguageObject& self, py::handle given) {
  const Input input = input_of(self, given);
  const auto* text = std::get_if<std::string>(&input);
  if (text == nullptr) throw py::value_error("fragments need text, or words without white space");
  return to_python(released([&] { return self.explorer.fragments(*text, self.limits); }));
}

py::tuple reduce(const LanguageObject& self) {
  return py::make_tuple(py::module_::import("adjoin._loading").attr("restore"),
                        py::make_tuple(self.recipe()));
}

}  // namespace

void bind_language(py::module_& module) {
  using Self = LanguageObject&;
  py::class_<LanguageObject> type(module, "Language",
                                  "A compiled grammar. Threads may share it, and it pickles.");
  bind_weighted_input(type);
  type.def_property_readonly("name", [](Self self) { return to_python(self.grammar.name()); })
      .def_property_readonly("kind", [](Self self) { return self.grammar.kind(); })
      .def_property_readonly("terminals", terminals_of)
      .def_property_readonly("warnings", [](Self self) { return to_python(self.grammar.warnings()); })
      .def("parse", parse, py::arg("input"), py::kw_only(), py::arg("recover") = false,
           "Parses a string, or a list of words. With `recover`, it goes on past errors.")
      .def(
          "recognize",
          [](Self self, py::handle given) {
            return on_input(self, given,
                            [](Parser& parser, const auto& input) { return parser.recognize(input); });
          },
          py::arg("input"), "The verdict alone, which is cheaper than `parse`.")
      .def(
          "complete",
          [](Self self, py::handle given) {
            return to_python(on_input(
                self, given, [](Parser& parser, const auto& input) { return parser.complete(input); }));
          },
          py::arg("prefix"), "What may follow a prefix.")
      .def("fragments", fragments, py::arg("input"), "The fewest constituents that cover an input.")
      .def("__reduce__", reduce)
      .def("__repr__", [](Self self) {
        return to_python("<Language " + self.grammar.kind() + ' ' + self.grammar.name() + '>');
      });
}

}  // namespace adjoin::python
