// The module `adjoin._core`, and loading a grammar.
#include <chrono>
#include <map>

#include "compiler/support/files.hpp"
#include "compiler/support/includes.hpp"
#include "compiler/workbench/limits.hpp"
#include "python/src/objects.hpp"

namespace adjoin::python {
namespace {

/// Python runs the handlers of signals only when it is asked, and that needs the GIL.
bool is_interrupted() {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds between_looks{100};
  thread_local Clock::time_point looked = Clock::now();
  if (Clock::now() - looked < between_looks) return false;
  const py::gil_scoped_acquire acquire;
  looked = Clock::now();
  return PyErr_Occurred() != nullptr || PyErr_CheckSignals() != 0;
}

struct Settings {
  LoadOptions load;
  Limits parse;
};

double positive(const std::string& name, py::handle value) {
  const double number = PyFloat_AsDouble(value.ptr());
  if (PyErr_Occurred() != nullptr) throw py::error_already_set();
  if (!(number > 0)) throw py::value_error(name + " must be above 0");
  return std::min(number, 0x1p62);
}

void set_option(Settings& settings, const std::string& name, py::handle value) {
  static const std::map<std::string, bool LoadOptions::*> switches = {
      {"ignore_features", &LoadOptions::ignore_features},
      {"bytes", &LoadOptions::bytes},
      {"resolve_conflicts", &LoadOptions::resolve_conflicts},
      {"selection", &LoadOptions::selection},
      {"optimize", &LoadOptions::optimize},
      {"supertags", &LoadOptions::supertags},
      {"includes", &LoadOptions::includes}};
  static const std::map<std::string, std::optional<std::string> LoadOptions::*> texts = {
      {"start", &LoadOptions::start},
      {"lemmas", &LoadOptions::lemmas},
      {"morphology", &LoadOptions::morphology},
      {"schema", &LoadOptions::schema},
      {"schema_text", &LoadOptions::schema_text}};
  LoadOptions& load = settings.load;
  Limits& limits = name.starts_with("load_") ? load.limits : settings.parse;
  if (switches.contains(name)) {
    load.*switches.at(name) = py::bool_(py::reinterpret_borrow<py::object>(value));
  } else if (texts.contains(name)) {
    load.*texts.at(name) = from_text(value);
  } else if (name == "strategy") {
    load.strategy = from_text(value);
  } else if (name == "with_files") {
    if (!py::isinstance<py::list>(value)) throw py::type_error("with_files is a list of paths");
    for (const py::handle path : value) load.with.push_back(from_text(path));
  } else if (name == "timeout" || name == "load_timeout") {
    limits.time = std::chrono::duration<double>(positive(name, value));
  } else if (name == "max_memory" || name == "load_memory") {
    limits.memory = static_cast<std::size_t>(positive(name, value));
  } else {
    throw py::type_error("there is no option `" + name + '`');
  }
}

/// The options are copied, and dropped, without the GIL.
Resolver resolver_of(py::object function) {
  const std::shared_ptr<py::object> shared(new py::object(std::move(function)), [](py::object* held) {
    const py::gil_scoped_acquire acquire;
    delete held;
  });
  return [shared](const std::string& path) -> std::optional<std::string> {
    const py::gil_scoped_acquire acquire;
    try {
      const py::object content = (*shared)(to_python(path));
      return content.is_none() ? std::nullopt : std::optional(from_text(content));
    } catch (const py::error_already_set& error) {
      if (!error.matches(py::module_::import("adjoin._data").attr("GrammarError"))) throw;
      const std::string text = from_text(py::str(error.value()));
      constexpr std::string_view mark = "error: ";
      support::fail(text.substr(text.starts_with(mark) ? mark.size() : 0));
    }
  };
}

std::unique_ptr<LanguageObject> compile(py::handle source, py::handle name, const py::dict& options,
                                        py::object resolver, py::object recipe) {
  Settings settings;
  for (const auto& [key, value] : options) set_option(settings, from_text(key), value);
  settings.load.name = from_text(name);
  settings.load.resolver = resolver_of(std::move(resolver));
  settings.load.limits = interruptible(settings.load.limits);
  const std::string text = from_text(source);
  auto grammar = released([&] { return workbench::Grammar::from_text(text, settings.load); });
  auto explorer = released([&] { return workbench::Explorer(grammar); });
  return std::make_unique<LanguageObject>(
      LanguageObject{std::move(grammar), std::move(explorer),
                     interruptible(workbench::with_default_memory(settings.parse)), std::move(recipe)});
}

py::object read_file(py::handle path) {
  const std::string name = from_text(path);
  return py::bytes(released([&] { return support::read_bytes(name); }));
}

py::object read_regular_file(py::handle path) {
  const std::string name = from_text(path);
  const std::optional<std::string> bytes = released([&] { return support::read_regular_file(name); });
  return bytes ? py::object(py::bytes(*bytes)) : py::none();
}

}  // namespace

Limits interruptible(Limits limits) {
  limits.should_stop = is_interrupted;
  return limits;
}

}  // namespace adjoin::python

PYBIND11_MODULE(_core, module) {
  using namespace adjoin::python;
  translate_exceptions();
  bind_trees(module);
  bind_result(module);
  bind_language(module);
  module.def("compile", compile).def("read_file", read_file).def("read_regular_file", read_regular_file);
  module.attr("__version__") = ADJOIN_VERSION;
}
