#include "python/src/convert.hpp"

#include <array>

#include "compiler/workbench/limits.hpp"

namespace adjoin::python {
namespace {

py::object checked(PyObject* made) {
  if (made == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(made);
}

void set_error(const py::object& error) { PyErr_SetObject(py::type::handle_of(error).ptr(), error.ptr()); }

py::object clash_object(const Clash& clash) {
  return make("Clash", to_python(clash.path), to_python(std::vector(clash.words.begin(), clash.words.end())),
              to_python(std::vector(clash.values.begin(), clash.values.end())));
}

}  // namespace

py::str to_python(std::string_view text) {
  return checked(PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "surrogateescape"));
}

std::string from_text(py::handle text) {
  if (py::isinstance<py::bytes>(text)) return py::reinterpret_borrow<py::bytes>(text);
  if (!PyUnicode_Check(text.ptr()))
    throw py::type_error(std::string("expected str or bytes, not ") + Py_TYPE(text.ptr())->tp_name);
  return py::bytes(checked(PyUnicode_AsEncodedString(text.ptr(), "utf-8", "surrogateescape")));
}

py::object to_python(const Count& count) {
  if (count.is_infinite()) return py::float_(HUGE_VAL);
  if (const auto small = count.to_uint64()) return py::int_(*small);
  // Python refuses to convert many decimal digits at once.
  constexpr std::size_t at_once = 600;
  const std::string digits = count.to_string();
  py::object value = py::int_(0);
  for (std::size_t at = 0; at < digits.size(); at += at_once) {
    const std::string part = digits.substr(at, at_once);
    value = value * py::int_(10).attr("__pow__")(part.size()) +
            checked(PyLong_FromString(part.c_str(), nullptr, 10));
  }
  return value;
}

py::object to_python(const Diagnostic& diagnostic) {
  static constexpr std::array severities = {"note", "warning", "error"};
  std::string text = to_string(diagnostic);
  text.pop_back();
  return make("Diagnostic", severities[static_cast<std::size_t>(diagnostic.severity)],
              to_python(diagnostic.message), to_python(diagnostic.hint), to_python(diagnostic.file),
              diagnostic.line, diagnostic.column, to_python(text));
}

py::object to_python(const Error& error) {
  return make("Error", to_python(error.message()), error.token(), error.offset(), error.line(),
              error.column(), to_python(error.found()), to_python(error.expected()), error.unknown_word(),
              error.clash() ? clash_object(*error.clash()) : py::none());
}

py::object to_python(const Completion& completion) {
  return make("Completion", completion.viable, completion.complete, to_python(completion.next));
}

py::object to_python(workbench::Span span) { return py::make_tuple(span.from, span.to); }

py::object to_python(const workbench::Forest::Alternative& way) {
  return make("Alternative", to_python(way.name), to_python(way.children));
}

py::object to_python(const workbench::Forest::Node& node) {
  static constexpr std::array kinds = {"symbol", "part", "token", "foot"};
  return make("ForestNode", kinds[static_cast<std::size_t>(node.kind)], to_python(node.label),
              to_python(node.span), to_python(node.gap), to_python(node.alternatives));
}

py::object to_python(const workbench::Ambiguity::Use& use) {
  return make("Use", to_python(use.name), to_python(use.file), use.line, to_python(use.span),
              to_python(use.parts));
}

py::object to_python(const workbench::Ambiguity& ambiguity) {
  return make("Ambiguity", to_python(ambiguity.label), to_python(ambiguity.span), to_python(ambiguity.gap),
              to_python(ambiguity.readings), ambiguity.has_more);
}

py::object to_python(const workbench::Fragment& fragment) {
  return make("Fragment", to_python(fragment.span), to_python(fragment.labels), to_python(fragment.text));
}

py::dict to_dictionary(const std::vector<Feature>& features) {
  py::dict root;
  for (const Feature& feature : features) {
    py::object holder = root;
    for (std::size_t at = 0; at + 1 < feature.path.size(); ++at)
      holder = holder.attr("setdefault")(to_python(feature.path[at]), py::dict());
    holder[to_python(feature.path.back())] =
        feature.values.size() == 1 ? py::object(to_python(feature.values[0])) : to_python(feature.values);
  }
  return root;
}

void translate_exceptions() {
  // NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(thrown);
    } catch (const GrammarError& error) {
      set_error(
          make("GrammarError", to_python(std::string_view(error.what())), to_python(error.diagnostics())));
    } catch (const LimitError& error) {
      // If a signal stopped the work, what its handler raised stays.
      if (PyErr_Occurred() == nullptr)
        set_error(make("LimitError", error.what(), workbench::name_of(error.limit())));
    }
  });
}

}  // namespace adjoin::python
